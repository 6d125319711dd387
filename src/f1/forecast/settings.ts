import { clamp } from '../../math/statistics.ts';

/** The weights of the `blend` model. */
export interface BlendSettings {
  /** This season's share after one race. */
  readonly firstShare: number;
  /** This season's share from `fullShareRaces` on. */
  readonly fullShare: number;
  readonly fullShareRaces: number;
  /** What a race of this season weighs against the one after it. */
  readonly raceDecay: number;
  /** What an earlier season weighs against the one after it. */
  readonly seasonDecay: number;
  /** How many earlier seasons count. */
  readonly seasons: number;
  /** How far results at the circuit replace whole seasons, where the asset has raced there. */
  readonly circuitShare: number;
  /** How much of the gap between two cars goes with a driver's change of team. */
  readonly carShare: number;
  /** What each race after the first weighs in the horizon. */
  readonly laterWeight: number;
}

export const BLEND_DEFAULTS: BlendSettings = {
  firstShare: 0.5,
  fullShare: 0.75,
  fullShareRaces: 10,
  raceDecay: 0.95,
  seasonDecay: 0.75,
  seasons: 4,
  circuitShare: 1,
  carShare: 1,
  laterWeight: 0.7,
};

/** This season's share of the blend, after so many races. */
export function seasonShare(races: number, { firstShare, fullShare, fullShareRaces }: BlendSettings): number {
  if (races === 0) return 0;
  const progress = races >= fullShareRaces ? 1 : clamp((races - 1) / (fullShareRaces - 1), 0, 1);
  return firstShare + progress * (fullShare - firstShare);
}
