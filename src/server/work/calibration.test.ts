import { expect, test } from 'vitest';
import { range } from '../../collections.ts';
import { calibrationOf } from './calibration.ts';

test('bands hold equal numbers of forecasts, lowest first', () => {
  const scored = range(1, 40).map((forecast) => ({ forecast, outcome: 2 * forecast }));
  expect(calibrationOf(scored.toReversed())).toEqual([
    { forecast: 10.5, outcome: 21, count: 20 },
    { forecast: 30.5, outcome: 61, count: 20 },
  ]);
});

test('equal forecasts share a band', () => {
  const scored = range(1, 100).map((index) => ({ forecast: index > 80 ? 5 : 0, outcome: index % 2 }));
  expect(calibrationOf(scored).map(({ count }) => count)).toEqual([80, 20]);
});

test('no forecasts give no bands', () => {
  expect(calibrationOf([])).toEqual([]);
});
