import { sumBy } from './statistics.ts';

/** How one choice fares over many scenarios. */
export interface Regret {
  /** The share of the scenarios in which it is best. Ties are shared, so the shares add up to 1. */
  readonly share: number;
  /** How far it falls short of each scenario's best choice, on average. */
  readonly regret: number;
}

/** Values closer than this differ only by rounding. */
const TIE = 1e-6;

/** @param values By scenario, and then by choice. */
export function regretsOf(values: readonly (readonly number[])[]): Regret[] {
  const shortfalls = values.map((row) => row.map((value) => Math.max(...row) - value));
  const isBest = (shortfall: number): boolean => shortfall < TIE;
  return values[0].map((_, choice) => ({
    share: sumBy(shortfalls, (row) => Number(isBest(row[choice])) / row.filter(isBest).length) / values.length,
    regret: sumBy(shortfalls, (row) => row[choice]) / values.length,
  }));
}
