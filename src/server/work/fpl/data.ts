import { demoFpl } from '../../../demo/fpl.ts';
import { openFpl } from '../../../fpl/data/feeds/open.ts';
import type { Snapshot } from '../../../fpl/data/snapshot.ts';
import type { FplSource } from '../../../fpl/data/source.ts';
import { parseProjections } from '../../../fpl/forecast/projections/file.ts';
import { mixProjections, type ProjectionReport } from '../../../fpl/forecast/projections/mix.ts';
import type { Forecast } from '../../../fpl/forecast/types.ts';
import type { Edits } from '../../shapes/settings.ts';
import type { Work } from '../order.ts';
import { Recent } from '../recent.ts';
import { keepWarm, lend, type Reading, snapshotOf } from '../warm.ts';
import { type Reforecast, reforecaster } from './forecaster.ts';

/** What every view starts from: the snapshot, and its forecast with the user's minutes. */
export interface Outlook extends Reading<Snapshot> {
  readonly forecast: Forecast;
  readonly edits: Edits;
}

let demo: FplSource | undefined;
const forecasters = new Recent<Reforecast>(1);
const forecasts = new Recent<Forecast>(3);

export function withSource<Result>(work: Work, use: (source: FplSource) => Promise<Result>): Promise<Result> {
  if (!work.demo) return lend(openFpl(work.options), use);
  demo ??= demoFpl(work.seed);
  return use(demo);
}

export const read: (work: Work) => Promise<Reading<Snapshot>> = keepWarm(
  (work) => withSource(work, snapshotOf),
  ({ gameweeks, nextGameweek }) => gameweeks.find(({ id }) => id === nextGameweek)?.deadline,
);

export async function outlookOf(work: Work, horizon: number = work.fpl.horizon): Promise<Outlook> {
  const reading = await read(work);
  const edits = editsIn(reading.snapshot, work.fpl.edits);
  const reforecast = await forecasters.get(reading.serial, () => reforecaster(reading.snapshot, work.seed));
  return {
    ...reading,
    edits,
    forecast: await forecasts.get([reading.serial, horizon, edits.minutes], () => reforecast(horizon, edits.minutes)),
  };
}

/** The forecast with the user's projections mixed in, if there are any. They are not used to drop `needed` players. */
export function withProjections(
  { projections, fpl }: Work,
  { snapshot, forecast }: Outlook,
  needed: readonly number[] = [],
): { readonly forecast: Forecast; readonly report?: ProjectionReport } {
  if (!projections) return { forecast };
  const file = parseProjections(projections.text, projections.name);
  return mixProjections(snapshot, forecast, file, { weight: fpl.projectionsWeight, needed });
}

/** The edits that still mean something: this season's, for players in the game and gameweeks to come. */
function editsIn({ season, players, nextGameweek }: Snapshot, edits: Edits | null): Edits {
  if (edits?.season !== season) return { season, lock: [], ban: [], minutes: [], chips: {} };
  const isListed = (id: number): boolean => players.some((player) => player.id === id);
  const chips = Object.entries(edits.chips).filter(([, week]) => week === 'never' || week >= (nextGameweek ?? 0));
  return {
    season,
    lock: edits.lock.filter(isListed),
    ban: edits.ban.filter(isListed),
    minutes: edits.minutes.filter(({ player }) => isListed(player)),
    chips: Object.fromEntries(chips),
  };
}
