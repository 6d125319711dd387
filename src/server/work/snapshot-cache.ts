import { PitchwallError } from '../../errors.ts';
import { type Instant, MINUTE } from '../../time.ts';
import type { JobContext } from './job.ts';

/** A snapshot that was read, with what its source warned of. */
export interface CachedSnapshot<Snapshot> {
  readonly snapshot: Snapshot;
  readonly warnings: readonly string[];
  /** Unique to this read, for the cache keys of results that depend on it. */
  readonly serial: number;
}

/** The store is then read again, which shows what a command has synced meanwhile and lets stale data be fetched. */
const KEPT_FOR = 10 * MINUTE;

/** Keeps a game's snapshot between tasks: until a sync, the next deadline, or ten minutes have passed. */
export function cacheSnapshot<Snapshot>(
  read: (job: JobContext) => Promise<Snapshot>,
  deadlineOf: (snapshot: Snapshot) => Instant | undefined,
): (job: JobContext) => Promise<CachedSnapshot<Snapshot>> {
  let kept: { reading: CachedSnapshot<Snapshot>; key: string; until: Instant } | undefined;
  let serial = 0;
  return async (job) => {
    const { demo, syncCount, options } = job;
    const key = [demo, syncCount, options.offline].join();
    if (kept?.key === key && Date.now() <= kept.until) return kept.reading;
    const warnings: string[] = [];
    const snapshot = await read(collectingWarnings(job, warnings));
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
export async function closeAfter<Source extends { close(): Promise<void> }, Result>(
  source: Source,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  try {
    return await use(source);
  } finally {
    await source.close();
  }
}

/** The same job, with its source's warnings gathered in a list. */
export function collectingWarnings(job: JobContext, warnings: string[]): JobContext {
  return { ...job, options: { ...job.options, onWarning: (message) => warnings.push(message) } };
}

/** The same job, on stored data alone. */
export function offline(job: JobContext): JobContext {
  return { ...job, options: { ...job.options, offline: true } };
}
