import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import Database from 'libsql';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { STORE_FILE } from '../src/io/database.ts';
import { MOST_BODY_BYTES } from '../src/server/guards.ts';
import { MOST_WAITING } from '../src/server/jobs.ts';
import { VIEWS } from '../src/server/shapes/tasks.ts';
import { serve } from './support/dashboard.ts';
import { scratchFolder } from './support/scratch.ts';

const PATIENTLY = { timeout: 120_000, interval: 50 };

describe('guards', () => {
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    server = await serve();
  });

  /** Unlike fetch, this sends the headers and the path as they are given. */
  const send = (path, headers = {}, method = 'GET', body = undefined) =>
    new Promise((resolve, reject) => {
      request(server.url, { path, method, headers, agent: false }, async (reply) =>
        resolve({ status: reply.statusCode, text: (await reply.toArray()).join(''), headers: reply.headers }),
      )
        .on('error', reject)
        .end(body);
    });

  test.each([
    ['/api/state', { host: 'localhost:1' }, 200],
    ['/api/state', { host: '[::1]:1' }, 200],
    ['/api/state', { host: 'elsewhere.invalid' }, 403],
    ['/', { host: '127.0.0.1.elsewhere.invalid' }, 403],
    ['/api/state', { origin: 'http://elsewhere.invalid' }, 403],
    ['/api/state', { origin: 'null' }, 403],
    ['/api/state', { 'sec-fetch-site': 'cross-site' }, 403],
    ['/api/state', { 'sec-fetch-site': 'same-site' }, 403],
    ['/%61pi/state', { 'sec-fetch-site': 'cross-site' }, 403],
    ['/fpl', { 'sec-fetch-site': 'cross-site' }, 200],
  ])('%s with %o gives %i', async (path, headers, status) => {
    expect(await send(path, headers)).toMatchObject({ status });
  });

  test('a change is taken from its own origin alone', async () => {
    const from = (origin) => send('/api/fpl/projections', { origin }, 'DELETE');
    expect(await from(new URL(server.url).origin)).toMatchObject({ status: 204 });
    expect(await from('http://127.0.0.1:1')).toMatchObject({ status: 403 });
  });

  test("serves the page at any view's address, its assets, and no other file", async () => {
    const page = await send('/fpl/players/7');
    expect(page.text).toBe('<title>The page</title>');
    expect(page.headers['content-security-policy']).toContain("default-src 'self'");
    expect((await send('/assets/page-1.js')).headers['content-type']).toContain('javascript');
    expect(await send('/assets/..%2Findex.html')).toMatchObject({ status: 404 });
    expect(await send('/api/nothing')).toMatchObject({ status: 404 });
  });

  test('refuses a large body, whether or not it states its length', async () => {
    const stated = await send('/api/fpl/projections', { 'content-length': MOST_BODY_BYTES + 1 }, 'PUT');
    const chunked = await send(
      '/api/fpl/projections',
      { 'transfer-encoding': 'chunked' },
      'PUT',
      Buffer.alloc(MOST_BODY_BYTES + 1),
    );
    expect([stated.status, chunked.status]).toEqual([413, 413]);
  });

  test.each([
    ['PUT', 'fpl/settings', { horizon: 99 }, /^horizon: .*12/],
    ['PUT', 'fpl/settings', { horizn: 3 }, /horizn/],
    ['POST', 'fpl/sync', { teamId: 'team.json' }, /^teamId: expected number/],
    ['PUT', 'f1/settings', { team: { season: 2026, drivers: [1] } }, /^team\.drivers/],
    ['POST', 'f1/record', { season: '../2025' }, /^season: expected a season/],
    ['GET', 'f1/confidence?scenarios=0', undefined, /^scenarios: /],
    ['GET', 'fpl/player?id=me', undefined, /^id: /],
  ])('%s %s with %o names what is wrong, and changes nothing', async (method, path, body, message) => {
    const before = await server.get('state');
    expect(await server.call(method, path, body)).toEqual({
      status: 400,
      body: {
        error: expect.stringMatching(message),
        field: expect.any(String),
        problem: expect.any(String),
        fix: 'See /api/openapi.json.',
      },
    });
    expect(await server.get('state')).toEqual(before);
  });

  test("a worker's input error comes back in parts", async () => {
    const { status, body } = await server.call('PUT', 'fpl/projections?name=mine.csv&demo=true', Buffer.from(' '));
    expect(status).toBe(400);
    expect(body).toEqual({
      error: 'mine.csv: the file is empty. Save it again, as CSV.',
      field: 'mine.csv',
      problem: 'the file is empty',
      fix: 'Save it again, as CSV.',
    });
  });

  test('OpenAPI describes every view, with its reply', async () => {
    const { paths, components } = await server.get('openapi.json');
    for (const name of Object.keys(VIEWS)) {
      expect(paths[`/${name}`].get.responses[200].content['application/json'].schema).toBeDefined();
    }
    expect(components.schemas.FplPlayer.properties.weeks.items.required).toContain('points');
  });

  test('a port that is taken, or a page that is not built, gets one line', async () => {
    await expect(serve({ port: Number(new URL(server.url).port) })).rejects.toThrow(/^`port`: \d+ is taken/);
    await expect(serve({ page: scratchFolder() })).rejects.toThrow(/npm run build/);
  });
});

