// How fast the pace filter learns is set by its own surprises (adaptive process noise). If a quantity drifts no faster
// than assumed, the corrections to it cancel out: their fading sum m has the variance v that the filter expects. So
// before each round it gets the further variance
//   surpriseGain × max(0, m² − v)
// and a car or driver that keeps surprising the same way is caught up with sooner.
import { type Belief, evolve } from '../../../math/kalman.ts';
import type { PaceSettings } from './parameters.ts';

/** Returns a function that wraps one round's learning, for the quantities at these indices. */
export function surpriseTracker(
  belief: Belief,
  { surpriseGain, surpriseKept }: PaceSettings,
): (indices: readonly number[], learnRound: () => void) => void {
  const { mean, covariance } = belief;
  const corrections = new Float64Array(mean.length);
  const expected = new Float64Array(mean.length);
  return (indices, learnRound) => {
    for (const index of indices) {
      const excess = Math.max(0, corrections[index] ** 2 - expected[index]);
      evolve(belief, index, 1, Math.sqrt(surpriseGain * excess));
    }
    const before = indices.map((index) => ({ index, pace: mean[index], variance: covariance[index][index] }));
    learnRound();
    for (const { index, pace, variance } of before) {
      corrections[index] = surpriseKept * corrections[index] + mean[index] - pace;
      expected[index] = surpriseKept ** 2 * expected[index] + variance - covariance[index][index];
    }
  };
}
