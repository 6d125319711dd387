import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { backtest, openF1, syncF1 } from '../src/f1/index.ts';
import { DAY } from '../src/time.ts';
import { f1Handler } from './support/f1-server.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

// Of the popups, only Russell's (124) and Mercedes' (28) were recorded, so the rest are missing.
describe.skipIf(!hasRecordings)('the official feeds', () => {
  const now = Date.parse('2026-06-03T12:00:00Z');
  let server: Loopback;
  beforeAll(async () => {
    server = await startLoopback(f1Handler());
  });
  afterAll(() => server.close());

  /** Syncs 2026 alone, which is quicker. */
  async function synced({
    editFeed = undefined,
    editRace = (race) => race,
    home = scratchFolder(),
    at = now,
    wrap = (handler) => handler,
  } = {}) {
    const edit = (races, { season }) => (season === 2026 ? races.map(editRace) : []);
    server.handler = wrap(f1Handler({ edit, editFeed }));
    server.requests.length = 0;
    const warnings = [];
    const urls = { ergast: `${server.url}ergast/`, f1Fantasy: `${server.url}feeds/` };
    const options = { home, now: at, urls, requestsPerSecond: Infinity, onWarning: (text) => warnings.push(text) };
    await syncF1(options);
    const source = openF1({ ...options, offline: true });
    const archive = await source.archive().finally(() => source.close());
    const popups = server.requests.filter((path) => path.includes('popup'));
    return { home, archive, popups, requests: server.requests.length, warnings: warnings.join() };
  }
  const russell = (change) => (feed, path) => {
    if (path.includes('_124')) change(feed.Value.GamedayWiseStats);
    return feed;
  };
  const overtakesIn = ({ components }) => components.map(({ overtakes }) => overtakes?.russell);

  test('give overtakes and pit points, and are not asked again when nothing is new', async () => {
    const { home, archive, popups, warnings } = await synced();
    expect(popups).toHaveLength(33);
    expect(overtakesIn(archive)).toEqual([4, 10, 8]);
    expect(archive.components.map(({ pitPoints }) => pitPoints)).toEqual([15, 2, 5].map((mercedes) => ({ mercedes })));
    expect(warnings).toMatch(/missing or partial for 31 of 33 assets/);
    expect((await synced({ home, at: now + DAY })).requests).toBeLessThanOrEqual(5);
  });

  test('a breakdown that does not add up is left out, and tried again later', async () => {
    const { home, archive } = await synced({
      editFeed: russell(([, second, third]) => {
        second.StatsWise.pop();
        third.StatsWise = null;
      }),
    });
    expect(overtakesIn(archive)).toEqual([4, undefined, undefined]);
    const later = await synced({ home, at: now + 8 * DAY });
    expect(overtakesIn(later.archive)).toEqual([4, 10, 8]);
    expect(later.popups).toHaveLength(32);
  });

  test('a revised score has that asset’s breakdown read again, with its vote', async () => {
    const { home } = await synced();
    const voted = russell(([, , third]) => third.StatsWise.push({ Event: 'Driver Of Day ', Value: 10 }));
    const editFeed = (feed, path) => {
      if (path === 'drivers/3_en.json') feed.Data.Value.find(({ PlayerId }) => PlayerId === '124').GamedayPoints = '37';
      return voted(feed, path);
    };
    const { archive, popups } = await synced({ home, editFeed, at: now + 8 * DAY });
    expect(popups.filter((path) => /_(124|28)\./.test(path))).toEqual([expect.stringContaining('_124')]);
    expect(archive.components[2].driverOfTheDay).toBe('russell');
  });

  test('a garbled breakdown costs only itself, and a failing server is left alone', async () => {
    const garbled = await synced({ editFeed: (feed, path) => (path.includes('_124') ? { Value: 'soon' } : feed) });
    expect(garbled.archive.components[0]).toMatchObject({ pitPoints: { mercedes: 15 } });
    const wrap = (handler) => (url, response, request) =>
      url.pathname.includes('popup') ? response.writeHead(400).end() : handler(url, response, request);
    const failing = await synced({ wrap });
    expect(failing.popups).toHaveLength(1);
    expect(failing.archive.markets).toHaveLength(4);
    expect(failing.warnings).toMatch(/breakdowns could be fetched.*HTTP 400/);
  });

  test('the schedule’s lock time replaces the one worked out from the calendar', async () => {
    const editFeed = (feed, path) => {
      if (path.includes('raceday'))
        feed.Data.Value = [{ Season: '2026', GamedayId: 6, GameDate: '06/06/2026 13:30:00' }];
      return feed;
    };
    expect((await synced({ editFeed })).archive.races[5].lockAt).toBe(Date.parse('2026-06-06T13:30:00Z'));
  });

  test('nothing from after a lock reaches its backtest, not even through running totals', async () => {
    const rewrittenFrom = (first) => ({
      editRace(race) {
        const list = ['Results', 'QualifyingResults', 'SprintResults'].find((name) => name in race);
        if (!list || race.round < first) return race;
        const rows = race[list].toReversed();
        return {
          ...race,
          [list]: race[list].map((row, index) => ({
            ...row,
            Driver: rows[index].Driver,
            Constructor: rows[index].Constructor,
          })),
        };
      },
      editFeed(feed, path) {
        const gameday = Number(/drivers\/(\d+)/.exec(path)?.[1]);
        for (const asset of (gameday && feed?.Data.Value) || []) {
          Object.assign(asset, {
            OverallPpints: '999',
            SelectedPercentage: '99',
            AdditionalStats: { overtaking_pts: 999 },
          });
          if (gameday >= first) asset.GamedayPoints = asset.NoNegativePoints = '77';
          if (gameday > first) asset.Value = 40 - asset.Value;
        }
        if (feed?.Value) feed.Value.TourWiseStats = [];
        for (const day of feed?.Value?.GamedayWiseStats ?? []) {
          if (day.GamedayId >= first) day.StatsWise = [{ Event: 'race overtake bonus', Value: 77 }];
        }
        return feed;
      },
    });
    const forecastsOf = ({ archive }) =>
      backtest(archive, { rounds: { first: 3, last: 3 }, weekends: 200 }).models.map(({ forecasts }) =>
        forecasts.map(({ id, mean, low, high }) => [id, mean, low, high]),
      );
    const [honest, rewritten, control] = [
      await synced(),
      await synced(rewrittenFrom(3)),
      await synced(rewrittenFrom(2)),
    ];
    expect(overtakesIn(rewritten.archive)).toEqual([4, 10, 77]);
    expect(forecastsOf(rewritten)).toEqual(forecastsOf(honest));
    for (const [model, moved] of forecastsOf(control).entries()) expect(moved).not.toEqual(forecastsOf(honest)[model]);
  });
});
