import { expect, test } from 'vitest';
import { range } from '../collections.ts';
import { fitNetwork } from './backpropagation.ts';
import { classLoss, fitForest } from './boosting.ts';
import { chanceOfAtLeast, drawPoisson, expectedGroups } from './counts.ts';
import { convolve, distributionOf, quantile } from './distribution.ts';
import { networkPredictor } from './network.ts';
import { seededRandom } from './random.ts';
import { fitLogistic, fitPoisson, fitRidge } from './regression.ts';
import { forestPredictor, softmax } from './trees.ts';

test('ridge finds a line, and its penalty shrinks it', () => {
  const line = [0, 1, 2].map((step) => ({ features: [1, step], value: 3 + 2 * step }));
  expect(fitRidge(line, 0)).toEqual([expect.closeTo(3), expect.closeTo(2)]);
  expect(fitRidge([{ features: [1], value: 6 }], 2)).toEqual([expect.closeTo(2)]);
});

test('Poisson regression recovers the rates that made the counts', () => {
  const random = seededRandom(1);
  const counts = range(1, 20_000).map(() => {
    const [level, exposure] = [random(), 2 * random()];
    return { features: [1, level], exposure, value: drawPoisson(exposure * Math.exp(-1 + 1.5 * level), random) };
  });
  expect(fitPoisson(counts, 0.01)).toEqual([expect.closeTo(-1, 1), expect.closeTo(1.5, 1)]);
});

test('logistic regression recovers the odds that made the outcomes', () => {
  const random = seededRandom(1);
  const outcomes = range(1, 20_000).map(() => {
    const level = 4 * random();
    return { features: [1, level], value: Number(random() < 1 / (1 + Math.exp(2 - level))) };
  });
  expect(fitLogistic(outcomes, 0.01)).toEqual([expect.closeTo(-2, 1), expect.closeTo(1, 1)]);
});

const TREES = { trees: 30, leaves: 3, learningRate: 0.2, penalty: 5, rowShare: 0.8, featureShare: 1 };
const NETWORK = { units: 8, epochs: 12, batch: 64, learningRate: 0.02, weightDecay: 0.01 };

test.each([
  ['boosted trees', (...data) => forestPredictor(fitForest(...data, TREES))],
  ['networks', (...data) => networkPredictor(fitNetwork(...data, NETWORK))],
])('%s learn chances that depend on two features together, and ignore one that never varied', (_, learn) => {
  const random = seededRandom(1);
  const rows = range(1, 6000).map(() => [random(), Math.floor(3 * random()), random(), 0]);
  const classes = rows.map(([level, kind]) => Number(random() < (level > 0.5 && kind === 2 ? 0.9 : 0.2)));
  const scoresOf = learn(['level', 'kind', 'noise', 'constant'], rows, 2, classLoss(classes));
  const chances = [
    [0.8, 2, 0.5, 0],
    [0.8, 1, 0.5, 0],
    [0.2, 2, 0.5, 0],
  ].map((row) => softmax(scoresOf(row))[1]);
  expect(chances).toEqual([0.9, 0.2, 0.2].map((chance) => expect.closeTo(chance, 1)));
  expect(scoresOf([0.8, 2, 0.5, 50])).toEqual(scoresOf([0.8, 2, 0.5, 0]));
});

test('trees find their features by name', () => {
  const stump = { outputs: 1, names: ['age', 'price'], features: [1, -1, -1], thresholds: [5], leaves: [-500, 500] };
  const scoresOf = forestPredictor(stump, ['price', 'new', 'age']);
  expect([scoresOf([4, 9, 9]), scoresOf([6, 0, 0])]).toEqual([[-1], [1]]);
  expect(() => forestPredictor(stump, ['age', 'cost'])).toThrow('"price" that is gone');
});

test('counts', () => {
  expect(expectedGroups(1.4, 2)).toBeCloseTo((1.4 - (1 - Math.exp(-2.8)) / 2) / 2, 6);
  expect(chanceOfAtLeast(2, 1, 0)).toBeCloseTo(1 - 2 / Math.E, 6);
  // With a dispersion of 1 the count is geometric.
  expect(chanceOfAtLeast(3, 1, 1)).toBeCloseTo(1 / 8, 6);
});

test('distributions', () => {
  const coin = distributionOf([-1, 1]);
  expect(convolve(coin, coin)).toEqual({ lowest: -2, chances: [0.25, 0, 0.5, 0, 0.25] });
  expect([0.25, 0.26, 0.9].map((share) => quantile(convolve(coin, coin), share))).toEqual([-2, 0, 2]);
});
