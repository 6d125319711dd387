import { sumBy } from './statistics.ts';

/** A distribution over whole numbers: `chances[i]` is the chance of `lowest + i`. */
export interface Distribution {
  readonly lowest: number;
  readonly chances: readonly number[];
}

export const CERTAIN_ZERO: Distribution = { lowest: 0, chances: [1] };

export function distributionOf(draws: ArrayLike<number>): Distribution {
  let [lowest, highest] = [draws[0], draws[0]];
  for (let index = 1; index < draws.length; index++) {
    if (draws[index] < lowest) lowest = draws[index];
    if (draws[index] > highest) highest = draws[index];
  }
  const counts = new Array<number>(highest - lowest + 1).fill(0);
  for (let index = 0; index < draws.length; index++) counts[draws[index] - lowest]++;
  return { lowest, chances: counts.map((count) => count / draws.length) };
}

/** The distribution of the sum of two independent numbers. */
export function convolve(one: Distribution, other: Distribution): Distribution {
  const chances = new Array<number>(one.chances.length + other.chances.length - 1).fill(0);
  for (const [first, chance] of one.chances.entries()) {
    for (let second = 0; second < other.chances.length; second++)
      chances[first + second] += chance * other.chances[second];
  }
  return { lowest: one.lowest + other.lowest, chances };
}

export function expectation({ lowest, chances }: Distribution, measure = (value: number): number => value): number {
  return sumBy(chances.keys(), (index) => chances[index] * measure(lowest + index));
}

/** The lowest value with at least this share of the distribution at or below it. */
export function quantile({ lowest, chances }: Distribution, share: number): number {
  let covered = 0;
  for (const [index, chance] of chances.entries()) {
    covered += chance;
    if (covered >= share - 1e-9) return lowest + index;
  }
  return lowest + chances.length - 1;
}
