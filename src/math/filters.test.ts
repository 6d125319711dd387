import { expect, test } from 'vitest';
import { filterStates, fitHmm } from './hmm.ts';
import { filterLevel, smoothLevel } from './level-filter.ts';

const still = { prior: { mean: 0, variance: 1, noise: 1 }, drift: 0, adaptation: 0 };
const close = (values) => values.map((value) => expect.closeTo(value, 6));

test('a level that never moves is the mean, with the prior as one more value', () => {
  expect(filterLevel([2, 4, 6], still).map(({ mean }) => mean)).toEqual(close([1, 2, 3]));
  expect(smoothLevel([2, 4, 6], still).map(({ mean }) => mean)).toEqual(close([3, 3, 3]));
});

test('the noise follows the residuals', () => {
  const noiseOf = (values) => filterLevel(values, { ...still, adaptation: 0.3 }).at(-1).noise;
  expect(noiseOf([0, 0, 0, 0])).toBeLessThan(1);
  expect(noiseOf([5, -5, 5, -5])).toBeGreaterThan(10);
});

const twoStates = {
  initial: [0.5, 0.5],
  transitions: [
    [0.9, 0.1],
    [0.1, 0.9],
  ],
  means: [[0], [10]],
  variances: [[1], [1]],
};

test('an observation that fits both states alike leaves the chances to the transitions', () => {
  expect(filterStates(twoStates, [[0], [5]])[1]).toEqual(close([0.9, 0.1]));
});

test('Baum-Welch adds what it sees to the prior', () => {
  const fitted = fitHmm([[[0], [12], [12], [12]]], twoStates, { priorCount: 1, iterations: 3, leastVariances: [0.1] });
  expect(fitted.means.flat()).toEqual(close([0, 11.5]));
  expect(fitted.transitions.flat()).toEqual(close([0.45, 0.55, 0.1 / 3, 2.9 / 3]));
});
