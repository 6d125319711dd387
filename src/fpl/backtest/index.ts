import { setImmediate as nextTurn } from 'node:timers/promises';
import { lookUp } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import type { Progress } from '../../io/settings.ts';
import { type Archive, snapshotAt } from '../data/archive.ts';
import { DEFAULT_HORIZON } from '../data/calendar.ts';
import { choosePeriod, type PeriodOptions } from '../data/period.ts';
import { checkForecastOptions, forecastGameweeks, MODEL_NAMES } from '../forecast/index.ts';
import type { Forecast } from '../forecast/types.ts';
import { lacksOf } from './lacks.ts';
import { compare, type Outcome, outcomesFrom, type Row } from './rows.ts';
import { score } from './score.ts';
import type { Backtest, PastForecast } from './types.ts';

export interface BacktestOptions extends PeriodOptions {
  /** By default all of `MODEL_NAMES`. */
  readonly models?: readonly string[];
  /** Of 1, 3 and 8 weeks ahead, the distances beyond this are left out. 1 is much the quickest. */
  readonly horizon?: number;
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the backtest before its next forecast, with the signal's reason. */
  readonly signal?: AbortSignal;
}

const DISTANCES = [1, 3, 8];
const [LAST_FIVE, GAME_FORECAST] = ['last-five', 'ep_next'];

/**
 * Forecasts a past season at each of its deadlines, from what was known then, and scores the forecasts.
 * @example
 * const { scores } = await backtest(await source.archive(), { season: '2024-25', models: ['match'] });
 */
export async function backtest(archive: Archive, options: BacktestOptions = {}): Promise<Backtest> {
  const { horizon = DEFAULT_HORIZON, seed, onProgress, signal } = options;
  const models = [...new Set(options.models ?? MODEL_NAMES)];
  if (models.length === 0) throw new InputError('models', 'none is given', `Choose from ${MODEL_NAMES.join(', ')}.`);
  for (const model of models) checkForecastOptions({ model, horizon });
  const { season, seen, calendar, played } = choosePeriod(archive, options);
  const distances = DISTANCES.filter((weeksAhead) => weeksAhead <= horizon);
  const deadlines = calendar.flatMap(({ id, deadline }, index) => {
    const targets = distances
      .map((weeksAhead) => ({ weeksAhead, gameweek: calendar[index + weeksAhead - 1]?.id }))
      .filter(({ gameweek }) => played.has(gameweek));
    return targets.length > 0 ? [{ id, deadline, targets }] : [];
  });

  const names = [...models, LAST_FIVE, GAME_FORECAST];
  const tables = new Map(distances.map((ahead) => [ahead, new Map(names.map((name): [string, Row[]] => [name, []]))]));
  const record = (name: string, weeksAhead: number, rows: readonly Row[]): void => {
    lookUp(lookUp(tables, weeksAhead), name).push(...rows);
  };
  const forecasts: PastForecast[] = [];
  const players = new Map<number, NonNullable<Backtest['players']>[number]>();
  for (const [index, { deadline, targets }] of deadlines.entries()) {
    const snapshot = snapshotAt(seen, deadline);
    for (const { id, name, position } of snapshot.players) players.set(id, { id, name, position });
    const outcomesOf = outcomesFrom(snapshot);
    const weeks = targets.map((target) => ({
      ...target,
      outcomes: outcomesOf(target.gameweek, lookUp(played, target.gameweek)),
    }));
    const gameweeks = targets.map(({ gameweek }) => gameweek);
    for (const model of models) {
      await nextTurn();
      signal?.throwIfAborted();
      const result = forecastGameweeks(snapshot, gameweeks, { model, seed });
      for (const [at, { weeksAhead, outcomes }] of weeks.entries()) {
        const rows = outcomes.map((each) => compare(each, result.players.get(each.playerId)?.gameweeks[at]));
        record(model, weeksAhead, rows);
        if (weeksAhead === 1 && model === models[0]) forecasts.push(...nextGameweekOf(result));
      }
    }
    for (const { weeksAhead, outcomes } of weeks) {
      const rowsOf = (meanOf: (outcome: Outcome) => number): Row[] =>
        outcomes.map((outcome) => ({ outcome, mean: meanOf(outcome) }));
      const lastFive = rowsOf((outcome) => outcome.lastFive);
      const gameForecast = rowsOf((outcome) => outcome.gameForecast ?? 0);
      record(LAST_FIVE, weeksAhead, lastFive);
      if (weeksAhead === 1) record(GAME_FORECAST, 1, gameForecast);
    }
    onProgress?.({ task: `Backtesting ${season}`, done: index + 1, total: deadlines.length });
  }

  const scores = [...tables].flatMap(([weeksAhead, table]) =>
    [...table].filter(([name, rows]) => canScore(name, rows)).map(([name, rows]) => score(name, weeksAhead, rows)),
  );
  const lacks = lacksOf(
    seen,
    season,
    deadlines.map(({ id }) => id),
  );
  return { season, gameweeks: [...played.keys()], scores, forecasts, players: [...players.values()], lacks };
}

function nextGameweekOf({ players }: Forecast): PastForecast[] {
  return [...players.values()].map(({ playerId, gameweeks }) => {
    const [{ gameweek, mean, variance }] = gameweeks;
    return { gameweek, playerId, mean, variance };
  });
}

/** The game's forecast is scored only if it was captured for every gameweek: otherwise the gaps would count as zeros. */
function canScore(name: string, rows: readonly Row[]): boolean {
  if (name !== GAME_FORECAST) return rows.length > 0;
  const captured = new Set(rows.flatMap(({ outcome }) => (outcome.gameForecast === null ? [] : outcome.gameweek)));
  return captured.size > 0 && rows.every(({ outcome }) => captured.has(outcome.gameweek));
}
