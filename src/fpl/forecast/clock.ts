import { HOUR, type Instant } from '../../time.ts';
import type { Snapshot } from '../data/snapshot.ts';

/**
 * The moment that models take for now: the latest that is a whole number of hours before the next deadline. They count
 * days since news and matches, so on the true clock no two forecasts of the same data would be quite the same.
 */
export function forecastClock({ asOf, gameweeks, nextGameweek }: Snapshot): Instant {
  const deadline = gameweeks.find(({ id }) => id === nextGameweek)?.deadline ?? asOf;
  return deadline - Math.ceil((deadline - asOf) / HOUR) * HOUR;
}

export function onForecastClock(snapshot: Snapshot): Snapshot {
  return { ...snapshot, asOf: forecastClock(snapshot) };
}
