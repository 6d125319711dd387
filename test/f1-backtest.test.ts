import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { accuraciesOf } from '../src/f1/backtest/index.ts';
import { EMPTY_ARCHIVE } from '../src/f1/data/archive.ts';
import { readFolder } from '../src/f1/data/feeds/folder.ts';
import { backtest } from '../src/f1/index.ts';
import { resolveSettings } from '../src/io/settings.ts';
import { pitchwall } from './support/command.ts';
import { startLoopback } from './support/loopback.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const DEMO = 'f1 backtest --demo --season 2025 --rounds 3-4 --weekends 200';

test('accuracy counts only those who took part, with an interval’s ends inside it', () => {
  const row = (mean, points) => ({ kind: 'driver', mean, low: 0, high: 10, points });
  expect(accuraciesOf([row(9, 10), row(5, -2), row(50, null)]).drivers).toEqual({
    count: 2,
    rmse: 5,
    mae: 4,
    bias: 3,
    coverage: 0.5,
  });
});

test('reports every model as text, JSON and CSV', async () => {
  expect((await pitchwall(DEMO)).stdout).toMatch(/rounds 3-4.*Drivers \(40 .*race.*blend.*mean.*price.*Constructors/s);
  const { rounds, models } = JSON.parse((await pitchwall(`${DEMO} --json`)).stdout);
  expect(rounds).toEqual([3, 4]);
  expect(models.map(({ forecasts, rounds }) => [forecasts.length, rounds.length])).toEqual(Array(4).fill([60, 2]));
  const [header, ...lines] = (await pitchwall(`${DEMO} --csv --model mean`)).stdout.trim().split('\n');
  expect(header).toBe('season,model,asset_type,count,rmse,mae,bias,coverage');
  expect(lines).toEqual([expect.stringMatching(/^2025,mean,driver,40,/), expect.stringMatching(/constructor,20,/)]);
});

test('writes the default model’s forecasts', async () => {
  const path = join(scratchFolder(), 'forecasts.csv');
  const [best] = JSON.parse((await pitchwall(`${DEMO} --json --forecasts ${path}`)).stdout).models[0].forecasts;
  expect(readFileSync(path, 'utf8').split('\n').slice(0, 2)).toEqual([
    'round,asset_type,ergast_id,expected_points',
    `3,${best.kind},${best.ergastId},${best.mean.toFixed(3)}`,
  ]);
});

test.each([
  ['--season 2019', /--season: .* Choose from 2024, 2025, 2026/],
  ['--rounds 9-3', /--rounds/],
  ['--rounds 28-30', /--rounds: .* Choose within 1-/],
  ['--model oracle', /--model: .*race, blend, mean, price/],
  ['--rounds 2 --model price --forecasts no/such/folder.csv', /--forecasts: /],
])('refuses %s', async (flags, message) => {
  const { status, stdout, stderr } = await pitchwall(`f1 backtest --demo ${flags}`);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
});

test('never syncs', async () => {
  const server = await startLoopback((_url, response) => response.writeHead(404).end());
  const env = { PITCHWALL_ERGAST_URL: server.url, PITCHWALL_F1_FANTASY_URL: server.url };
  const { stderr } = await pitchwall('f1 backtest', env).finally(() => server.close());
  expect(stderr).toMatch(/no official points are stored/);
  expect(server.requests).toEqual([]);
});

describe.skipIf(!hasRecordings)('on the recorded seasons', () => {
  test('the baselines give their known errors, and the race model beats both', async () => {
    const archive = await readFolder(recorded('f1'), EMPTY_ARCHIVE, resolveSettings({}));
    const errors = (model, season = 2024) => {
      const [{ drivers, constructors }] = backtest(archive, { season, model, weekends: 1000 }).models;
      return [drivers, constructors].map(({ rmse }) => Number(rmse.toFixed(2)));
    };
    expect(errors('price')).toEqual([13.61, 21.42]);
    expect(errors('mean')).toEqual([12.72, 19.83]);
    expect(errors('price', 2025)).toEqual([14.13, 24.48]);
    expect(errors('mean', 2025)).toEqual([14.16, 22.86]);
    expect(errors('mean', 2026)).toEqual([16.47, 26.34]);
    const [drivers, constructors] = errors('race');
    expect(drivers).toBeLessThan(12.72);
    expect(constructors).toBeLessThan(19.83);
  });
});
