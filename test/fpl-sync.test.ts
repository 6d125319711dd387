import { readFile } from 'node:fs/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { importFpl } from '../src/fpl/data/feeds/import.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { matchesSeen } from '../src/fpl/data/matches-seen.ts';
import type { Snapshot } from '../src/fpl/data/snapshot.ts';
import type { FplSource } from '../src/fpl/data/source.ts';
import { loadLog } from '../src/fpl/data/store/read.ts';
import { openStore } from '../src/fpl/data/store/store.ts';
import type { Options } from '../src/io/settings.ts';
import { HOUR } from '../src/time.ts';
import { pitchwall } from './support/command.ts';
import { recordedArchive } from './support/fpl-recorded.ts';
import { RECORDED_AT, type Recording, startFplServer } from './support/fpl-server.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const LIVE_ONLY = { seasons: 0 };

/** A server and an empty store. Unless asked for, the history host has nothing. */
async function setUp(recording: Recording, { history = false } = {}) {
  const server = await startFplServer(recording);
  onTestFinished(server.close);
  const home = scratchFolder();
  const warnings: string[] = [];
  const urls = history ? server.urls : { ...server.urls, fplHistory: `${server.urls.fplHistory}none/` };
  const open = (options: Options = {}): FplSource => {
    const now = Date.parse(RECORDED_AT[server.recording]);
    const source = openFpl({
      home,
      urls,
      now,
      requestsPerSecond: Infinity,
      onWarning: (text) => warnings.push(text),
      ...options,
    });
    onTestFinished(() => source.close());
    return source;
  };
  const requestsOf = async (work: () => Promise<unknown>) => {
    server.requests.length = 0;
    await work();
    return [...server.requests];
  };
  return { server, home, warnings, open, requestsOf, now: Date.parse(RECORDED_AT[recording]) };
}

function edit(path: string, change: (reply: ReturnType<typeof JSON.parse>) => void) {
  return (requested: string, body?: Buffer) => {
    if (requested !== `/api/${path}/`) return undefined;
    const reply = JSON.parse(String(body));
    change(reply);
    return { body: JSON.stringify(reply) };
  };
}

/** The season's rows that differ from the history files in any of these fields. */
async function differing({ season, history }: Snapshot, fields: (keyof Snapshot['history'][number])[]) {
  const { matches } = (await recordedArchive(season)).seasons[0];
  const real = new Map(matches.flatMap(({ rows }) => rows).map((row) => [`${row.fixtureId}/${row.playerId}`, row]));
  return history.filter(
    (row) =>
      row.season === season &&
      fields.some((field) => row[field] !== real.get(`${row.fixtureId}/${row.playerId}`)?.[field]),
  );
}

