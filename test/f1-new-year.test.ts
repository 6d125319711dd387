import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { checkF1Fantasy } from '../src/doctor/f1-feeds.ts';
import { forecast, openF1, scoreRound, snapshotAt, syncF1 } from '../src/f1/index.ts';
import { resolveSettings } from '../src/io/settings.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { type Winter, winterF1 } from './support/f1-winter.ts';
import { startLoopback } from './support/loopback.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

const at = Date.parse;
const DECEMBER: Winter = { now: at('2026-12-24') };
const JANUARY: Winter = { now: at('2027-01-20'), republished: at('2027-01-05') };
const FEBRUARY: Winter = { ...JANUARY, now: at('2027-02-24'), opened: { gamedays: 1, at: at('2027-02-23') } };
const OPEN: Winter = { ...FEBRUARY, schedule: 2027 };
const RACED: Winter = { ...OPEN, now: at('2027-03-16'), opened: { gamedays: 2, at: at('2027-03-15') } };
const QUICK = '--weekends 100 --horizon 2';
const LAST_YEAR = {
  name: 'Mine',
  drivers: [1, 9, 15, 17, 20],
  constructors: [101, 108],
  bank: 14.2,
  chips_used: ['wildcard', '3x'],
  locks: [20],
  saved: { season: 2026, round: 4, free_transfers_left: 0 },
};

const server = await startLoopback(winterF1(DECEMBER));
const urls = { ergast: `${server.url}ergast/`, f1Fantasy: `${server.url}feeds/` };
afterAll(() => server.close());

/** A new store, synced at each of these moments in turn. */
async function storeAfter(...moments: Winter[]) {
  const home = scratchFolder();
  const warnings = [];
  const archives = [];
  for (const winter of moments) {
    server.handler = winterF1(winter);
    await syncF1({
      home,
      urls,
      now: winter.now,
      requestsPerSecond: Infinity,
      onWarning: (text) => warnings.push(text),
    });
    const source = openF1({ home, offline: true });
    archives.push(await source.archive().finally(() => source.close()));
  }
  const { now } = moments.at(-1);
  const run = (args: string) => pitchwall(`${args} --home ${home} --offline --now ${new Date(now).toISOString()}`);
  const json = async (args: string) => JSON.parse((await run(`${args} --json`)).stdout);
  const archive = archives.at(-1);
  return { home, now, warnings, archives, archive, snapshot: snapshotAt(archive, now), run, json };
}

const ofSeason = (archive, year: number) =>
  Object.entries(archive).map(([list, records]) => [list, records.filter(({ season }) => season === year)]);
const roundsOf = (records) => records.map(({ season, round }) => `${season}/${round}`).join(' ');
const ALL_OF_2026 = '2026/1 2026/2 2026/3 2026/4';

