import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import {
  CacheFolderError,
  ErgastClient,
  HttpError,
  NoResultsError,
  NotCachedError,
  QueryError,
  RateLimitError,
  ReplyShapeError,
} from '../src/ergast/index.ts';
import { DAY, HOUR, MINUTE } from '../src/time.ts';
import { inventedErgast, inventedRace, raceReply } from './support/invented-ergast.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { scratchFolder } from './support/scratch.ts';

const SEASON = { season: 2024 };
let server: Loopback;
let folder: string;

const client = (options = {}) =>
  new ErgastClient({ baseUrl: server.url, cache: { folder }, requestsPerSecond: Infinity, backoffMs: 1, ...options });
const pass = (span: number) => vi.setSystemTime(Date.now() + span);
const down = (_url, response) => response.writeHead(503).end();

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-06-01') });
  server = await startLoopback(inventedErgast());
  folder = scratchFolder();
});
afterEach(async () => {
  vi.useRealTimers();
  await server.close();
});

describe('paging', () => {
  test('asked for 1000 rows and sent 100, it fetches all pages and merges split races', async () => {
    const onProgress = vi.fn();
    const races = await client().results(SEASON, { limit: 1000, onProgress });
    expect(races.map((race) => race.results.length)).toEqual([70, 70, 70]);
    expect(onProgress.mock.calls.flat()).toEqual([100, 200, 210].map((done) => ({ done, total: 210 })));
  });

  test("it steps by the reply's limit, and merges split laps", async () => {
    server.handler = inventedErgast({ pageRows: 30 });
    const races = await client().laps({ season: 2024, round: 2 });
    expect(races.map((race) => race.laps.map((lap) => lap.timings.length))).toEqual([[70, 70, 70, 70]]);
  });

  test('limit and offset count rows', async () => {
    const races = await client().results(SEASON, { offset: 69, limit: 3 });
    expect(races.map((race) => race.results.map((row) => row.position))).toEqual([[70], [1, 2]]);
    expect(await client().results(SEASON)).toHaveLength(3);
  });

  test('the iterator is lazy and yields whole races', async () => {
    const iterator = client().iterate('results', SEASON);
    const races = [(await iterator.next()).value];
    expect(server.requests).toHaveLength(1);
    for await (const race of iterator) races.push(race);
    expect(races).toEqual(await client().results(SEASON));
  });

  test('a server that ignores the offset is an error, not a list with repeats', async () => {
    server.handler = (_url, response) =>
      response.end(JSON.stringify(raceReply([inventedRace(2024, 1)], { total: '150' })));
    await expect(client().races()).rejects.toThrow('expected rows from 100 of 150');
  });

  test('rows that change between pages are an error', async () => {
    server.handler = inventedErgast({ edit: (races) => races.slice(0, server.requests.length + 1) });
    await expect(client().results(SEASON)).rejects.toThrow('from 140 to 210');
  });
});

