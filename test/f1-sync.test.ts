import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { importF1, type Options, openF1, scoreRound, syncF1 } from '../src/f1/index.ts';
import { DAY } from '../src/time.ts';
import { f1Handler } from './support/f1-server.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { hasRecordings, recorded } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

describe.skipIf(!hasRecordings)('f1 sync', { timeout: 60_000 }, () => {
  const now = Date.parse('2026-06-03T12:00:00Z');
  const warnings = [];
  let server: Loopback;
  let options: Options;
  const snapshot = async (more = { offline: true }) => {
    const source = openF1({ ...options, ...more });
    return source.snapshot().finally(() => source.close());
  };

  beforeAll(async () => {
    server = await startLoopback(f1Handler());
    const urls = { ergast: `${server.url}ergast/`, f1Fantasy: `${server.url}feeds/` };
    options = {
      home: scratchFolder(),
      now,
      urls,
      requestsPerSecond: Infinity,
      onWarning: (message) => warnings.push(message),
    };
  });
  afterAll(() => server.close());

  test('resumes after a failure without asking again for finished seasons', async () => {
    const replay = f1Handler();
    server.handler = (url, response, request) =>
      url.pathname.includes('/2023/') ? response.writeHead(400).end() : replay(url, response, request);
    await expect(syncF1(options)).rejects.toThrow(/2023.*HTTP 400/);
    server.handler = replay;
    server.requests.length = 0;
    await syncF1(options);
    expect(server.requests.filter((path) => /202[45]/.test(path))).toEqual([]);
  });

  test('stores five seasons whole, and each full market, scored only after its race', async () => {
    const { results, markets, official } = await snapshot();
    const races = results.filter(({ session }) => session === 'race');
    expect(races).toHaveLength(22 + 22 + 24 + 24 + 5);
    expect(Math.min(...races.map(({ placings }) => placings.length))).toBe(19);
    expect(markets.map(({ round }) => round)).toEqual([1, 2, 3, 4]);
    expect(official.map(({ round }) => round)).toEqual([1, 2, 3]);
    expect(
      scoreRound(await snapshot(), { round: 2 }).scores.filter((score) => score.official !== undefined),
    ).toHaveLength(33);
    expect(warnings.join()).toMatch(/gameday 6 lists only 4 assets.*Round 6's prices are not stored yet, so round 4's/);
  });

  test('makes at most five requests when nothing is new', async () => {
    server.requests.length = 0;
    expect(await syncF1({ ...options, now: now + DAY })).toEqual({ changed: 0 });
    expect(server.requests.length).toBeLessThanOrEqual(5);
  });

  test('corrects a revised result, over an imported classification too', async () => {
    const winner = scoreRound(await snapshot(), { round: 4 }).weekend.race[0].driverId;
    const folder = scratchFolder({
      'ergast/2026/races.json': readFileSync(recorded('f1/ergast/2026/races.json')),
      'f1db/classification.csv': `season,round,session,driver_id,position\n2026,4,race,${winner},1\n`,
    });
    await importF1(folder, options);
    const disqualifyWinner = (race) => ({
      ...race,
      Results: race.Results.with(0, { ...race.Results[0], status: 'Disqualified' }),
    });
    const edit = (races, { endpoint }) =>
      races.map((race) => (endpoint === 'results' && race.round === '4' ? disqualifyWinner(race) : race));
    server.handler = f1Handler({ edit });
    expect(await syncF1(options)).toEqual({ changed: 2 });
    expect(scoreRound(await snapshot(), { round: 4 }).weekend.race[0].outcome).toBe('disqualified');
  });

  test('uses stored data when the feeds fail, and gives its age', async () => {
    server.handler = (_url, response) => response.end('<html>Down for maintenance</html>');
    expect((await snapshot({ now: now + 2 * DAY })).market.round).toBe(4);
    expect(warnings.join()).toMatch(/results are 2 days old.*markets are 2 days old/);
  });

  test('keeps this season’s markets when the next season takes over the same paths', async () => {
    const aYearOn = (value) => JSON.parse(JSON.stringify(value).replaceAll('2026', '2027'));
    const calendar = JSON.parse(readFileSync(recorded('f1/ergast/2026/races.json'), 'utf8')).MRData.RaceTable.Races;
    server.handler = f1Handler({
      edit: (items, { endpoint, season }) => (season === 2027 && endpoint === 'races' ? aYearOn(calendar) : items),
      editFeed: (feed, path) => (/1_en|raceday/.test(path) && feed ? aYearOn(feed) : undefined),
    });
    const opening = await snapshot({ now: Date.parse('2027-01-25') });
    expect(opening.markets.map(({ season, round }) => [season, round])).toEqual([
      [2026, 1],
      [2026, 2],
      [2026, 3],
      [2026, 4],
      [2027, 1],
    ]);
    expect(opening.upcoming[0]).toMatchObject({ season: 2027, round: 1 });
    expect(warnings.at(-1)).toBe('The 2027 rules are not known, so those of 2026 are used.');
  });
});
