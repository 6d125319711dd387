import { mean, sumBy } from '../src/math/statistics.ts';

/** Of the mean of two or more independent values. */
export function standardError(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sumBy(values, (value) => (value - centre) ** 2) / (values.length - 1) / values.length);
}