describe.skipIf(!hasRecordings)('fpl sync', { timeout: 120_000 }, () => {
  test('live replies give the rows of the history files, and a later sync fetches only what is new', async () => {
    const { server, open, requestsOf, now } = await setUp('2025-26-gw14-final');
    await open().sync({ team: 1001 });
    const snapshot = await open().snapshot();
    expect([snapshot.nextGameweek, snapshot.players.length, snapshot.history.length]).toEqual([15, 758, 10_331]);
    expect(await differing(snapshot, ['points', 'minutes', 'expectedGoals', 'defensiveContribution', 'bps'])).toEqual(
      [],
    );
    expect((await differing(snapshot, ['price'])).filter(({ gameweek }) => [1, 14].includes(gameweek))).toEqual([]);
    expect((await differing(snapshot, ['clubCode'])).filter(({ minutes }) => minutes > 0)).toEqual([]);
    expect(await requestsOf(() => open().sync({ team: 1001 }))).toHaveLength(4);
    expect(await requestsOf(() => open().entry(1001))).toEqual([]);

    server.recording = '2025-26-gw19-in-play';
    const requests = await requestsOf(() => open().sync({ team: 1001 }));
    expect(requests.filter((path) => /\/([1-9]|1[0-4]|20)\/live/.test(path))).toEqual([]);
    const inPlay = await open().snapshot();
    expect([inPlay.nextGameweek, inPlay.results.length, inPlay.history.at(-1)?.gameweek]).toEqual([20, 185, 19]);

    const back = open({ now, offline: true });
    const unnamed = ({ players }: Snapshot) => players.map((player) => ({ ...player, name: '', fullName: '' }));
    expect(unnamed(await back.snapshot())).toEqual(unnamed(snapshot));
    expect((await back.entry(1001)).weeks.at(-1)).toMatchObject({ gameweek: 14, picks: expect.anything() });
    await expect(open({ now: now - HOUR, offline: true }).entry(1001)).rejects.toThrow('not in the store');
  });

  test("on a Saturday night of 2026-27, six matches count with the game's own points", async () => {
    const snapshot = await (await setUp('2026-27-gw1-in-play')).open().snapshot();
    expect(matchesSeen(snapshot)).toMatchObject({ gameweek: 1, provisional: { length: 6 }, toCome: { length: 4 } });
    const { elements } = JSON.parse(await readFile(recorded('fpl/api/2026-27-gw1-in-play/event/1/live.json'), 'utf8'));
    const official = new Map(elements.map(({ id, stats }) => [id, stats.total_points]));
    expect(snapshot.history).toHaveLength(364);
    expect(snapshot.history.filter(({ playerId, points }) => points !== official.get(playerId))).toEqual([]);
  });

  test('doubles are split though summaries are missing, and assistant managers are left out', async () => {
    const { open, requestsOf, warnings } = await setUp('2024-25-gw31-final');
    await open().sync(LIVE_ONLY);
    expect(warnings.join()).toMatch(/no history for \d+ of/);
    expect(await requestsOf(() => open().sync(LIVE_ONLY))).toHaveLength(2);
    const snapshot = await open().snapshot();
    expect([snapshot.players.length, snapshot.history.length]).toEqual([772, 21_750]);
    // The history files lack 17 minutes of this one player.
    expect(await differing(snapshot, ['points', 'minutes', 'goals', 'bonus', 'bps', 'started'])).toMatchObject([
      { playerId: 123 },
    ]);
  });

  test('a sync that fails half-way goes on where it stopped, and two may run at once', async () => {
    const { server, open, requestsOf } = await setUp('2025-26-gw14-final');
    server.tamper = (path) => (path.includes('/12/live') ? { status: 403 } : undefined);
    await expect(open().sync(LIVE_ONLY)).rejects.toThrow('HTTP 403');
    const { fixtures } = await open({ offline: true }).snapshot();
    expect(fixtures.filter(({ gameweek }) => gameweek === null)).toEqual([]);
    server.tamper = () => undefined;
    const requests = await requestsOf(() => Promise.all([open().sync(LIVE_ONLY), open().sync(LIVE_ONLY)]));
    expect(new Set(requests.filter((path) => path.includes('live')))).toEqual(new Set(['/api/event/12/live/']));
    expect(await open().sync(LIVE_ONLY)).toMatchObject([{ rows: 10_331, captures: 1 }]);
  });

  test('imported data is not fetched again, is not used before its time, and is corrected by a revision', async () => {
    const { server, home, open, requestsOf } = await setUp('2025-26-gw14-final');
    await importFpl(recorded('fpl'), { home, seasons: ['2025-26'] });
    expect(await requestsOf(() => open().sync(LIVE_ONLY))).toHaveLength(2);
    const snapshot = await open().snapshot();
    expect([snapshot.results.length, snapshot.players.length, snapshot.capturedAt]).toEqual([140, 758, snapshot.asOf]);

    const score = edit('fixtures', (fixtures) =>
      Object.assign(
        fixtures.find(({ id }: { id: number }) => id === 131),
        { team_h_score: 7 },
      ),
    );
    const points = edit('event/14/live', ({ elements }) => Object.assign(elements[0].stats, { total_points: 20 }));
    server.tamper = (path, body) => score(path, body) ?? points(path, body);
    await open().sync(LIVE_ONLY);
    const revised = await open().snapshot();
    expect(revised.results.find(({ fixtureId }) => fixtureId === 131)?.homeGoals).toBe(7);
    expect(revised.history.findLast(({ playerId }) => playerId === 1)).toMatchObject({
      points: 20,
      selected: expect.any(Number),
    });
  });

  test("a late starter's first squad gets that gameweek's prices", async () => {
    const { server, open } = await setUp('2025-26-gw14-final');
    const history = edit('entry/1001/history', ({ current }) => current.splice(0, 8));
    server.tamper = history;
    const { openingPrices = {} } = await open().entry(1001);
    const { matches } = (await recordedArchive('2025-26')).seasons[0];
    const real = matches
      .flatMap(({ rows }) => rows)
      .filter((row) => row.gameweek === 9 && row.playerId in openingPrices);
    expect(real.length).toBeGreaterThan(5);
    expect(openingPrices).toEqual(Object.fromEntries(real.map(({ playerId, price }) => [playerId, price])));
  });

  test("before the season there is no history, whatever the players' totals say", async () => {
    const snapshot = await (await setUp('2025-26-preseason')).open().snapshot();
    expect(snapshot).toMatchObject({ season: '2025-26', nextGameweek: 1, history: [], results: [] });
  });

  test('a postponed fixture has no gameweek, and missing gameweeks are named', async () => {
    const { open, warnings, requestsOf } = await setUp('2024-25-gw16-postponed');
    expect((await open().snapshot()).fixtures.find(({ id }) => id === 144)).toMatchObject({ gameweek: null });
    expect(warnings.join()).toContain("no players' figures for gameweek 1, 2");
    expect(await requestsOf(() => open().sync())).toHaveLength(2);
  });

  test('a deadline makes the store stale, and a new team gets its first picks', async () => {
    const { server, open } = await setUp('2026-27-preseason');
    const deadline = Date.parse('2026-08-21T17:30:00Z');
    expect((await open({ now: deadline - 1000 }).entry(1003)).weeks).toEqual([]);
    server.recording = '2026-27-gw1-locked';
    expect((await open({ now: deadline + 1000 }).entry(1003)).weeks[0].picks?.lineup).toHaveLength(11);
  });

  test('news from after a deadline that --now has not reached is not used', async () => {
    const { open, now } = await setUp('2026-27-gw1-locked');
    await expect(open({ now: now - 24 * HOUR }).snapshot()).rejects.toThrow('There is no FPL data');
  });

  test("a season that the rules table lacks takes the feed's rules", async () => {
    const { server, open } = await setUp('2026-27-preseason');
    server.tamper = edit('bootstrap-static', ({ events, game_config }) => {
      events[0].deadline_time = '2031-08-15T17:30:00Z';
      game_config.scoring.assists = 4;
    });
    expect((await open().snapshot()).rules).toMatchObject({ borrowedFrom: '2026-27', scoring: { assist: 4 } });
  });

  test('hourly syncs store only what changed', async () => {
    const { server, home, open, now } = await setUp('2026-27-preseason');
    await open().sync(LIVE_ONLY);
    server.tamper = edit('bootstrap-static', ({ elements }) => Object.assign(elements[0], { now_cost: 99 }));
    await open({ now: now + HOUR / 2 }).sync(LIVE_ONLY);
    const store = openStore(home);
    expect((await loadLog(store, '2026-27', 'news'))[1].changed).toEqual([{ id: expect.any(Number), price: 99 }]);
    await store.destroy();
  });

  test.each([503, 200])('while the game is being updated (%i), stored data is used with its age', async (status) => {
    const { server, open, now, warnings } = await setUp('2025-26-preseason');
    await open().sync(LIVE_ONLY);
    server.tamper = () => ({ status, body: 'The game is being updated.' });
    expect((await open({ now: now + 5 * HOUR }).snapshot()).capturedAt).toBe(now);
    expect(warnings.at(-1)).toMatch(/being updated.*5 hours old/);
  });

  test('the history host may be down, lack a season or have part of one', async () => {
    const { server, open, warnings, requestsOf } = await setUp('2026-27-preseason', { history: true });
    server.tamper = (path) => (path.startsWith('/data/') ? { status: 502 } : undefined);
    await open().sync({ team: 1003 });
    expect(warnings.pop()).toContain('Earlier seasons could not be fetched');
    expect(await requestsOf(() => open().sync({ team: 1003 }))).toHaveLength(5);

    server.tamper = (path) => (/2024-25|gw(1\d|[3-9])/.test(path) ? { status: 404 } : undefined);
    expect(await open().sync()).toMatchObject([{ season: '2025-26', matches: 20 }, { season: '2026-27' }]);
    expect(warnings.slice(-2).join()).toMatch(/lacks 360 of the 380 matches of 2025-26.*lacks all of 2024-25/);
    expect(await requestsOf(() => open().sync())).toHaveLength(2);
  });

  test('an unknown team is bad input, and nothing is stored', async () => {
    const { server, home, open } = await setUp('2025-26-preseason');
    const { status, stderr } = await pitchwall(['fpl', 'sync', '--team', '77', '--home', home], server.env);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--team: FPL has no team 77')]);
    expect((await open().archive()).seasons).toEqual([]);
  });
});
