import { range } from '../../collections.ts';
import { clamp, mean } from '../../math/statistics.ts';
import type { ModelRecord } from '../shapes/record.ts';

const MOST_BANDS = 10;
/** With fewer forecasts than this, a band's mean outcome is mostly luck. */
const LEAST_IN_BAND = 20;

/** Forecasts in bands of equal size, lowest first, each with its mean forecast and mean outcome. */
export function calibrationOf(scored: readonly { forecast: number; outcome: number }[]): ModelRecord['calibration'] {
  const sorted = scored.toSorted((one, other) => one.forecast - other.forecast);
  const bands = Math.min(sorted.length, clamp(Math.floor(sorted.length / LEAST_IN_BAND), 2, MOST_BANDS));
  return range(0, bands - 1).map((band) => {
    const members = sorted.slice((band * sorted.length) / bands, ((band + 1) * sorted.length) / bands);
    return {
      forecast: mean(members.map(({ forecast }) => forecast)),
      outcome: mean(members.map(({ outcome }) => outcome)),
      count: members.length,
    };
  });
}
