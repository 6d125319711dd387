import { clamp } from '../../math/statistics.ts';

/** The weights of the `blend` model. */
export interface BlendSettings extends Readonly<typeof BLEND_DEFAULTS> {}

export const BLEND_DEFAULTS = {
  /** This season's share after one race. */
  firstShare: 0.5,
  /** This season's share from `fullShareRaces` on. */
  fullShare: 0.75,
  fullShareRaces: 10,
  /** What a race of this season weighs against the one after it. */
  raceDecay: 0.95,
  /** What an earlier season weighs against the one after it. */
  seasonDecay: 0.75,
  /** How many earlier seasons count. */
  seasons: 4,
  /** How far results at the circuit replace whole seasons, where the asset has raced there. */
  circuitShare: 1,
  /** How much of the gap between two cars goes with a driver's change of team. */
  carShare: 1,
  /** What each race after the first weighs in the horizon. */
  laterWeight: 0.7,
};

/** This season's share of the blend, after so many races. */
export function seasonShare(races: number, { firstShare, fullShare, fullShareRaces }: BlendSettings): number {
  if (races === 0) return 0;
  const progress = races >= fullShareRaces ? 1 : clamp((races - 1) / (fullShareRaces - 1), 0, 1);
  return firstShare + progress * (fullShare - firstShare);
}
