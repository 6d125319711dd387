import type { Asset, Race } from '../archive.ts';

/** One asset's points in one race. */
export interface RaceForecast {
  readonly round: number;
  readonly mean: number;
  readonly variance: number;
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

export interface Forecast {
  readonly model: string;
  readonly races: readonly Race[];
  /** How much each race counts towards a team's worth. */
  readonly weights: readonly number[];
  /** Best first. */
  readonly assets: readonly AssetForecast[];
}
