import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pitchwall } from '../../../test/support/command.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { demoFpl } from '../../demo/fpl.ts';
import { mean } from '../../math/statistics.ts';
import { backtest } from './index.ts';
import { shareCovered } from './rows.ts';
import { rankCorrelation } from './score.ts';

const archive = await demoFpl().archive(['2025-26']);
const options = { models: ['kalman'], gameweeks: { first: 9, last: 9 } };

test('scores the same rows 1, 3 and 8 weeks ahead, by the forecasts that it gives back', async () => {
  const { scores, forecasts } = await backtest(archive, options);
  const rows = archive.seasons[0].matches.flatMap((match) => match.rows).filter((row) => row.gameweek === 9);
  const own = scores.filter(({ model }) => model === 'kalman');
  expect(own.map((score) => [score.weeksAhead, score.rows])).toEqual([1, 3, 8].map((ahead) => [ahead, rows.length]));
  const means = new Map(forecasts.map((each) => [each.playerId, each.mean]));
  expect(own[0].mse).toBeCloseTo(mean(rows.map((row) => (row.points - (means.get(row.playerId) ?? 0)) ** 2)), 9);
});

test('stops when it is told to', async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('Enough'));
  await expect(backtest(archive, { ...options, onProgress, signal: controller.signal })).rejects.toThrow('Enough');
});

test('refuses a period that was not played', async () => {
  await expect(backtest(archive, { season: '2010-11' })).rejects.toThrow('season: no played match');
  await expect(backtest(archive, { gameweeks: { first: 30, last: 31 } })).rejects.toThrow('within 1-21');
});

test('an outcome counts by its share of the interval', () => {
  expect([shareCovered(0, 1), shareCovered(0.3, 0.4), shareCovered(0.85, 0.95), shareCovered(1, 1)]).toEqual(
    [0.8, 1, 0.5, 0].map((share) => expect.closeTo(share, 9)),
  );
});

test('ties share a rank', () => {
  expect(rankCorrelation([1, 2, 3], [5, 5, 9])).toBeCloseTo(Math.sqrt(0.75));
  expect(rankCorrelation([1, 2], [4, 4])).toBeNull();
});

test('the command prints calibration and writes the forecasts', async () => {
  const home = scratchFolder();
  const path = join(home, 'forecasts.csv');
  const flags = ['--demo', '--gameweeks', '3', '--horizon', '1', '--model', 'match', '--home', home];
  const { stdout } = await pitchwall(['fpl', 'backtest', ...flags, '--forecasts', path]);
  expect(stdout).toContain('Calibration of match');
  expect(readFileSync(path, 'utf8')).toMatch(/^gameweek,element,expected_points,variance\r?\n3,\d+,/);
}, 30_000);
