import { PitchwallError } from '../../errors.ts';
import { type Instant, MINUTE } from '../../time.ts';
import type { Work } from './order.ts';

/** A snapshot that was read, with what its source warned of. */
export interface Reading<Snapshot> {
  readonly snapshot: Snapshot;
  readonly warnings: readonly string[];
  /** Unique to this read, for the cache keys of results that depend on it. */
  readonly serial: number;
}

/** The store is then read again, which shows what a command has synced meanwhile and lets stale data be fetched. */
const KEPT_FOR = 10 * MINUTE;

/** Keeps a game's snapshot between tasks: until a sync, the next deadline, or ten minutes have passed. */
export function keepWarm<Snapshot>(
  read: (work: Work) => Promise<Snapshot>,
  deadlineOf: (snapshot: Snapshot) => Instant | undefined,
): (work: Work) => Promise<Reading<Snapshot>> {
  let kept: { reading: Reading<Snapshot>; key: string; until: Instant } | undefined;
  let serial = 0;
  return async (work) => {
    const { demo, edition, options } = work;
    const key = [demo, edition, options.offline].join();
    if (kept?.key === key && Date.now() <= kept.until) return kept.reading;
    const warnings: string[] = [];
    const snapshot = await read(noting(work, warnings));
    const deadline = (options.now === undefined && deadlineOf(snapshot)) || Infinity;
    const until = demo ? Infinity : Math.min(Date.now() + KEPT_FOR, deadline);
    kept = { reading: { snapshot, warnings, serial: ++serial }, key, until };
    return kept.reading;
  };
}

/** The store holds nothing for the game, up to the present moment. */
export class NothingStored extends PitchwallError {}

/** An open source fails to give a snapshot either for a cause, such as a feed that is down, or because it is empty. */
export function snapshotOf<Snapshot>(source: { snapshot(): Promise<Snapshot> }): Promise<Snapshot> {
  return source.snapshot().catch((error) => {
    throw error instanceof PitchwallError && error.cause === undefined ? new NothingStored(error.message) : error;
  });
}

/** Uses a source, and closes it afterwards. */
export async function lend<Source extends { close(): Promise<void> }, Result>(
  source: Source,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

/** The same work, with its source's warnings gathered in a list. */
export function noting(work: Work, warnings: string[]): Work {
  return { ...work, options: { ...work.options, onWarning: (message) => warnings.push(message) } };
}

/** The same work, on stored data alone. */
export function offline(work: Work): Work {
  return { ...work, options: { ...work.options, offline: true } };
}
