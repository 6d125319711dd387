import { join } from 'node:path';
import { memoised } from '../../io/memo-folder.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { historyDigest } from '../data/store/read.ts';
import { forecastClock } from '../forecast/clock.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';

/** Each takes about 4 MB. */
const MOST_KEPT = 6;

/**
 * `forecast`, kept in the store's folder between runs, for snapshots just as the store gave them.
 * @param build Tells this code, with its fitted parameters, from any other.
 */
export function cachedForecast(home: string, build: string): typeof forecast {
  return (snapshot, given = {}) => {
    const history = historyDigest(snapshot);
    if (history === undefined) return forecast(snapshot, given);
    const options = forecastOptionsOf(given);
    const fields = Object.keys(snapshot).filter((field) => !['history', 'asOf', 'priceProjection'].includes(field));
    const facts = fields.map((field) => snapshot[field as keyof Snapshot]);
    const key = JSON.stringify([build, options, forecastClock(snapshot), history, facts]);
    return memoised(join(home, 'cache'), MOST_KEPT, key, () => forecast(snapshot, options));
  };
}

/** Leaves out what only the planner reads, so that a change of controls finds the same forecast. */
function forecastOptionsOf(given: ForecastOptions): ForecastOptions {
  const { model, horizon, place, seed, minutes, simulations, window, clubWindow, priors } = given;
  const options = { model, horizon, place, seed, minutes, simulations, window, clubWindow, priors };
  return options satisfies Record<keyof ForecastOptions, unknown>;
}
