import { messageOf } from '../errors.ts';
import { type Publication, publishFpl } from '../fpl/datasets/index.ts';
import { openObjects } from '../io/objects/address.ts';
import { SECOND } from '../time.ts';
import { borrowStore } from './borrow-store.ts';
import { readJob } from './job.ts';
import { jsonLog, type Log } from './log.ts';

/** What is used of Lambda's context. */
interface Context {
  readonly awsRequestId?: string;
  getRemainingTimeInMillis?(): number;
}

export interface Summary extends Omit<Publication, 'manifest'> {
  readonly release: string;
  readonly dataTime: string;
}

/** A run that is about to time out stops this long before, to save the store for the next. */
const TIME_TO_SAVE = 20 * SECOND;

/** `fpl publish` on AWS Lambda. It throws if the run fails, which is what the alarm counts. */
export async function handler(event?: unknown, context: Context = {}): Promise<Summary> {
  const log = jsonLog(context.awsRequestId);
  const start = performance.now();
  const seconds = (): number => Math.round(performance.now() - start) / SECOND;
  try {
    const { manifest, ...rest } = await run(event, context, log);
    const summary = { ...rest, release: manifest.release, dataTime: manifest.dataTime };
    log('INFO', 'finished', { ...summary, seconds: seconds() });
    return summary;
  } catch (error) {
    log('ERROR', 'failed', { message: messageOf(error), seconds: seconds() });
    throw error;
  }
}

async function run(event: unknown, context: Context, log: Log): Promise<Publication> {
  const { options, store } = readJob(event, process.env);
  log('INFO', 'started', { to: options.to });
  const left = context.getRemainingTimeInMillis?.();
  const signal =
    left === undefined ? undefined : AbortSignal.timeout(Math.ceil(Math.max(left / 2, left - TIME_TO_SAVE)));
  let lastTask: string | undefined;
  const objects = await openObjects(store);
  try {
    return await borrowStore(objects, log, (home) =>
      publishFpl({
        ...options,
        home,
        signal,
        onWarning: (message) => log('WARN', 'warning', { message }),
        onProgress: ({ task, total }) => {
          if (task !== lastTask) log('INFO', 'task', { task, total });
          lastTask = task;
        },
      }),
    );
  } finally {
    objects.close();
  }
}
