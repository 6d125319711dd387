import { expect, test } from 'vitest';
import { createBelief, evolve, observe } from '../../../math/kalman.ts';
import { STARTING_PACE } from './parameters.ts';
import { surpriseTracker } from './surprise.ts';

/** What is believed, after these readings, of a quantity that was thought to be near 0. */
function learned(readings: readonly number[], surpriseGain: number): number {
  const belief = createBelief(1);
  evolve(belief, 0, 1, 0.15);
  const adapting = surpriseTracker(belief, { ...STARTING_PACE, surpriseGain });
  for (const reading of readings) adapting([0], () => observe(belief, [[0, 1]], reading, 0.25));
  return belief.mean[0];
}

test('surprises that all point one way are learned sooner', () => {
  const readings = [1, 1, 1, 1, 1, 1];
  expect(learned(readings, 1)).toBeGreaterThan(1.3 * learned(readings, 0));
});

test('luck of the expected size changes nothing', () => {
  const readings = [0.4, -0.4, 0.4, -0.4, 0.4];
  expect(learned(readings, 1)).toBe(learned(readings, 0));
});
