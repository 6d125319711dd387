import { demoFpl } from '../../../demo/fpl.ts';
import { type Edits, editsIn } from '../../../fpl/advice/edits.ts';
import { openFpl } from '../../../fpl/data/feeds/open.ts';
import type { Snapshot } from '../../../fpl/data/snapshot.ts';
import type { FplSource } from '../../../fpl/data/source.ts';
import { parseProjections } from '../../../fpl/forecast/projections/file.ts';
import { mixProjections, type ProjectionReport } from '../../../fpl/forecast/projections/mix.ts';
import type { Forecast } from '../../../fpl/forecast/types.ts';
import type { JobContext } from '../job.ts';
import { ResultCache } from '../result-cache.ts';
import { type CachedSnapshot, cacheSnapshot, closeAfter, snapshotOf } from '../snapshot-cache.ts';
import { type Reforecast, reforecaster } from './forecaster.ts';

/** What every view starts from: the snapshot, and its forecast with the user's minutes. */
export interface Outlook extends CachedSnapshot<Snapshot> {
  readonly forecast: Forecast;
  readonly edits: Edits;
}

let demo: FplSource | undefined;
const forecasters = new ResultCache<Reforecast>(1);
const forecasts = new ResultCache<Forecast>(3);

export function withSource<Result>(job: JobContext, use: (source: FplSource) => Promise<Result>): Promise<Result> {
  if (!job.demo) return closeAfter(openFpl(job.options), use);
  demo ??= demoFpl(job.seed);
  return use(demo);
}

export const read: (job: JobContext) => Promise<CachedSnapshot<Snapshot>> = cacheSnapshot(
  (job) => withSource(job, snapshotOf),
  ({ gameweeks, nextGameweek }) => gameweeks.find(({ id }) => id === nextGameweek)?.deadline,
);

export async function outlookOf(job: JobContext, horizon: number = job.fpl.horizon): Promise<Outlook> {
  const reading = await read(job);
  const edits = editsIn(reading.snapshot, job.fpl.edits);
  const reforecast = await forecasters.get(reading.serial, () => reforecaster(reading.snapshot, job.seed));
  return {
    ...reading,
    edits,
    forecast: await forecasts.get([reading.serial, horizon, edits.minutes], () => reforecast(horizon, edits.minutes)),
  };
}

/** The forecast with the user's projections mixed in, if there are any. They are not used to drop `needed` players. */
export function withProjections(
  { projections, fpl }: JobContext,
  { snapshot, forecast }: Outlook,
  needed: readonly number[] = [],
): { readonly forecast: Forecast; readonly report?: ProjectionReport } {
  if (!projections) return { forecast };
  const file = parseProjections(projections.text, projections.name);
  return mixProjections(snapshot, forecast, file, { weight: fpl.projectionsWeight, needed });
}
