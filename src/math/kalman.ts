/** A Kalman filter over many quantities, with one sparse reading at a time. Beliefs are updated in place. */

export interface Belief {
  readonly mean: Float64Array;
  /** By rows. */
  readonly covariance: readonly Float64Array[];
}

/** A weighted sum of the quantities, as pairs of an index and its weight. */
export type Reading = readonly (readonly [index: number, weight: number])[];

/** Everything at exactly 0. */
export function createBelief(size: number): Belief {
  return { mean: new Float64Array(size), covariance: Array.from({ length: size }, () => new Float64Array(size)) };
}

export function copyBelief({ mean, covariance }: Belief): Belief {
  return { mean: mean.slice(), covariance: covariance.map((row) => row.slice()) };
}

/** quantity ← kept × quantity + noise with this standard deviation. */
export function evolve({ mean, covariance }: Belief, index: number, kept: number, spread: number): void {
  mean[index] *= kept;
  for (let other = 0; kept !== 1 && other < mean.length; other++) {
    covariance[index][other] *= kept;
    covariance[other][index] *= kept;
  }
  covariance[index][index] += spread ** 2;
}

export function meanOf({ mean }: Belief, reading: Reading): number {
  return reading.reduce((total, term) => total + term[1] * mean[term[0]], 0);
}

export function covarianceOf({ covariance }: Belief, one: Reading, other: Reading = one): number {
  let total = 0;
  for (const row of one) for (const column of other) total += row[1] * column[1] * covariance[row[0]][column[0]];
  return total;
}

/** Learns that the reading, plus noise with this variance, came out at `value`. */
export function observe(belief: Belief, reading: Reading, value: number, noise: number): void {
  const { mean, covariance } = belief;
  const size = mean.length;
  const innovation = value - meanOf(belief, reading);
  const variance = covarianceOf(belief, reading) + noise;
  const shared = new Float64Array(size);
  for (const [index, weight] of reading) {
    const row = covariance[index];
    for (let other = 0; other < size; other++) shared[other] += weight * row[other];
  }
  for (let index = 0; index < size; index++) {
    const gain = shared[index] / variance;
    if (gain === 0) continue;
    mean[index] += gain * innovation;
    const row = covariance[index];
    for (let other = 0; other < size; other++) row[other] -= gain * shared[other];
  }
}

/** Below this, a variance is rounding error. */
const NO_VARIANCE = 1e-12;

/** The rows of the lower triangle L with L Lᵀ = covariance. Unlike ml-matrix's, it takes quantities that are certain. */
export function cholesky(covariance: readonly ArrayLike<number>[]): Float64Array[] {
  const lower = covariance.map((_, row) => new Float64Array(row + 1));
  for (let row = 0; row < lower.length; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = covariance[row][column];
      for (let inner = 0; inner < column; inner++) rest -= lower[row][inner] * lower[column][inner];
      if (column === row) lower[row][row] = rest > NO_VARIANCE ? Math.sqrt(rest) : 0;
      else if (lower[column][column] > 0) lower[row][column] = rest / lower[column][column];
    }
  }
  return lower;
}

/** A belief that is certain of one draw from this one. */
export function drawBelief({ mean, covariance }: Belief, normal: () => number): Belief {
  const shocks = mean.map(() => normal());
  const lower = cholesky(covariance);
  return {
    mean: mean.map((centre, index) =>
      lower[index].reduce((total, part, other) => total + part * shocks[other], centre),
    ),
    covariance: createBelief(mean.length).covariance,
  };
}

/** The standard normal's quantile by Tukey's lambda curve, within 0.01 from 0.5% to 99.5%. */
export function normalQuantile(share: number): number {
  return 4.91 * (share ** 0.14 - (1 - share) ** 0.14);
}
