import type { ByPosition } from '../../rules/types.ts';
import type { MinutesParameters } from './minutes.ts';
import type { RateName } from './rates.ts';
import type { Stats } from './record.ts';

/** All that the `match` model learns from earlier seasons. */
export interface MatchParameters extends MinutesParameters {
  readonly norms: ByPosition<Stats>;
  readonly scoreline: readonly number[];
  readonly rates: Readonly<Record<RateName, readonly number[]>>;
  readonly bonus: readonly number[];
  readonly events: EventRates;
}

/** League-wide figures. Events too rare to learn player by player are per 90 minutes. */
export interface EventRates {
  /** The shares of goals that are not own goals, and that have an assist. */
  readonly creditedShare: number;
  readonly assistedShare: number;
  readonly bonusPerMatch: number;
  readonly redCards: number;
  readonly ownGoals: ByPosition;
  /** For a keeper, and for the taker. */
  readonly penaltiesSaved: number;
  readonly penaltiesMissed: number;
  /** How much more defensive actions vary than a Poisson count. */
  readonly defensiveDispersion: number;
  /** The standard deviation of routine BPS over 90 minutes. */
  readonly bpsSpread: number;
}
