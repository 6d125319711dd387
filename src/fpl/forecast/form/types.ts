import type { Hmm } from '../../../math/hmm.ts';
import type { ByPosition } from '../../rules/types.ts';
import type { PlayerForecast } from '../types.ts';
import type { PlayerForm } from './history.ts';

/** A coming match, from one club's side. */
export interface MatchContext {
  readonly home: boolean;
  /** 0 for the next gameweek. */
  readonly weeksAhead: number;
  readonly goalsFor: number;
  readonly goalsAgainst: number;
}

/** A player's points in one match, if he is available for it. */
export interface Estimate {
  readonly mean: number;
  readonly variance: number;
}

export interface FormReading extends Pick<PlayerForecast, 'formState' | 'formLevel'> {
  estimate(context: MatchContext): Estimate;
}

export type FormModel = (form: PlayerForm, parameters: FormParameters) => FormReading;

export interface FormParameters {
  /** For a player with no history: coefficients of `priceFeatures`. */
  readonly newcomers: ByPosition<Readonly<Record<'points' | 'minutes' | 'played', readonly number[]>>>;
  readonly kalman: { readonly drift: number; readonly noise: number; readonly adaptation: number };
  readonly hmm: ByPosition<Hmm>;
  readonly enriched: ByPosition<{
    /** Coefficients of `enrichedFeatures`. */
    readonly mean: readonly number[];
    /** The variance for each expected point. */
    readonly dispersion: number;
  }>;
  /** The weights of `kalman`, `hmm` and `enriched` in `fused`. */
  readonly weights: readonly number[];
  /** The share of squared error that lies below the forecast. Well under half, since hauls are rare and large. */
  readonly downsideShare: number;
}
