import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { openF1, parseTeams, scoreRound, syncF1 } from '../src/f1/index.ts';
import { findAsset } from '../src/f1/team/file.ts';
import { DAY, HOUR, MINUTE } from '../src/time.ts';
import { inventedF1, inventedSeason, INVENTED_NOW as NOW } from './support/f1-invented.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { scratchFolder } from './support/scratch.ts';

let server: Loopback;
let home: string;
let season: ReturnType<typeof inventedSeason>;
let warnings: string[];

function optionsAt(now: number) {
  warnings = [];
  server.requests.length = 0;
  const urls = { ergast: `${server.url}ergast/`, f1Fantasy: `${server.url}feeds/` };
  return { home, now, urls, requestsPerSecond: Infinity, onWarning: (text) => warnings.push(text) };
}
const sync = (now = NOW) => syncF1(optionsAt(now));
/** What any command would see, after syncing what is stale. */
function snapshot(now = NOW) {
  const source = openF1(optionsAt(now));
  return source.snapshot().finally(() => source.close());
}
function answer(paths: RegExp, status: number) {
  const served = inventedF1(season);
  server.handler = (url, response, request) =>
    paths.test(url.pathname) ? void response.writeHead(status).end('<html>No</html>') : served(url, response, request);
}
function reorder(races) {
  season.races = races.map((race, index) => ({ ...race, round: String(index + 1) }));
}
const calendarOf = ({ upcoming }) => upcoming.map(({ round, circuitId }) => `${round} ${circuitId}`);
const priceOf = ({ market }, id: number) => market.assets.find((asset) => asset.id === id)?.price;

beforeAll(async () => {
  server = await startLoopback(inventedF1());
});
beforeEach(() => {
  home = scratchFolder();
  season = inventedSeason();
  server.handler = inventedF1(season);
});
afterAll(() => server.close());

test('a sync stores the season in silence, and with nothing new makes five requests', async () => {
  await sync();
  expect(warnings).toEqual([]);
  expect(await sync(NOW + DAY)).toEqual({ changed: 0 });
  expect(server.requests).toHaveLength(5);
  const { results, markets, official, components } = await snapshot(NOW + DAY);
  expect([results, markets, official, components].map((list) => list.length)).toEqual([6, 4, 3, 3]);
});

test('a weekend arrives session by session, and the next market may be late in silence', async () => {
  await sync();
  const later = inventedSeason(4);
  season.qualifying = later.qualifying;
  expect((await snapshot(Date.parse('2026-04-18T18:00Z'))).results.at(-1)).toMatchObject({ round: 4 });
  season.results = later.results;
  await sync(Date.parse('2026-04-19T18:00Z'));
  expect(warnings).toEqual([]);
  await sync(Date.parse('2026-04-23T18:00Z'));
  expect(warnings).toEqual([expect.stringContaining('did not serve gameday 5 (HTTP 403)')]);
  season.markets = later.markets;
  expect((await snapshot(Date.parse('2026-04-24T18:00Z'))).market.round).toBe(5);
});

describe('a feed that fails', () => {
  test.each([
    [/feeds/, 403, 'F1 Fantasy is refusing us. The stored markets are 2 days old'],
    [/drivers/, 403, 'F1 Fantasy is refusing us. The stored markets are 2 days old'],
    [/feeds/, 404, 'F1 Fantasy does not serve what we ask for. The stored markets are 2 days old'],
    [/ergast/, 403, 'Jolpica is refusing us. The stored results are 2 days old'],
    [/ergast/, 200, 'Jolpica sent a reply that cannot be used. The stored results are 2 days old'],
  ])('%s answering %i is reported each time, with the age of what is stored', async (paths, status, message) => {
    await sync();
    answer(paths, status);
    await expect(sync(NOW + 2 * DAY)).rejects.toThrow(message);
    expect((await snapshot(NOW + 2 * DAY + HOUR)).market.round).toBe(4);
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });

  test('a refusal on the first sync says that nothing is stored', async () => {
    answer(/feeds/, 403);
    await expect(sync()).rejects.toThrow('F1 Fantasy is refusing us. No markets are stored');
  });

  test('pages of different ages keep what is stored', async () => {
    await sync();
    const [fresh, stale] = [inventedF1(inventedSeason(4), 50), inventedF1(season, 50)];
    server.handler = (url, ...rest) => (url.searchParams.get('offset') === '50' ? stale : fresh)(url, ...rest);
    expect((await snapshot(NOW + 13 * DAY)).results).toHaveLength(6);
    expect(warnings[0]).toMatch(/results are 13 days old.*from 80 to 60 between pages/);
  });

  test.each([/ergast/, /results/])('markets that wait for %s are read again by the next command', async (paths) => {
    answer(paths, 400);
    await expect(sync()).rejects.toThrow('No results are stored');
    server.handler = inventedF1(season);
    const { market } = await snapshot(NOW + MINUTE);
    expect([market.round, market.assets[0].ergastId]).toEqual([4, 'car1']);
  });
});

