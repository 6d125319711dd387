import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import PQueue from 'p-queue';
import type { Progress } from '../io/settings.ts';
import { startWorkers, type WorkerPool } from '../io/workers.ts';
import { SECOND } from '../time.ts';
import type { JobOutcome, JobRequest, WorkerMessage } from './work/job.ts';

/** A fetch stops when it is cancelled. A calculation cannot, so after this long its thread is ended. */
const GRACE = SECOND;

/** One thread, started when it is needed, and the queue for it. */
export class WorkerQueue {
  readonly queue: PQueue = new PQueue({ concurrency: 1 });
  #pool: Promise<WorkerPool<WorkerMessage, JobOutcome>> | undefined;

  /** Runs a task at once, so call it from the queue. */
  async perform(
    request: JobRequest,
    cancelled: AbortSignal,
    onProgress: (progress: Progress) => void,
  ): Promise<JobOutcome> {
    const channel = randomUUID();
    const port = new BroadcastChannel(channel);
    port.onmessage = (message) => onProgress((message as MessageEvent).data);
    let grace: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      port.postMessage('cancel');
      grace = setTimeout(() => this.stop(), GRACE);
    };
    cancelled.addEventListener('abort', cancel);
    try {
      this.#pool ??= startWorkers('server/work/worker', 1);
      return await (await this.#pool).run({ request, channel });
    } finally {
      cancelled.removeEventListener('abort', cancel);
      clearTimeout(grace);
      port.close();
    }
  }

  /** Ends the thread, with all that it has cached. The next task starts another. */
  async stop(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.close();
  }
}
