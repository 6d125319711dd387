import type { Options } from '../../io/settings.ts';
import type { Values } from '../saved.ts';
import type { InputOf, ResultOf, TaskName } from '../shapes/tasks.ts';

/** All that a worker is told. It is plain data, since it crosses to another thread. */
export interface Order<Name extends TaskName = TaskName> extends Pick<Values, 'fpl' | 'f1' | 'projections'> {
  readonly name: Name;
  readonly input: InputOf<Name>;
  readonly options: Pick<Options, 'home' | 'urls' | 'now' | 'offline' | 'requestsPerSecond'>;
  readonly demo: boolean;
  readonly seed?: number;
  /** Goes up with every sync, so that no thread keeps an older snapshot. */
  readonly edition: number;
}

export interface Assignment {
  readonly order: Order;
  /** The name of the broadcast channel between the server and this task. */
  readonly channel: string;
}

/** An order under way, whose options now report progress and hear of cancellation. */
export interface Work extends Omit<Order, 'name' | 'input' | 'options'> {
  readonly options: Options;
}

export type Outcome = { readonly result: unknown } | { readonly error: string; readonly badInput: boolean };

export type Task<Name extends TaskName> = (work: Work, input: InputOf<Name>) => Promise<ResultOf<Name>>;
