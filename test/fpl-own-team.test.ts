import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { advise, openFpl, recallTeam, rememberTeam, teamFromEntry } from '../src/fpl/index.ts';
import { savedInStore } from '../src/server/saved.ts';
import { HOUR } from '../src/time.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { fullTimeOf, inventedFplHandler, TEAM_ID } from './support/invented-fpl-api.ts';
import { startLoopback } from './support/loopback.ts';
import { scratchFolder } from './support/scratch.ts';

/** The Saturday night of gameweek 3. */
const at = fullTimeOf(5) + HOUR;
const QUICK = '--horizon 1 --forbid-chip all --hold all';

/** The invented game, in which the paths that match `failing.paths` get `failing.status`. */
async function setUp(edit?) {
  const failing = { paths: /^$/, status: 404 };
  const game = inventedFplHandler({ at, edit });
  const server = await startLoopback((url, response, request) => {
    if (url.pathname.startsWith('/data/')) return void response.writeHead(404).end();
    if (failing.paths.test(url.pathname)) return void response.writeHead(failing.status).end();
    return game(url, response, request);
  });
  onTestFinished(server.close);
  const home = scratchFolder();
  const urls = { fpl: `${server.url}api/`, fplHistory: `${server.url}data/` };
  const env = { PITCHWALL_HOME: home, PITCHWALL_FPL_URL: urls.fpl, PITCHWALL_FPL_HISTORY_URL: urls.fplHistory };
  const warnings = [];
  const open = (now = at) => {
    const source = openFpl({ home, urls, now, requestsPerSecond: Infinity, onWarning: (text) => warnings.push(text) });
    onTestFinished(() => source.close());
    return source;
  };
  const team = async (source = open()) => teamFromEntry(await source.entry(TEAM_ID), await source.snapshot(), 4);
  const run = (command) => pitchwall(`fpl ${command} --now ${new Date(at).toISOString()}`, env);
  return { server, failing, home, urls, warnings, open, team, run };
}

describe('the remembered team', { timeout: 60_000 }, () => {
  test('is the last that worked, and serves the next command', async () => {
    const { run, home } = await setUp();
    const first = await run(`advise ${TEAM_ID} ${QUICK}`);
    expect(first.stderr).toContain('Team 1001 is remembered');
    expect(first.stdout).toContain('Gameweek 3: 1 of 2 matches is counted');
    expect((await run('advise 77')).status).toBe(2);
    expect(await recallTeam({ home })).toEqual({ id: TEAM_ID, season: '2025-26' });

    const next = await run(`advise ${QUICK} --json`);
    expect(next.stderr).toContain('Using team 1001, as remembered');
    expect(JSON.parse(next.stdout)).toMatchObject({
      team: { name: 'Invented XI' },
      matchesSeen: { provisional: [5], toCome: [6] },
    });
    expect((await run('sync')).stdout).toContain('Synced, with team 1001');
  });

  test("is not taken for this season's if it is last season's", async () => {
    const { run, home, server, urls } = await setUp();
    await rememberTeam({ id: TEAM_ID, season: '2024-25' }, { home });
    expect(await run('advise')).toMatchObject({ status: 2, stderr: expect.stringContaining('1001, is of 2024-25') });
    expect((await run('sync')).stderr).toContain('Team 1001 is not fetched');
    const { call } = await serve({ home, urls, now: at });
    expect((await call('GET', 'fpl/advice')).body.error).toContain('1001, is of 2024-25');
    expect(server.requests.filter((path) => path.includes('entry'))).toEqual([]);
  });

  test('is left alone by the demo', async () => {
    const home = join(scratchFolder(), 'home');
    expect((await pitchwall(`fpl advise 2 --demo ${QUICK} --home ${home}`)).status).toBe(0);
    expect(existsSync(home)).toBe(false);
  });

  test('costs only a warning if it cannot be written or read', async () => {
    const [home, warnings] = [scratchFolder(), []];
    const place = { home, onWarning: (text) => warnings.push(text) };
    mkdirSync(join(home, 'fpl-team.json'));
    expect(await rememberTeam({ id: 5, season: '2025-26' }, place)).toBe(false);
    const damaged = scratchFolder();
    writeFileSync(join(damaged, 'fpl-team.json'), '{"id":');
    expect(await recallTeam({ ...place, home: damaged })).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('not remembered'), expect.stringContaining('cannot be read')]);
  });

  test("is the one in the dashboard's settings, of the season in which it was fetched", async () => {
    const { home, open } = await setUp();
    await open().entry(TEAM_ID);
    const saved = savedInStore(home);
    await saved.write('fpl', { ...(await saved.read()).fpl, teamId: TEAM_ID }).finally(saved.close);
    expect(await recallTeam({ home })).toEqual({ id: TEAM_ID, season: '2025-26' });
  });

  test('is shared with a running dashboard, where each team has its own edits', async () => {
    const { home, urls } = await setUp();
    const { call, get } = await serve({ home, urls, now: at });
    const settings = async () => (await get('state')).fpl;
    await call('POST', 'fpl/sync', { teamId: TEAM_ID });
    expect(await recallTeam({ home })).toEqual({ id: TEAM_ID, season: '2025-26' });
    const edits = { season: '2025-26', lock: [201], ban: [], minutes: [], chips: {} };
    await call('PUT', 'fpl/settings', { ...(await settings()), edits });

    await rememberTeam({ id: 5, season: '2025-26' }, { home });
    expect(await settings()).toMatchObject({ teamId: 5, edits: null });
    await call('PUT', 'fpl/settings', { ...(await settings()), horizon: 1 });
    await rememberTeam({ id: TEAM_ID, season: '2025-26' }, { home });
    expect(await settings()).toMatchObject({ teamId: TEAM_ID, edits, horizon: 1 });

    await call('PUT', 'fpl/settings', { teamId: 6 });
    expect(await recallTeam({ home })).toEqual({ id: 6, season: null });
  });
});

