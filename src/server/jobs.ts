import { HTTPException } from 'hono/http-exception';
import { Lane } from './lane.ts';
import type { Job } from './shapes/common.ts';
import { type ResultOf, TASKS, type TaskName } from './shapes/tasks.ts';
import type { Order, Outcome } from './work/order.ts';

/** In one lane. It is more than the page ever asks for at once. */
export const MOST_WAITING = 8;

/**
 * Runs tasks off the main thread, at most three at once: one in each game's lane, which keeps that game's forecasts
 * warm, and one in the lane for slow work.
 */
export class Jobs {
  readonly #lanes = { fpl: new Lane(), f1: new Lane(), slow: new Lane() };
  readonly #jobs = new Map<number, { readonly job: Job; readonly cancellation: AbortController }>();
  #lastId = 0;

  constructor() {
    // Slow work is rare and holds whole seasons, so its memory is given back.
    this.#lanes.slow.queue.on('idle', () => this.#lanes.slow.stop());
  }

  list(): Job[] {
    return [...this.#jobs.values()].map(({ job }) => job);
  }

  /** If `abandoned` fires, a task that still waits is dropped. A quick one that runs goes on, to keep its thread warm. */
  async run<Name extends TaskName>(order: Order<Name>, abandoned?: AbortSignal): Promise<ResultOf<Name>> {
    const { name } = order;
    const isSlow = 'slow' in TASKS[name];
    const lane = this.#lanes[isSlow ? 'slow' : name.startsWith('fpl/') ? 'fpl' : 'f1'];
    if (lane.queue.size >= MOST_WAITING) {
      throw new HTTPException(429, { message: 'Too much work is waiting. Cancel some, or try again in a moment.' });
    }
    const job: Job = { id: ++this.#lastId, name, label: TASKS[name].label, state: 'waiting', progress: null };
    const [cancellation, dropping] = [new AbortController(), new AbortController()];
    cancellation.signal.addEventListener('abort', () => job.state === 'waiting' && dropping.abort());
    abandoned?.addEventListener('abort', () => (isSlow || job.state === 'waiting') && cancellation.abort());
    const start = (): Promise<Outcome> => {
      job.state = 'running';
      return lane.perform(order, cancellation.signal, (progress) => {
        job.progress = progress;
      });
    };
    this.#jobs.set(job.id, { job, cancellation });
    try {
      const outcome = await lane.queue.add(start, { signal: dropping.signal });
      cancellation.signal.throwIfAborted();
      if ('result' in outcome) return outcome.result as ResultOf<Name>;
      throw new HTTPException(outcome.badInput ? 400 : 422, { message: outcome.error });
    } catch (error) {
      throw cancellation.signal.aborted ? new HTTPException(409, { message: `${job.label} was cancelled.` }) : error;
    } finally {
      this.#jobs.delete(job.id);
    }
  }

  /** False if there is no such job. */
  cancel(id: number): boolean {
    this.#jobs.get(id)?.cancellation.abort();
    return this.#jobs.has(id);
  }

  async close(): Promise<void> {
    for (const id of this.#jobs.keys()) this.cancel(id);
    await Promise.all(Object.values(this.#lanes).map((lane) => lane.queue.onIdle().then(() => lane.stop())));
  }
}