describe('the store', () => {
  test('an empty one reaches no feed until it is asked to, and a failed fetch saves nothing', async () => {
    const { call, get, feed } = await serve();
    expect([await get('fpl/status'), await get('f1/status')]).toEqual([{ data: null }, { data: null }]);
    expect([await get('fpl/seasons'), await get('f1/seasons')]).toEqual([{ seasons: [] }, { seasons: [] }]);
    expect(await call('GET', 'fpl/players')).toMatchObject({ status: 422 });
    expect(feed.requests).toEqual([]);

    expect(await call('POST', 'fpl/sync', { teamId: 7 })).toMatchObject({ status: 400 });
    const asked = feed.requests.length;
    expect(asked).toBeGreaterThan(0);
    expect((await get('state')).fpl.teamId).toBeNull();
    await get('fpl/status');
    expect(feed.requests).toHaveLength(asked);
  });

  test('--offline reaches no feed even when asked', async () => {
    const { call, feed } = await serve({ offline: true });
    expect(await call('POST', 'f1/sync')).toMatchObject({ status: 400 });
    expect(feed.requests).toEqual([]);
  });

  test("teams and settings survive a restart, and the demo's stay out of the store", async () => {
    const first = await serve();
    const team = {
      season: 2026,
      drivers: [1, 2, 3, 4, 5],
      constructors: [6, 7],
      freeTransfers: 3,
      bank: 12,
      chipsUsed: [],
    };
    await first.call('PUT', 'fpl/settings', { teamId: 77, edits: { season: '2025-26', lock: [5] } });
    await first.call('PUT', 'f1/settings', { team });
    await first.call('PUT', 'fpl/settings?demo=true', { teamId: 2 });
    await first.close();
    const { get } = await serve({ home: first.home });
    expect(await get('state')).toMatchObject({ fpl: { teamId: 77, edits: { lock: [5] } }, f1: { team } });
    expect((await get('state?demo=true')).fpl.teamId).toBe(1);
  });

  test('--demo never opens it', async () => {
    const { call, get, home } = await serve({ demo: true });
    await call('PUT', 'f1/settings?demo=false', { horizon: 2 });
    expect((await get('f1/market')).races).toHaveLength(2);
    expect(readdirSync(home)).toEqual([]);
  });

  test('the server answers while a change waits for another writer', async () => {
    const { call, get, home } = await serve();
    const writer = new Database(join(home, STORE_FILE));
    writer.exec('BEGIN IMMEDIATE');
    const saving = call('PUT', 'fpl/settings', { horizon: 3 });
    for (let asked = 0; asked < 5; asked++) expect((await get('state')).fpl.horizon).toBe(8);
    writer.exec('COMMIT');
    expect(await saving).toMatchObject({ status: 204 });
    // Another connection sees only what was committed.
    expect(writer.prepare("SELECT json FROM dashboard_values WHERE key = 'fpl'").all()).toHaveLength(1);
    writer.close();
    expect((await get('state')).fpl.horizon).toBe(3);
  });
});

describe('jobs', () => {
  test('a worker runs one job, queues a few and refuses more; each can be cancelled or abandoned', async () => {
    const { call, get, feed } = await serve();
    feed.handler = () => {};
    const states = async () => (await get('jobs')).jobs.map(({ state }) => state);
    const fetching = call('POST', 'fpl/sync', {});
    await vi.waitFor(() => expect(feed.requests).not.toEqual([]), PATIENTLY);

    const leaving = new AbortController();
    const queued = Array.from({ length: MOST_WAITING }, () =>
      call('GET', 'fpl/status', undefined, leaving.signal).catch(() => 'left'),
    );
    await vi.waitFor(
      async () => expect(await states()).toEqual(['running', ...queued.map(() => 'waiting')]),
      PATIENTLY,
    );
    expect(await call('GET', 'fpl/status')).toMatchObject({ status: 429 });
    leaving.abort();
    await vi.waitFor(async () => expect(await states()).toEqual(['running']), PATIENTLY);

    const [{ id }] = (await get('jobs')).jobs;
    expect(await call('DELETE', `jobs/${id}`)).toMatchObject({ status: 204 });
    expect(await fetching).toEqual({ status: 409, body: { error: 'Fetching FPL data was cancelled.' } });
    expect(await call('DELETE', `jobs/${id}`)).toMatchObject({ status: 404 });
    expect(await get('fpl/status')).toEqual({ data: null });
  });

  test('a backtest shows progress, and can be cancelled', async () => {
    const { call, get } = await serve({ demo: true });
    expect(await call('POST', 'fpl/record', { season: '2024-25' })).toMatchObject({
      status: 202,
      body: { running: true },
    });
    const { id } = await vi.waitFor(async () => {
      const [job] = (await get('jobs')).jobs;
      expect(job.progress).toMatchObject({ task: 'Backtesting 2024-25', total: 38 });
      return job;
    }, PATIENTLY);
    expect(await call('DELETE', `jobs/${id}`)).toMatchObject({ status: 204 });
    await vi.waitFor(async () => expect((await get('fpl/record')).running).toBe(false), PATIENTLY);
    expect(await get('fpl/record')).toMatchObject({ record: null, error: 'Backtesting FPL was cancelled.' });
  });

  test("a backtest's result is kept, and stops at the clock", async () => {
    const { call, get } = await serve({ demo: true });
    await call('POST', 'f1/record', { season: '2026' });
    await vi.waitFor(async () => expect((await get('f1/record')).running).toBe(false), PATIENTLY);
    const { record, error } = await get('f1/record');
    expect(error).toBeNull();
    const [ours, ...others] = record.groups[0].models;
    expect(others.map(({ role }) => role)).toContain('baseline');
    // The demo's clock stands after round 8.
    expect(ours.periods.at(-1).period).toBe(8);
    expect(ours.calibration.reduce((total, { count }) => total + count, 0)).toBe(ours.count);
  });
});
