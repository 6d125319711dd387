import type { Random } from '../../../math/random.ts';
import { dot } from '../../../math/regression.ts';
import { sum } from '../../../math/statistics.ts';
import type { PitStopRules } from '../../rules/types.ts';

/** Roughly how often a best stop falls in each band, slowest first. Each team's chances are tilted from these. */
const BAND_SHAPE = [0.2, 0.35, 0.3, 0.13, 0.02];
const TILT = { most: 8, halvings: 16 };

/** A function that draws one race's pit-stop points for each team, around these means. */
export function pitStopDrawer(
  means: readonly number[],
  rules: PitStopRules,
  random: Random,
): (points: Uint8Array) => void {
  if (rules.kind === 'ranked') {
    const weights = Float64Array.from(means);
    return (points) => {
      points.fill(0);
      for (const award of rules.awards) points[drawIndex(weights, random)] += award;
    };
  }
  // The quickest stop goes to the better crews more than in proportion. It is drawn apart, which keeps the means exact.
  const squares = Float64Array.from(means, (mean) => mean ** 2);
  const bands = means.map((mean) => bandChances(mean - (rules.quickest * mean ** 2) / sum(squares), rules.awards));
  return (points) => {
    for (let team = 0; team < bands.length; team++) points[team] = rules.awards[drawIndex(bands[team], random)];
    points[drawIndex(squares, random)] += rules.quickest;
  };
}

/** An index in proportion to its weight, or -1 if none has any. */
export function drawIndex(weights: Float64Array, random: Random): number {
  let total = 0;
  for (let index = 0; index < weights.length; index++) total += weights[index];
  let left = random() * total;
  for (let index = 0; index < weights.length; index++) {
    left -= weights[index];
    if (left < 0) return index;
  }
  return -1;
}

function bandChances(mean: number, awards: readonly number[]): Float64Array {
  const tilted = (tilt: number): number[] => BAND_SHAPE.map((chance, band) => chance * Math.exp(tilt * band));
  let tilt = 0;
  for (let halving = 1; halving <= TILT.halvings; halving++) {
    const weights = tilted(tilt);
    tilt += (Math.sign(mean - dot(weights, awards) / sum(weights)) * TILT.most) / 2 ** halving;
  }
  return Float64Array.from(tilted(tilt));
}
