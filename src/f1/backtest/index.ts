import { InputError } from '../../errors.ts';
import type { Progress } from '../../io/settings.ts';
import { mean } from '../../math/statistics.ts';
import { type Archive, isRound, type Race } from '../data/archive.ts';
import { type OfficialOuting, officialOutings } from '../data/rounds.ts';
import { snapshotAt } from '../data/snapshot.ts';
import { forecast, MODELS } from '../forecast/index.ts';
import type { ForecastOptions } from '../forecast/types.ts';
import type { AssetKind } from '../rules/types.ts';

export interface BacktestOptions extends Omit<ForecastOptions, 'horizon' | 'locked'> {
  /** Default: the latest with official points. */
  readonly season?: number;
  /** Both included. Default: every round with official points. */
  readonly rounds?: { readonly first: number; readonly last: number };
  /** Default: every model, the two baselines among them. */
  readonly model?: string;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Backtest {
  readonly season: number;
  readonly rounds: readonly number[];
  readonly models: readonly ModelBacktest[];
}

export interface ModelBacktest extends Accuracies {
  readonly model: string;
  readonly rounds: readonly (Accuracies & { readonly round: number })[];
  readonly forecasts: readonly PastForecast[];
}

export interface Accuracies {
  readonly drivers: Accuracy;
  readonly constructors: Accuracy;
}

/** Against official points, over the assets that took part. Without any, the figures are NaN. */
export interface Accuracy {
  readonly count: number;
  readonly rmse: number;
  readonly mae: number;
  /** The mean of forecast less outcome. */
  readonly bias: number;
  /** The share of outcomes within the 80% interval, its ends included. */
  readonly coverage: number;
}

/** What a model said of one asset when the round locked. */
export interface PastForecast {
  readonly round: number;
  readonly id: number;
  readonly kind: AssetKind;
  readonly ergastId: string;
  readonly name: string;
  readonly mean: number;
  readonly low: number;
  readonly high: number;
  /** The official points, or null for an asset that had a seat but took no part. */
  readonly points: number | null;
}

/** Walks through a season, and sets each model's forecast at each lock against the official points. */
export function backtest(archive: Archive, options: BacktestOptions = {}): Backtest {
  const outings = officialOutings(archive);
  const races = racesToTest(archive, outings, options);
  const models = options.model === undefined ? MODELS : [options.model];
  const byRace = races.map((race, done) => {
    options.onProgress?.({ task: `Backtesting ${race.season}`, done, total: races.length });
    const snapshot = snapshotAt(archive, race.lockAt);
    const scores = new Map(outings.filter(isRound(race)).map(({ score }) => [score.id, score.points]));
    return models.map((model) =>
      forecast(snapshot, { ...options, model, horizon: 1 })
        .assets.filter(({ asset }) => asset.active || scores.has(asset.id))
        .map(({ asset: { id, kind, ergastId, name }, races: [{ round, mean, low, high }] }): PastForecast => {
          return { round, id, kind, ergastId, name, mean, low, high, points: scores.get(id) ?? null };
        }),
    );
  });
  return {
    season: races[0].season,
    rounds: races.map(({ round }) => round),
    models: models.map((model, index) => {
      const forecasts = byRace.flatMap((byModel) => byModel[index]);
      const rounds = races.map(({ round }, race) => ({ round, ...accuraciesOf(byRace[race][index]) }));
      return { model, ...accuraciesOf(forecasts), rounds, forecasts };
    }),
  };
}

export function accuraciesOf(forecasts: readonly PastForecast[]): Accuracies {
  const accuracyOf = (wanted: AssetKind): Accuracy => {
    const scored = forecasts.flatMap(({ kind, mean, low, high, points }) =>
      kind === wanted && points !== null ? { error: mean - points, covered: low <= points && points <= high } : [],
    );
    return {
      count: scored.length,
      rmse: Math.sqrt(mean(scored.map(({ error }) => error ** 2))),
      mae: mean(scored.map(({ error }) => Math.abs(error))),
      bias: mean(scored.map(({ error }) => error)),
      coverage: mean(scored.map(({ covered }) => Number(covered))),
    };
  };
  return { drivers: accuracyOf('driver'), constructors: accuracyOf('constructor') };
}

function racesToTest(archive: Archive, outings: readonly OfficialOuting[], options: BacktestOptions): Race[] {
  // The very first race on record has nothing before it to forecast from.
  const firstKnown = archive.results.find(({ session }) => session === 'race')?.knownAt ?? Infinity;
  const scored = archive.races.filter((race) => race.lockAt >= firstKnown && outings.some(isRound(race)));
  const seasons = [...new Set(scored.map((race) => race.season))];
  const { season = seasons.at(-1), rounds: { first, last } = { first: 1, last: Infinity } } = options;
  const inSeason = scored.filter((race) => race.season === season);
  if (inSeason.length === 0) {
    const fix =
      seasons.length > 0
        ? `Choose from ${seasons.join(', ')}.`
        : 'Run "pitchwall f1 sync" or "pitchwall f1 import DIR", or try `demo`.';
    throw new InputError('season', `no official points are stored for ${season ?? 'any season'}`, fix);
  }
  const races = inSeason.filter(({ round }) => round >= first && round <= last);
  if (races.length > 0) return races;
  const stored = `${inSeason[0].round}-${inSeason.at(-1)?.round}`;
  throw new InputError('rounds', `none of those has official points in ${season}`, `Choose within ${stored}.`);
}
