import type { Player } from '../data/snapshot.ts';
import type { Season } from '../rules/types.ts';

/** How past forecasts fared. A row is one footballer in one gameweek in which he had a match, played in or not. */
export interface Backtest {
  readonly season: Season;
  /** The gameweeks that were scored. */
  readonly gameweeks: readonly number[];
  /** For each distance, the models and then the baselines `last-five` and, one week ahead, `ep_next`. */
  readonly scores: readonly Score[];
  /** The first model's forecasts, one deadline ahead, for everyone who was then in the game. */
  readonly forecasts: readonly PastForecast[];
  /** Names every id among the forecasts. */
  readonly players?: readonly Pick<Player, 'id' | 'name' | 'position'>[];
  /** What was known at its deadlines and is not stored, as sentences: past team news, past calendars. */
  readonly lacks?: readonly string[];
}

export interface PastForecast {
  readonly gameweek: number;
  readonly playerId: number;
  readonly mean: number;
  readonly variance: number;
}

/** One model at one distance. A figure is null where the model does not say, or no row counts towards it. */
export interface Score {
  readonly model: string;
  /** 1 for a forecast made at the gameweek's own deadline. */
  readonly weeksAhead: number;
  readonly rows: number;
  readonly mse: number;
  readonly mae: number;
  /** Root mean squared error by outcome: no minutes, at most 2 points (including those), 3 or 4, and 5 or more. */
  readonly bands: Readonly<Record<'zeros' | 'blanks' | 'tickers' | 'haulers', number | null>>;
  /** Spearman's, among likely starters, averaged over the gameweeks. */
  readonly rankCorrelation: number | null;
  /** How often likely starters' points fell in the middle 80% of the forecast. Ideally 0.8. */
  readonly coverage: number | null;
  readonly calibration: readonly CalibrationBin[];
  readonly byGameweek: readonly { readonly gameweek: number; readonly mse: number }[];
}

export type ForecastEvent = 'start' | 'cleanSheet' | 'haul';

/** The events that were given a chance within five points of `around`, a multiple of 10%. */
export interface CalibrationBin {
  readonly event: ForecastEvent;
  readonly around: number;
  readonly count: number;
  /** The mean chance given. */
  readonly forecast: number;
  /** The share that happened. */
  readonly observed: number;
}