describe('the turn of the year', { timeout: 60_000 }, () => {
  test.each<[string, Winter[], string]>([
    ['old files are published again', [JANUARY], ''],
    ['the schedule turns before the markets', [{ ...JANUARY, schedule: 2027 }], ''],
    ['the old files are taken down', [{ ...JANUARY, schedule: 2027, republished: null }], ''],
    ['a market opens before the schedule turns', [FEBRUARY], ' 2027/1'],
    ['a market opens within days of a scan', [{ ...JANUARY, now: at('2027-02-22') }, FEBRUARY], ' 2027/1'],
    [
      'a market opens in December',
      [{ now: at('2026-12-29'), opened: { gamedays: 1, at: at('2026-12-28') } }],
      ' 2027/1',
    ],
    ['Jolpica is late with the calendar', [{ ...OPEN, hasCalendar: false }, OPEN], ' 2027/1'],
    ['old files outlast round 1', [OPEN, { ...RACED, republished: at('2027-03-15') }], ' 2027/1 2027/2'],
    [
      'round 2 opens after the results are in',
      [OPEN, { ...RACED, now: at('2027-03-15'), opened: OPEN.opened }, RACED],
      ' 2027/1 2027/2',
    ],
  ])('nothing of 2026 changes when %s', async (_, moments, opened) => {
    const { archives, archive } = await storeAfter(DECEMBER, ...moments);
    expect(ofSeason(archive, 2026)).toEqual(ofSeason(archives[0], 2026));
    expect(roundsOf(archive.markets)).toBe(ALL_OF_2026 + opened);
    expect(roundsOf(archive.official)).toBe(ALL_OF_2026 + (opened.endsWith('2') ? ' 2027/1' : ''));
    expect(archive.markets.map(({ assets }) => assets.length)).toEqual(archive.markets.map(() => 30));
  });

  test.each<[Winter, string]>([
    [JANUARY, ALL_OF_2026],
    [{ ...JANUARY, schedule: 2027 }, ALL_OF_2026],
    [{ ...JANUARY, hasCalendar: false }, ALL_OF_2026],
    [OPEN, '2026/2 2026/3 2026/4 2027/1'],
  ])('a store that first syncs in the new year keeps what is left of 2026 (%#)', async (winter, rounds) => {
    expect(roundsOf((await storeAfter(winter)).archive.markets)).toBe(rounds);
  });

  test('before the game opens there is nothing to plan, but the calendar has the new season', async () => {
    const { run, json } = await storeAfter(DECEMBER);
    const team = scratchFile('team.json', JSON.stringify(LAST_YEAR));
    for (const command of ['f1 teams', `f1 advise --team ${team}`]) {
      const { status, stderr } = await run(command);
      expect([status, stderr]).toEqual([1, expect.stringContaining('not opened. Its first deadline is on 2027-03-13')]);
    }
    const { deadlines } = await json('calendar --game f1');
    expect([deadlines.length, deadlines[0].at]).toEqual([24, at('2027-03-13T10:00Z')]);
    expect((await run('doctor')).stdout).toMatch(/closing\s+market\s+of\s+2026/);
  });

  test('the doctor finds no fault with a game that has no market out', async () => {
    server.handler = winterF1({ ...JANUARY, schedule: 2027, republished: null });
    expect(await checkF1Fantasy(resolveSettings({ urls, now: JANUARY.now }))).toContain('usual between seasons');
  });

  test('a first team is picked before any result, on rules that are declared as assumed', async () => {
    const { json, snapshot } = await storeAfter(DECEMBER, OPEN);
    const { plans, assumptions } = await json(`f1 teams --price-moves ${QUICK}`);
    expect(plans[0].cost).toBeLessThanOrEqual(1000);
    expect(Math.min(...plans[0].rounds[0].drivers)).toBeGreaterThan(500);
    expect(assumptions.join(' ')).toMatch(/2027 rules are not known.*Zephyr Racing is taken to be Team1/);

    const { assets } = forecast(snapshot, { weekends: 500, horizon: 2 });
    const [renamed, rookie] = [601, 520].map((id) => assets.find(({ asset }) => asset.id === id));
    expect([assets[0], renamed.basis, rookie.basis]).toEqual([renamed, 'record', 'prior']);
    // Round 1 has a sprint.
    expect(renamed.races[0].mean).toBeGreaterThan(renamed.races[1].mean + 5);
  });

  test('a team file of 2026 starts afresh, and is saved for 2027', async () => {
    const { json, run } = await storeAfter(DECEMBER, OPEN);
    const path = scratchFile('team.json', JSON.stringify(LAST_YEAR));
    const { summary, budget, chips } = await json(`f1 advise --team ${path} --save ${QUICK}`);
    expect([summary.decision.headline, budget, chips.length]).toEqual([expect.stringContaining('Pick '), 1000, 6]);
    expect(summary.assumptions.join(' ')).toMatch(/2027 rules are not known.*saved in 2026/);
    const saved = JSON.parse(readFileSync(path, 'utf8'));
    expect([saved.name, saved.locks, saved.saved.season]).toEqual(['Mine', undefined, 2027]);
    expect((await json(`f1 advise --team ${path} ${QUICK}`)).teamFile).toEqual(saved);

    const undated = scratchFile('team.json', JSON.stringify({ ...LAST_YEAR, saved: undefined }));
    expect((await run(`f1 advise --team ${undated}`)).stderr).toContain('Ids change between seasons');
  });

  test('after round 1 the rookie and the renamed team are joined to their results', async () => {
    const { snapshot } = await storeAfter(DECEMBER, OPEN, RACED);
    const { scores } = scoreRound(snapshot);
    expect(scores.filter(({ official }) => official !== undefined)).toHaveLength(30);
    const [best] = forecast(snapshot, { weekends: 200, horizon: 1 }).assets;
    expect(best).toMatchObject({ asset: { id: 601, ergastId: 'zephyr' }, basis: 'record' });
  });

  test("the dashboard asks for a new team, and keeps last season's until it has one", async () => {
    const { home, now } = await storeAfter(DECEMBER, OPEN);
    const { call, get } = await serve({ home, now, offline: true });
    const old = { season: 2026, drivers: LAST_YEAR.drivers, constructors: [101, 108], freeTransfers: 2, bank: 5 };
    await call('PUT', 'f1/settings', { team: old, horizon: 1, whatIf: { season: 2026, round: 1, out: [1] } });
    expect(await call('GET', 'f1/advice')).toMatchObject({ status: 400, body: { field: 'team' } });
    expect((await get('state')).f1.team).toMatchObject(old);
    const [{ drivers, constructors, bank }] = (await get('f1/teams')).plans[0].rounds;
    await call('PUT', 'f1/settings', { team: { ...old, season: 2027, drivers, constructors, bank }, horizon: 1 });
    const { summary, freeTransfers } = await get('f1/advice');
    expect([freeTransfers, summary.assumptions[0]]).toEqual([null, expect.stringContaining('2027 rules')]);
  });
});