describe("a manager's replies", () => {
  test('an id that does not exist is refused after one request', async () => {
    const { server, open } = await setUp();
    await expect(advise(open(), 77)).rejects.toThrow('FPL has no team 77');
    expect(server.requests).toEqual(['/api/entry/77/history/']);
  });

  test('original picks cost their start prices, and nothing is assumed', async () => {
    const { squad, assumptions } = await (await setUp()).team();
    expect([squad[0], assumptions]).toEqual([{ id: 201, purchasePrice: 46, sellingPrice: 47 }, []]);
  });

  test('picks that are not out are explained, and asked for again', async () => {
    const { failing, team } = await setUp((path, reply) => path.endsWith('history') && reply.current.splice(0, 2));
    failing.paths = /picks/;
    await expect(team()).rejects.toThrow('yet to meet a deadline');
    failing.paths = /^$/;
    expect((await team()).squad).toHaveLength(15);
  });

  test('an odd row costs only itself, and is named', async () => {
    const bought = {
      event: 2,
      time: null,
      element_in: 201,
      element_in_cost: 44,
      element_out: 101,
      element_out_cost: 46,
    };
    const { team } = await setUp((path, reply) => {
      if (path === 'entry/1001') reply.name = 'Red\u0007 \u001b[31mXI';
      if (path.endsWith('transfers')) reply.push(bought, null);
      if (path.endsWith('history'))
        Object.assign(reply, { chips: [null, { name: 'joker', event: 1 }] }).current[2].bank = null;
      if (!path.endsWith('3/picks')) return;
      reply.automatic_subs = null;
      reply.entry_history = {
        event: 3,
        points: 30,
        total_points: 90,
        bank: 7,
        event_transfers: 1,
        event_transfers_cost: 0,
      };
    });
    const { name, bank, freeTransfers, squad, assumptions } = await team();
    expect([name, bank, freeTransfers, squad[0].purchasePrice]).toEqual(['Red XI', 7, 2, 44]);
    expect(assumptions.join('\n')).toMatch(
      /history: 2 odd rows.*gameweek 3.*transfers: 1 odd row.*chip of gameweek 1/s,
    );
  });

  test('a 403 is reported as a refusal, with the age of what is stored', async () => {
    const { failing, open, team, warnings } = await setUp();
    await team();
    Object.assign(failing, { paths: /api/, status: 403 });
    expect((await team(open(at + 5 * HOUR))).squad).toHaveLength(15);
    expect(warnings.slice(-2)).toEqual(Array(2).fill(expect.stringMatching(/refusing us.*5 hours old/)));
  });
});
