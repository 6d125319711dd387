import type { Distribution } from '../../math/distribution.ts';
import type { PointsBreakdown } from '../rules/types.ts';

/** A distribution of points, in brief. */
export interface Moments {
  readonly mean: number;
  readonly variance: number;
  /** The root mean square of the shortfalls below the mean. */
  readonly downside: number;
}

/** One player in one coming match. Every figure already allows for the chance that he misses it. */
export interface FixtureForecast extends Moments {
  readonly fixtureId: number;
  readonly gameweek: number;
  readonly opponentId: number;
  readonly opponentName?: string;
  readonly home: boolean;
  readonly minutes: number;
  /** The chance that he gets on the pitch. */
  readonly playChance: number;
  /** The rest are given by the models that can say. */
  readonly startChance?: number;
  /** The chance that he plays an hour and concedes nothing while on. */
  readonly cleanSheetChance?: number;
  /** Where the mean comes from. */
  readonly sources?: PointsBreakdown;
  readonly distribution?: Distribution;
}

/** The sum of a player's fixtures in one gameweek: none in a blank, two in a double. */
export interface GameweekForecast extends Moments {
  readonly gameweek: number;
  readonly minutes: number;
  /** The chance that he plays in at least one of them. */
  readonly playChance: number;
  /** The chance that he starts at least one, from the models that can say. */
  readonly startChance?: number;
  readonly fixtures: readonly FixtureForecast[];
}

/** From worst to best. `injured` is any spell without minutes, whatever its cause. */
export type FormState = 'injured' | 'slump' | 'average' | 'good' | 'star';

/** Something announced, or owed for yellow cards, that may keep a player out. */
export interface RiskFlag {
  /** The game's name for it: `intl_duty`, `loan_ineligible`, `suspension_risk`, or any that it adds. */
  readonly kind: string;
  /** Such as "International duty (GW17-22)". */
  readonly label: string;
  /** Those that he may miss, within the forecast or beyond it. None if no gameweek is named. */
  readonly gameweeks: readonly number[];
  readonly notes: string;
  /** The forecast allows for it. One of a kind that we do not know is only shown. */
  readonly counted: boolean;
}

export interface PlayerForecast {
  readonly playerId: number;
  /** Every model gives these names, and those of opponents and matches. A forecast of your own may leave them out. */
  readonly name?: string;
  readonly clubName?: string;
  /** How much of the forecast rests on his own matches rather than on a prior, 0 to 1. */
  readonly completeness: number;
  /** From `hmm` and `fused`: his likeliest state in his latest gameweek, if he has had one. */
  readonly formState?: FormState;
  /** From `kalman` and `fused`: his smoothed points a match in the recent gameweeks that he was available, oldest first. */
  readonly formLevel?: readonly number[];
  /** Absent if he has none. */
  readonly flags?: readonly RiskFlag[];
  /** One for each of the forecast's gameweeks, in order. */
  readonly gameweeks: readonly GameweekForecast[];
}

/** The goals that each side is expected to score in one coming match. */
export interface MatchForecast {
  readonly fixtureId: number;
  readonly homeName?: string;
  readonly awayName?: string;
  readonly homeGoals: number;
  readonly awayGoals: number;
}

export interface Forecast {
  readonly model: string;
  /** From the snapshot's next gameweek, to the horizon or the season's end. */
  readonly gameweeks: readonly number[];
  /** Every player of the snapshot, by id. */
  readonly players: ReadonlyMap<number, PlayerForecast>;
  readonly matches: readonly MatchForecast[];
}
