import type { Options } from '../../io/settings.ts';
import type { Failure } from '../failure.ts';
import type { Values } from '../saved.ts';
import type { InputOf, ResultOf, TaskName } from '../shapes/tasks.ts';

/** All that a worker is told. It is plain data, since it crosses to another thread. */
export interface JobRequest<Name extends TaskName = TaskName>
  extends Pick<Values, 'fpl' | 'f1' | 'projections' | 'corrections'> {
  readonly name: Name;
  readonly input: InputOf<Name>;
  readonly options: Pick<Options, 'home' | 'urls' | 'now' | 'offline' | 'requestsPerSecond'>;
  readonly demo: boolean;
  readonly seed?: number;
  /** Goes up with every sync, so that no thread keeps an older snapshot. */
  readonly syncCount: number;
}

export interface WorkerMessage {
  readonly request: JobRequest;
  /** The name of the broadcast channel between the server and this task. */
  readonly channel: string;
}

/** What a running task is given: the request, with options that report progress and signal cancellation. */
export interface JobContext extends Omit<JobRequest, 'name' | 'input' | 'options'> {
  readonly options: Options;
}

export type JobOutcome = { readonly result: unknown } | Failure;

export type Task<Name extends TaskName> = (job: JobContext, input: InputOf<Name>) => Promise<ResultOf<Name>>;
