import { BroadcastChannel } from 'node:worker_threads';
import { InputError, PitchwallError } from '../../errors.ts';
import type { Progress } from '../../io/settings.ts';
import { TASKS, type TaskName } from '../shapes/tasks.ts';
import type { Assignment, Outcome, Task } from './order.ts';

/** Does one task. Progress goes out on the channel, and any message that comes in cancels it. */
export default async function perform({ order, channel }: Assignment): Promise<Outcome> {
  const { name, input, ...rest } = order;
  const cancellation = new AbortController();
  const port = new BroadcastChannel(channel);
  port.onmessage = () => cancellation.abort();
  const onProgress = (progress: Progress): void => port.postMessage(progress);
  const work = { ...rest, options: { ...order.options, signal: cancellation.signal, onProgress } };
  try {
    const { tasks } = await (name.startsWith('fpl/') ? import('./fpl/index.ts') : import('./f1/index.ts'));
    const task = (tasks as Record<string, unknown>)[name] as Task<TaskName>;
    // Parsing also drops whatever the library gives beyond what the API promises.
    return { result: TASKS[name].result.parse(await task(work, input)) };
  } catch (error) {
    if (!(error instanceof PitchwallError)) throw error;
    return { error: withoutOptions(error.message), badInput: error instanceof InputError };
  } finally {
    port.close();
  }
}

/** The library names the command's options, which mean nothing on a page. */
function withoutOptions(message: string): string {
  return message.replace(/^--[\w-]+: (.)/, (_, initial: string) => initial.toUpperCase()).replace(/ \(--[\w-]+\)/g, '');
}