describe('odd rows', () => {
  const withRace = (change) =>
    inventedErgast({
      edit: (races) => {
        const copies = races.map((race) => structuredClone(race));
        change(copies);
        return copies;
      },
    });

  test('are mended or left out, with one warning that a cached answer repeats', async () => {
    server.handler = withRace(([first, second]) => {
      first.Results[0].number = 'None';
      first.Results[1].Driver = null;
      second.Circuit.Location.lat = null;
    });
    const onWarning = vi.fn();
    const races = await client({ onWarning }).results(SEASON);
    expect(races.map((race) => race.results.length)).toEqual([69, 70, 70]);
    expect(races[0].results[0]).not.toHaveProperty('number');
    expect(races[1].circuit.location).toMatchObject({ latitude: Number.NaN, longitude: 40 });
    expect(onWarning.mock.calls).toEqual([
      [expect.stringMatching(/left out: .* in round 1 \(Driver: .*mended: .*lat/)],
    ]);
    await client({ onWarning, offline: true }).results(SEASON);
    expect(onWarning).toHaveBeenCalledTimes(2);
  });

  test('a last page that is all odd costs only its rows', async () => {
    server.handler = withRace((races) => races[2].Results.fill({ position: 'x' }, 60));
    const onOddRows = vi.fn();
    const lengths = [];
    for await (const race of client().iterate('results', SEASON, { onOddRows })) lengths.push(race.results.length);
    expect(lengths).toEqual([70, 70, 60]);
    expect(onOddRows.mock.calls[0][0].rows).toHaveLength(10);
  });

  test('a reply whose races cannot be read is refused', async () => {
    server.handler = withRace((races) => races.map((race) => Object.assign(race, { date: 'soon' })));
    await expect(client().results(SEASON)).rejects.toThrow(/100 of 100 rows cannot be read .*date/);
  });
});

describe('cache', () => {
  test('a revised result arrives after an hour, or at once when asked for', async () => {
    const points = async (options = {}) => (await client().results(SEASON, options))[0].results[0].points;
    const revise = (to: string) => {
      server.handler = inventedErgast({
        edit: (races) => races.map((race) => ({ ...race, Results: [{ ...race.Results[0], points: to }] })),
      });
    };
    expect(await points()).toBe(1.5);
    revise('0');
    pass(59 * MINUTE);
    expect(await points()).toBe(1.5);
    pass(2 * MINUTE);
    expect(await points()).toBe(0);
    revise('25');
    expect(await points({ maxAgeMs: 0 })).toBe(25);
  });

  test('a season is kept long only if it was fetched after it ended', async () => {
    vi.setSystemTime(new Date('2024-12-31'));
    const counts = [];
    for (const days of [0, 2, 29, 2]) {
      pass(days * DAY);
      await client().races(SEASON);
      counts.push(server.requests.length);
    }
    expect(counts).toEqual([1, 2, 2, 3]);
  });

  test('stale data stands in for a failing service, whole and with its age', async () => {
    const before = await client().results(SEASON);
    pass(3 * HOUR);
    const changed = inventedErgast({ edit: (races) => races.map((race) => ({ ...race, raceName: 'Changed' })) });
    server.handler = (url, ...rest) => (url.searchParams.get('offset') === '0' ? changed : down)(url, ...rest);
    const [onStale, onWarning] = [vi.fn(), vi.fn()];
    expect(await client().results(SEASON, { onStale })).toEqual(before);
    expect(onStale.mock.calls).toMatchObject([[{ ageMs: 3 * HOUR, error: { status: 503 } }]]);
    await client({ onWarning }).results(SEASON);
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('3 hours ago'));
    await expect(client({ cache: { folder, staleIfError: false } }).results(SEASON)).rejects.toThrow(HttpError);
  });

  test('it can be switched off, and cleared without touching other files', async () => {
    writeFileSync(join(folder, 'mine.json'), '{}');
    await client().races(SEASON);
    await client({ cache: false }).races(SEASON);
    expect(server.requests).toHaveLength(2);
    expect(await client().clearCache()).toBe(1);
    expect(readdirSync(folder)).toEqual(['mine.json']);
    await expect(client({ offline: true }).races(SEASON)).rejects.toThrow(NotCachedError);
  });

  test.each(['{"stor', `{"storedAt":${Date.UTC(2024, 5)},"value":[{}]}`])(
    'the damaged entry %s is replaced',
    async (text) => {
      await client().races(SEASON);
      writeFileSync(join(folder, readdirSync(folder)[0]), text);
      expect(await client().races(SEASON)).toHaveLength(3);
    },
  );

  test('a folder that vanishes costs warnings, not the answer', async () => {
    const onWarning = vi.fn();
    const ergast = client({ onWarning, requestsPerSecond: 4 });
    rmSync(folder, { recursive: true });
    expect(await ergast.races(SEASON)).toHaveLength(3);
    expect(onWarning.mock.calls.join()).toMatch(/counts only this run.*not cached/);
  });
});

describe('politeness', () => {
  test('identical calls share requests, and one that aborts leaves the other alone', async () => {
    const controller = new AbortController();
    const ergast = client({ cache: false });
    const leaving = ergast.results(SEASON, { signal: controller.signal, onProgress: () => controller.abort() });
    const staying = ergast.results(SEASON);
    await expect(leaving).rejects.toMatchObject({ name: 'AbortError' });
    expect(await staying).toHaveLength(3);
    expect(server.requests).toHaveLength(3);
  });

  test('by default two clients together send four requests a second', async () => {
    const ergasts = [0, 1].map(() => client({ requestsPerSecond: undefined }));
    const started = performance.now();
    await Promise.all([2019, 2020, 2021, 2022, 2023].map((season) => ergasts[season % 2].races({ season })));
    expect(performance.now() - started).toBeGreaterThan(1000);
  });

  test('the hourly limit holds across clients, counts retries, and lifts after the hour', async () => {
    const limited = () => client({ requestsPerHour: 3 });
    server.handler = down;
    await expect(limited().races(SEASON)).rejects.toMatchObject({ status: 503 });
    server.handler = inventedErgast();
    await limited().clearCache();
    const error = await limited()
      .races(SEASON)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RateLimitError);
    expect([error.retryAt.getTime() - Date.now(), server.requests.length]).toEqual([HOUR, 3]);
    pass(HOUR);
    expect(await limited().races(SEASON)).toHaveLength(3);
  });
});

test('each failure has its own type', async () => {
  expect(() => client({ cache: { folder: join(folder, 'missing') } })).toThrow(CacheFolderError);
  await expect(client().laps(SEASON)).rejects.toThrow(QueryError);
  expect(server.requests).toEqual([]);
  await expect(client().sprint(SEASON)).rejects.toThrow(NoResultsError);
  await expect(client().iterate('sprint', SEASON).next()).rejects.toThrow(NoResultsError);
  expect(await client().sprint(SEASON, { allowEmpty: true })).toEqual([]);
  await expect(client().seasons()).rejects.toMatchObject({ name: 'HttpError', status: 400 });
  server.handler = (_url, response) => response.end('{"MRData":{}}');
  await expect(client().races(SEASON)).rejects.toThrow(ReplyShapeError);
});
