import { Matrix, solve } from 'ml-matrix';
import { sumBy } from './statistics.ts';

interface Observation {
  readonly features: readonly number[];
  readonly value: number;
  /** 1 by default. */
  readonly weight?: number;
}

/** A count, with the time or opportunity in which it was made. */
export interface Count extends Observation {
  readonly exposure: number;
}

export function dot(coefficients: readonly number[], features: readonly number[]): number {
  let total = 0;
  for (let index = 0; index < features.length; index++) total += coefficients[index] * features[index];
  return total;
}

/** Minimises Σ weight (value - β·features)² + penalty |β|². For an intercept, include a constant feature. */
export function fitRidge(observations: readonly Observation[], penalty: number): number[] {
  const size = observations[0].features.length;
  const gram = Array.from({ length: size }, () => new Float64Array(size));
  const moments = new Array<number>(size).fill(0);
  for (const { features, value, weight = 1 } of observations) {
    for (let row = 0; row < size; row++) {
      const weighted = weight * features[row];
      if (weighted === 0) continue;
      moments[row] += weighted * value;
      for (let column = 0; column < size; column++) gram[row][column] += weighted * features[column];
    }
  }
  return solve(new Matrix(gram).add(Matrix.eye(size, size, penalty)), Matrix.columnVector(moments)).to1DArray();
}

/** Newton's method settles within a few steps. The tolerance is finer than fitted files are stored. */
const MOST_STEPS = 25;
const TOLERANCE = 1e-4;

/** Poisson regression, E[value] = exposure × exp(β·features), by iteratively reweighted ridge regression. */
export function fitPoisson(counts: readonly Count[], penalty: number): number[] {
  const exposed = counts.filter((count) => count.exposure > 0);
  const overall = (sumBy(exposed, ({ value }) => value) + 1) / sumBy(exposed, ({ exposure }) => exposure);
  const step = (logRateOf: (count: Count) => number): number[] =>
    fitRidge(
      exposed.map((count) => {
        const logRate = logRateOf(count);
        const expected = count.exposure * Math.exp(logRate);
        const value = logRate + (count.value - expected) / expected;
        return { features: count.features, value, weight: (count.weight ?? 1) * expected };
      }),
      penalty,
    );
  // Starting between each count and the overall rate keeps the first step from overshooting.
  const start = step(({ value, exposure }) => Math.log((value / exposure + overall) / 2));
  return settle(start, (previous) => step(({ features }) => dot(previous, features)));
}

/** Logistic regression, log odds that the value is 1 = β·features, by the same method. */
export function fitLogistic(observations: readonly Omit<Observation, 'weight'>[], penalty: number): number[] {
  const start = observations[0].features.map(() => 0);
  return settle(start, (previous) =>
    fitRidge(
      observations.map(({ features, value }) => {
        const logOdds = dot(previous, features);
        const chance = 1 / (1 + Math.exp(-logOdds));
        const weight = chance * (1 - chance);
        return { features, value: logOdds + (value - chance) / weight, weight };
      }),
      penalty,
    ),
  );
}

function settle(start: number[], step: (previous: readonly number[]) => number[]): number[] {
  let coefficients = start;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const previous = coefficients;
    coefficients = step(previous);
    if (coefficients.every((value, index) => Math.abs(value - previous[index]) < TOLERANCE)) break;
  }
  return coefficients;
}
