import { demoF1 } from '../../../demo/f1.ts';
import { openF1 } from '../../../f1/data/feeds/open.ts';
import type { Snapshot } from '../../../f1/data/snapshot.ts';
import type { F1Source } from '../../../f1/data/source.ts';
import type { ForecastOptions } from '../../../f1/forecast/types.ts';
import { standingWhatIf } from '../../../f1/forecast/what-if.ts';
import type { JobContext } from '../job.ts';
import { type CachedSnapshot, cacheSnapshot, closeAfter, snapshotOf } from '../snapshot-cache.ts';

export function withSource<Result>(job: JobContext, use: (source: F1Source) => Promise<Result>): Promise<Result> {
  return closeAfter(job.demo ? demoF1(job.seed) : openF1(job.options), use);
}

export const read: (job: JobContext) => Promise<CachedSnapshot<Snapshot>> = cacheSnapshot(
  (job) => withSource(job, snapshotOf),
  ({ upcoming }) => upcoming[0]?.lockAt,
);

export function forecastOptions({ f1: { horizon, whatIf }, seed }: JobContext, snapshot: Snapshot): ForecastOptions {
  return { horizon, seed, whatIf: standingWhatIf(snapshot, whatIf) };
}
