import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { pitchwall } from './support/command.ts';
import { inventedErgast } from './support/invented-ergast.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { scratchFolder } from './support/scratch.ts';

const RACE = 'results --season 2024 --round 1';
let server: Loopback;
let home: string;

const ergast = (args: string) =>
  pitchwall(['ergast', ...args.split(' '), '--home', home], { PITCHWALL_ERGAST_URL: server.url });

beforeEach(async () => {
  server = await startLoopback(inventedErgast());
  home = scratchFolder();
});
afterEach(() => server.close());

test('it prints a table, JSON and CSV from one request', async () => {
  expect((await ergast(RACE)).stdout).toMatch(
    /2024 Harbour Grand Prix.*\n.*\n +1 +11 +Ada Car1 +Comet +3 +1:30:00.000 +1.5\n/,
  );
  const [race] = JSON.parse((await ergast(`${RACE} --json`)).stdout);
  expect([race.season, race.round, race.results.length]).toEqual([2024, 1, 70]);
  expect((await ergast(`${RACE} --csv --keys round,results.number`)).stdout).toMatch(/^round,results.number\n1,11\n/);
  expect(server.requests).toHaveLength(1);
});

test('--offline uses the cache under --home, which --clear-cache empties', async () => {
  const { stdout } = await ergast(RACE);
  expect(readdirSync(join(home, 'ergast')).join()).toContain('.cache.json');
  expect(await ergast(`${RACE} --offline`)).toEqual({ status: 0, stdout, stderr: '' });
  expect((await ergast('--clear-cache')).stderr).toBe('Removed 1 cached answer.\n');
  expect(await ergast(`${RACE} --offline`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not in the cache'),
  });
  expect(server.requests).toHaveLength(1);
});

test('--fresh and --no-cache ask again', async () => {
  for (const flag of ['--json', '--fresh', '--no-cache']) await ergast(`${RACE} ${flag}`);
  expect(server.requests).toHaveLength(3);
});

test('filters reach the path', async () => {
  await ergast('results --constructor comet --driver ada --circuit harbour --status 1 --position 2');
  expect(server.requests[0]).toContain('/circuits/harbour/constructors/comet/drivers/ada/status/1/results/2.json');
});

test('no results is one line and status 1', async () => {
  const outcome = await ergast('driver-standings --season current');
  expect(outcome).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^.*no results.*\n$/) });
});

test.each([
  [`${RACE} --demo`, '--demo'],
  ['results --round 1', 'Add --season'],
  ['laps --season 2024', 'Add --round'],
  ['races --season soon', '--season: it cannot be "soon"'],
  ['driverstandings --season 2024 --circuit monza', '--circuit: it does not apply'],
  ['pitstops --season 2024 --round 1 --constructor comet', '--constructor: it does not apply'],
  ['winners', 'not an endpoint'],
  ['--json', 'no endpoint'],
  [`${RACE} --keys round`, 'Add --csv'],
  [`${RACE} --offline --fresh`, 'Leave one out'],
])('%s is refused before anything is sent or written', async (args, message) => {
  expect(await ergast(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect([server.requests, readdirSync(home)]).toEqual([[], []]);
});
