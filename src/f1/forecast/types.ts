import type { Asset, Race } from '../data/archive.ts';
import type { BlendSettings } from './settings.ts';
import type { WhatIf } from './what-if.ts';

export interface ForecastOptions {
  /** `race` (the default), `blend`, or one of the baselines `mean` and `price`. */
  readonly model?: string;
  /** Races to look ahead. Default: 5. */
  readonly horizon?: number;
  /**
   * Starts with the round under way (see `lockedRace`) and not with the next to lock. A model that simulates takes its
   * qualifying, and its sprint if that has run, as they fell. Its points are still those of the whole weekend.
   */
  readonly locked?: boolean;
  /** How many weekends to simulate for each race. Default: 5,000. */
  readonly weekends?: number;
  /** The same seed gives the same weekends. Default: 1. */
  readonly seed?: number;
  readonly blend?: Partial<BlendSettings>;
  /** Grid penalties, drivers who are out and rain, for the `race` model. */
  readonly whatIf?: WhatIf;
}

/** One asset's points in one race. */
export interface RaceForecast {
  readonly round: number;
  readonly mean: number;
  readonly variance: number;
  /** The ends of the central 80% interval. */
  readonly low: number;
  readonly high: number;
  /** The mean under the No Negative chip. */
  readonly noNegativeMean: number;
}

export interface AssetForecast {
  readonly asset: Asset;
  /** In the order of the forecast's races. */
  readonly races: readonly RaceForecast[];
  /** The means, weighted over the horizon. */
  readonly value: number;
  /** What stands for earlier seasons: the asset's own record, or a newcomer's prior. */
  readonly basis: 'record' | 'prior' | 'absent';
}

/** One asset's points in each simulated weekend. */
export interface AssetDraws {
  readonly points: Float32Array;
  readonly noNegativePoints: Float32Array;
  /** The part of `points` scored by the end of qualifying, which Final Fix leaves with the outgoing driver. */
  readonly pointsByQualifying: Float32Array;
}

/** One round's simulated weekends. An index means the same weekend for every asset. */
export interface RoundDraws {
  readonly round: number;
  readonly weekends: number;
  /** By asset id, for every listed asset. */
  readonly assets: ReadonlyMap<number, AssetDraws>;
}

export interface Forecast {
  readonly model: string;
  readonly races: readonly Race[];
  /** How much each race counts towards a team's worth. */
  readonly weights: readonly number[];
  /** Best first. */
  readonly assets: readonly AssetForecast[];
  /** In the order of `races`, from a model that simulates. They are large, so leave them out of JSON. */
  readonly draws?: readonly RoundDraws[];
  /** The what-if that it was made under, if that changed one of its races. */
  readonly whatIf?: Required<WhatIf>;
}

export type Prediction = Pick<AssetForecast, 'races' | 'basis'>;

/** A model, made ready for one snapshot and its next races. */
export interface Model extends Pick<Forecast, 'draws' | 'whatIf'> {
  readonly predict: (asset: Asset) => Prediction;
}
