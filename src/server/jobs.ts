import { HTTPException } from 'hono/http-exception';
import { JobError } from './failure.ts';
import type { Job } from './shapes/common.ts';
import { type ResultOf, TASKS, type TaskName } from './shapes/tasks.ts';
import type { JobOutcome, JobRequest } from './work/job.ts';
import { WorkerQueue } from './worker-queue.ts';

/** In one queue. It is more than the page ever asks for at once. */
export const MOST_WAITING = 8;

/**
 * Runs tasks off the main thread, at most three at once: one in each game's worker, which caches that game's
 * forecasts, and one in the worker for slow tasks.
 */
export class Jobs {
  readonly #workers = { fpl: new WorkerQueue(), f1: new WorkerQueue(), slow: new WorkerQueue() };
  readonly #jobs = new Map<number, { readonly job: Job; readonly cancellation: AbortController }>();
  #lastId = 0;

  constructor() {
    // Slow work is rare and holds whole seasons, so its memory is given back.
    this.#workers.slow.queue.on('idle', () => this.#workers.slow.stop());
  }

  list(): Job[] {
    return [...this.#jobs.values()].map(({ job }) => job);
  }

  /** If `abandoned` fires, a task that still waits is dropped. A quick one that runs goes on, to fill its caches. */
  async run<Name extends TaskName>(request: JobRequest<Name>, abandoned?: AbortSignal): Promise<ResultOf<Name>> {
    const { name } = request;
    const isSlow = 'slow' in TASKS[name];
    const worker = this.#workers[isSlow ? 'slow' : name.startsWith('fpl/') ? 'fpl' : 'f1'];
    if (worker.queue.size >= MOST_WAITING) {
      throw new HTTPException(429, { message: 'Too much work is waiting. Cancel some, or try again in a moment.' });
    }
    const job: Job = { id: ++this.#lastId, name, label: TASKS[name].label, state: 'waiting', progress: null };
    const [cancellation, dropping] = [new AbortController(), new AbortController()];
    cancellation.signal.addEventListener('abort', () => job.state === 'waiting' && dropping.abort());
    abandoned?.addEventListener('abort', () => (isSlow || job.state === 'waiting') && cancellation.abort());
    const start = (): Promise<JobOutcome> => {
      job.state = 'running';
      return worker.perform(request, cancellation.signal, (progress) => {
        job.progress = progress;
      });
    };
    this.#jobs.set(job.id, { job, cancellation });
    try {
      const outcome = await worker.queue.add(start, { signal: dropping.signal });
      cancellation.signal.throwIfAborted();
      if ('result' in outcome) return outcome.result as ResultOf<Name>;
      throw new JobError(outcome);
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
    await Promise.all(Object.values(this.#workers).map((worker) => worker.queue.onIdle().then(() => worker.stop())));
  }
}
