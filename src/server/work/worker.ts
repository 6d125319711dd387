import { BroadcastChannel } from 'node:worker_threads';
import { PitchwallError } from '../../errors.ts';
import type { Progress } from '../../io/settings.ts';
import { toFailure } from '../failure.ts';
import { TASKS, type TaskName } from '../shapes/tasks.ts';
import type { JobOutcome, Task, WorkerMessage } from './job.ts';

/** Does one task. Progress goes out on the channel, and any message that comes in cancels it. */
export default async function perform({ request, channel }: WorkerMessage): Promise<JobOutcome> {
  const { name, input, ...rest } = request;
  const cancellation = new AbortController();
  const port = new BroadcastChannel(channel);
  port.onmessage = () => cancellation.abort();
  const onProgress = (progress: Progress): void => port.postMessage(progress);
  const job = { ...rest, options: { ...request.options, signal: cancellation.signal, onProgress } };
  try {
    const [game, action] = name.split('/');
    const { tasks } = await (game === 'fpl' ? import('./fpl/index.ts') : import('./f1/index.ts'));
    const task = (tasks as Record<string, unknown>)[action] as Task<TaskName>;
    // Parsing also drops whatever the library gives beyond what the API promises.
    return { result: TASKS[name].result.parse(await task(job, input)) };
  } catch (error) {
    if (!(error instanceof PitchwallError)) throw error;
    return toFailure(error, withoutKey(error.message));
  } finally {
    port.close();
  }
}

/** An option's key means nothing on the page, so the sentence starts at the problem. The reply's `field` has the key. */
function withoutKey(message: string): string {
  return message.replace(/^[a-z][a-zA-Z]*: (.)/, (_, initial: string) => initial.toUpperCase());
}
