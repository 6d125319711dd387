import { demoF1 } from '../../../demo/f1.ts';
import { isRound } from '../../../f1/data/archive.ts';
import { openF1 } from '../../../f1/data/feeds/open.ts';
import type { Snapshot } from '../../../f1/data/snapshot.ts';
import type { F1Source } from '../../../f1/data/source.ts';
import type { ForecastOptions } from '../../../f1/forecast/types.ts';
import type { JobContext } from '../job.ts';
import { type CachedSnapshot, cacheSnapshot, closeAfter, snapshotOf } from '../snapshot-cache.ts';

export function withSource<Result>(job: JobContext, use: (source: F1Source) => Promise<Result>): Promise<Result> {
  return closeAfter(job.demo ? demoF1(job.seed) : openF1(job.options), use);
}

export const read: (job: JobContext) => Promise<CachedSnapshot<Snapshot>> = cacheSnapshot(
  (job) => withSource(job, snapshotOf),
  ({ upcoming }) => upcoming[0]?.lockAt,
);

/** The saved settings. A what-if lapses with its season, and for a driver who has since lost his seat. */
export function forecastOptions({ f1: { horizon, whatIf }, seed }: JobContext, snapshot: Snapshot): ForecastOptions {
  const { season, races, market } = snapshot;
  if (whatIf?.season !== season || !races.some(isRound(whatIf))) return { horizon, seed };
  const hasSeat = (driver: number): boolean =>
    market?.assets.some(({ id, kind, active }) => id === driver && kind === 'driver' && active) ?? false;
  const gridPenalties = whatIf.gridPenalties.filter(({ driver }) => hasSeat(driver));
  return { horizon, seed, whatIf: { ...whatIf, gridPenalties, out: whatIf.out.filter(hasSeat) } };
}
