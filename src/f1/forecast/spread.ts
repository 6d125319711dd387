import { type Distribution, distributionOf, expectation } from '../../math/distribution.ts';
import type { Race } from '../data/archive.ts';
import { absentPoints } from '../rules/seasons.ts';
import type { Rules } from '../rules/types.ts';
import type { AssetDraws, Prediction, RaceForecast } from './types.ts';

type Spread = Omit<RaceForecast, 'round'>;

/** The share of outcomes that lies beyond each end of an 80% interval, and that many standard deviations. */
const TAIL = { share: 0.1, deviations: 1.2816 };

export function spreadOfDraws({ points, noNegativePoints }: AssetDraws): Spread {
  const distribution = distributionOf(points);
  const mean = expectation(distribution);
  return {
    mean,
    variance: expectation(distribution, (value) => (value - mean) ** 2),
    low: cutNear(distribution, TAIL.share),
    high: Math.max(cutNear(distribution, TAIL.share), cutNear(distribution, 1 - TAIL.share) - 1),
    noNegativeMean: noNegativePoints.reduce((total, each) => total + each, 0) / points.length,
  };
}

/** For a model that knows only moments, the interval is a normal distribution's. */
export function spreadOfMoments({ mean, variance, noNegativeMean }: Omit<Spread, 'low' | 'high'>): Spread {
  const reach = TAIL.deviations * Math.sqrt(variance);
  return { mean, variance, low: mean - reach, high: mean + reach, noNegativeMean };
}

/** A listed driver without a seat scores the game's penalty for absence. */
export function absence(races: readonly Race[], rules: Rules): Prediction {
  return {
    basis: 'absent',
    races: races.map(({ round, sprintAt }) => ({
      round,
      ...spreadOfMoments({ mean: absentPoints(rules, sprintAt !== undefined), variance: 0, noNegativeMean: 0 }),
    })),
  };
}

/** The whole number with nearest to this share below it. Plain quantiles would round both ends of an interval outwards. */
function cutNear({ lowest, chances }: Distribution, share: number): number {
  let [index, below] = [0, 0];
  while (below + chances[index] / 2 < share) below += chances[index++];
  return lowest + index;
}
