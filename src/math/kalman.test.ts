import { expect, test } from 'vitest';
import { cholesky, covarianceOf, createBelief, evolve, meanOf, normalQuantile, observe } from './kalman.ts';

test('a reading of a sum is shared out by variance, and leaves its parts opposed', () => {
  const belief = createBelief(2);
  evolve(belief, 0, 1, Math.sqrt(3));
  evolve(belief, 1, 1, 1);
  const total = [
    [0, 1],
    [1, 1],
  ] as const;
  observe(belief, total, 10, 1);
  expect([...belief.mean]).toEqual([expect.closeTo(6), expect.closeTo(2)]);
  expect(covarianceOf(belief, total)).toBeCloseTo(0.8);
  expect(belief.covariance[0][1]).toBeCloseTo(-0.6);

  evolve(belief, 0, 0.5, 1);
  expect(meanOf(belief, total)).toBeCloseTo(5);
  expect([...belief.covariance[0]]).toEqual([expect.closeTo(1.3), expect.closeTo(-0.3)]);
});

test('the Cholesky factor allows a quantity that another fixes', () => {
  const lower = cholesky([
    [4, 2, 2],
    [2, 1, 1],
    [2, 1, 10],
  ]);
  expect(lower.map((row) => [...row])).toEqual([[2], [1, 0], [1, 0, 3]]);
});

test.each([
  [0.005, -2.576],
  [0.1, -1.282],
  [0.5, 0],
  [0.975, 1.96],
])('the normal quantile at %f is %f', (share, value) => {
  expect(Math.abs(normalQuantile(share) - value)).toBeLessThan(0.01);
});
