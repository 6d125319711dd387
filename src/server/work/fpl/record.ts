import { groupBy, indexBy, lookUp } from '../../../collections.ts';
import { backtest } from '../../../fpl/backtest/index.ts';
import { type Outcome, outcomesFrom } from '../../../fpl/backtest/rows.ts';
import type { Score } from '../../../fpl/backtest/types.ts';
import { type Archive, snapshotAt } from '../../../fpl/data/archive.ts';
import { choosePeriod, type PeriodOptions, seasonsSeenIn } from '../../../fpl/data/period.ts';
import { DEFAULT_MODEL } from '../../../fpl/forecast/index.ts';
import type { TrackRecord } from '../../shapes/record.ts';
import { calibrationOf } from '../calibration.ts';
import type { Task } from '../job.ts';
import { offline } from '../snapshot-cache.ts';
import { withSource } from './data.ts';

const BASELINES: Readonly<Record<string, { name: string; forecastOf: (outcome: Outcome) => number }>> = {
  'last-five': { name: 'Last five matches', forecastOf: ({ lastFive }) => lastFive },
  ep_next: { name: "The game's forecast", forecastOf: ({ gameForecast }) => gameForecast ?? 0 },
};

const EVENTS = { start: 'Starts', cleanSheet: 'Clean sheets', haul: 'Hauls of 10 or more' };

export const seasons: Task<'fpl/seasons'> = async (job) => {
  const archive = await withSource(offline(job), (source) => source.archive());
  const until = job.demo ? Infinity : Number(job.options.now ?? Infinity);
  const played = archive.seasons.filter(({ matches }) => matches.some(({ result }) => result.kickoff < until));
  return { seasons: played.map(({ season }) => season).reverse() };
};

export const record: Task<'fpl/record'> = async (job, { season }) => {
  const { seed, demo, options } = job;
  const archive = await withSource(offline(job), (source) => source.archive(seasonsSeenIn(season)));
  const period = { season, until: demo || options.now === undefined ? undefined : Number(options.now) };
  const { onProgress, signal } = options;
  const tested = await backtest(archive, { ...period, models: [DEFAULT_MODEL], horizon: 1, seed, onProgress, signal });
  const means = indexBy(tested.forecasts, keyOf);
  const ours = { name: 'Pitchwall', forecastOf: (outcome: Outcome) => means.get(keyOf(outcome))?.mean ?? 0 };
  const outcomes = outcomesIn(archive, period);
  const models = tested.scores.map(({ model, rows, mse, mae, coverage, byGameweek }) => {
    const { name, forecastOf } = BASELINES[model] ?? ours;
    return {
      name,
      role: model in BASELINES ? ('baseline' as const) : ('default' as const),
      count: rows,
      rmse: Math.sqrt(mse),
      mae,
      coverage,
      periods: byGameweek.map((week) => ({ period: week.gameweek, rmse: Math.sqrt(week.mse) })),
      calibration: calibrationOf(outcomes.map((each) => ({ forecast: forecastOf(each), outcome: each.points }))),
    };
  });
  return {
    season,
    madeAt: Date.now(),
    groups: [{ name: 'Players', models }],
    chances: chancesOf(tested.scores[0]),
    lacks: tested.lacks,
    notes: [
      'Each gameweek is forecast at its own deadline. Every player with a match counts, whether he played or not, but the 80% range is judged on likely starters.',
      "The game's own forecast is shown only if it was captured before every deadline.",
    ],
  };
};

function keyOf({ gameweek, playerId }: Pick<Outcome, 'gameweek' | 'playerId'>): string {
  return `${gameweek} ${playerId}`;
}

/** The rows that the backtest scores, which it does not hand out. */
function outcomesIn(archive: Archive, options: PeriodOptions): Outcome[] {
  const { seen, calendar, played } = choosePeriod(archive, options);
  return calendar
    .filter(({ id }) => played.has(id))
    .flatMap(({ id, deadline }) => outcomesFrom(snapshotAt(seen, deadline))(id, lookUp(played, id)));
}

function chancesOf({ calibration }: Score): TrackRecord['chances'] {
  return [...groupBy(calibration, ({ event }) => event)].map(([event, bins]) => ({
    name: EVENTS[event],
    calibration: bins.map(({ forecast, observed, count }) => ({ forecast, outcome: observed, count })),
  }));
}
