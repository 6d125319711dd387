import { CERTAIN_ZERO, convolve, type Distribution, expectation, quantile } from '../../math/distribution.ts';
import type { GameweekForecast, Moments } from './types.ts';

/** A blank is this many points or fewer; a haul is this many or more. */
export const BLANK_POINTS = 2;
export const HAUL_POINTS = 10;

/** A distribution of points in a manager's terms. */
export interface Spread {
  /** The points that he stays at or under 10%, 25%, 50%, 75% and 90% of the time. */
  readonly quantiles: Readonly<Record<'p10' | 'p25' | 'p50' | 'p75' | 'p90', number>>;
  readonly blankChance: number;
  readonly haulChance: number;
}

export function spreadOf(distribution: Distribution): Spread {
  const [p10, p25, p50, p75, p90] = [0.1, 0.25, 0.5, 0.75, 0.9].map((share) => quantile(distribution, share));
  return {
    quantiles: { p10, p25, p50, p75, p90 },
    blankChance: expectation(distribution, (points) => Number(points <= BLANK_POINTS)),
    haulChance: expectation(distribution, (points) => Number(points >= HAUL_POINTS)),
  };
}

/** A gameweek's distribution of points, if the model gives one for each of its fixtures. */
export function gameweekDistribution({ fixtures }: GameweekForecast): Distribution | undefined {
  const parts = fixtures.flatMap(({ distribution }) => distribution ?? []);
  return parts.length === fixtures.length ? parts.reduce(convolve, CERTAIN_ZERO) : undefined;
}

export function deviationsOf(distribution: Distribution): Omit<Moments, 'mean'> {
  const mean = expectation(distribution);
  return {
    variance: expectation(distribution, (points) => (points - mean) ** 2),
    downside: Math.sqrt(expectation(distribution, (points) => Math.min(0, points - mean) ** 2)),
  };
}
