import { groupBy, range } from '../../collections.ts';
import { clamp, mean } from '../../math/statistics.ts';
import type { ModelRecord } from '../shapes/record.ts';

const MOST_BANDS = 10;
/** With fewer forecasts than this, a band's mean outcome is mostly luck. */
const LEAST_IN_BAND = 20;

/** Forecasts in bands of about equal size, lowest first, each with its mean forecast and mean outcome. */
export function calibrationOf(scored: readonly { forecast: number; outcome: number }[]): ModelRecord['calibration'] {
  const sorted = scored.toSorted((one, other) => one.forecast - other.forecast);
  const count = clamp(Math.floor(sorted.length / LEAST_IN_BAND), 2, MOST_BANDS);
  const floors = range(0, count - 1).map((band) => sorted[Math.floor((band * sorted.length) / count)]?.forecast);
  // Going by value keeps equal forecasts, such as a baseline's many zeros, in one band.
  const bands = groupBy(sorted, ({ forecast }) => floors.findLastIndex((floor) => floor <= forecast));
  return [...bands.values()].map((members) => ({
    forecast: mean(members.map(({ forecast }) => forecast)),
    outcome: mean(members.map(({ outcome }) => outcome)),
    count: members.length,
  }));
}