describe('odd rows', () => {
  test('are mended or left out, and the rest is stored', async () => {
    season.results[0].Results[0].number = 'None';
    season.races[4].Circuit.Location.lat = null;
    season.schedule[5].GameDate = 'TBC';
    const [unpriced, unknown, teamless] = season.markets[3];
    unpriced.Value = 0;
    Object.assign(unknown, { Value: null, OldPlayerValue: 0 });
    Object.assign(teamless, { TeamName: null, SelectedPercentage: 'n/a' });
    const known = await snapshot();
    expect(warnings).toEqual([
      expect.stringContaining('mended: Elm Grand Prix (Circuit.Location.lat: expected a number)'),
      expect.stringContaining('mended: car1 in round 1 (number: expected a number)'),
      expect.stringContaining('schedule: 1 odd row is left out'),
      expect.stringMatching(/gameday 4: 1 odd row is left out: Ada Car2 .* last known price stands for Ada Car1\.$/),
    ]);
    expect([known.races.length, scoreRound(known, { round: 1 }).weekend.race.length]).toEqual([6, 20]);
    expect([1, 2, 3].map((id) => priceOf(known, id))).toEqual([233, undefined, 214]);
    expect(known.market.assets[1]).toMatchObject({ id: 3, constructorId: 'team2' });
  });

  test('do not cost a stored race, result or price', async () => {
    await sync();
    season.races[5].date = null;
    season.results[2].Results[4].points = null;
    season.markets[3][0].Value = 0;
    expect(await sync(NOW + 8 * DAY)).toEqual({ changed: 0 });
    expect(warnings).toHaveLength(3);
  });

  test('a market without prices is refused', async () => {
    for (const listing of season.markets[3]) listing.Value = 0;
    await expect(sync()).rejects.toThrow('most listings have no price');
  });

  test('qualifying without times is unknown until they come', async () => {
    for (const row of season.qualifying[2].QualifyingResults) row.Q1 = '';
    const { scores } = scoreRound(await snapshot());
    expect(warnings).toEqual([expect.stringContaining('no qualifying times for 2026 round 3')]);
    expect(scores.flatMap(({ lines }) => lines).filter(({ session }) => session === 'qualifying')).toEqual([]);
    season.qualifying = inventedSeason().qualifying;
    expect(scoreRound(await snapshot(NOW + DAY)).weekend.qualifying).toHaveLength(20);
  });
});

describe('the calendar', () => {
  beforeEach(() => sync());

  test('a race that is called off leaves its prices to the next', async () => {
    reorder(season.races.toSpliced(3, 1));
    const known = await snapshot(NOW + 2 * HOUR);
    expect(calendarOf(known)).toEqual(['4 elm', '5 fir']);
    expect(known.market.round).toBe(4);
    expect(warnings[0]).toBe('The 2026 calendar has changed: the Damson Grand Prix is off.');
  });

  test('a market follows its race to a new number, and an abandoned weekend loses its qualifying', async () => {
    season.qualifying = inventedSeason(4).qualifying;
    season.markets.push(inventedSeason(4).markets[4]);
    await sync(NOW + 13 * DAY);
    season.qualifying.pop();
    reorder(season.races.toSpliced(3, 1));
    answer(/feeds/, 403);
    const known = await snapshot(NOW + 14 * DAY);
    expect([known.market.round, priceOf(known, 1), known.results.at(-1).round]).toEqual([4, 235, 3]);
  });

  test('a race that is put off goes to its new date', async () => {
    const postponed = { ...season.races[3], date: '2026-11-01', Qualifying: { date: '2026-10-31' } };
    reorder([...season.races.toSpliced(3, 1), postponed]);
    const known = await snapshot(NOW + 2 * HOUR);
    expect([...calendarOf(known), known.market.round]).toEqual(['4 elm', '5 fir', '6 damson', 4]);
    expect(warnings[0]).toContain('the Damson Grand Prix is moved to 2026-11-01');
  });

  test('the game can move a lock, or drop a race, before Jolpica does', async () => {
    season.schedule[3].GameDate = '04/18/2026 09:00:00';
    season.schedule.splice(4, 1);
    expect((await snapshot(NOW + 2 * HOUR)).upcoming[0].lockAt).toBe(Date.parse('2026-04-18T09:00Z'));
    expect(warnings).toEqual([expect.stringContaining('schedule lacks the Elm Grand Prix')]);
  });

  test('one that is cut short calls nothing off', async () => {
    season.races.length = 1;
    expect((await snapshot(NOW + 2 * HOUR)).upcoming).toHaveLength(3);
    expect(warnings[0]).toContain('only 1 of the 6 races');
  });
});

test('the name of a driver who changed team means the listing with the seat', async () => {
  const listings = season.markets[3];
  listings.unshift({ ...listings[0], PlayerId: '77', TeamName: 'Team9', IsActive: '0' });
  const { market } = await snapshot();
  expect(['Car1', 'c1', 77].map((typed) => findAsset(typed, market, '--lock').id)).toEqual([1, 1, 77]);
  expect(() => findAsset('Ada', market, '--lock')).toThrow('could be');
  const teamWith = (driver) =>
    parseTeams({ drivers: [driver, 2, 3, 4, 5], constructors: [101, 102], boost: 'Car1', bans: ['Car1'] }, market)[0];
  expect(teamWith('Car1')).toMatchObject({ drivers: [1, 2, 3, 4, 5], boost: 1 });
  expect(teamWith(77)).toMatchObject({ boost: 77, bans: [1] });
});
