import { afterEach, expect, test, vi } from 'vitest';
import { deadlineOf } from '../../../test/support/invented-fpl.ts';
import { dayBefore, INJURED_FOR, inventedArchive } from '../../../test/support/invented-seasons.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { snapshotAt } from '../data/archive.ts';
import { keptForecasts } from '../data/store/forecasts.ts';
import { openStore } from '../data/store/store.ts';
import * as models from '../forecast/index.ts';
import { pastForecasts } from './past-forecasts.ts';

const { seasons } = inventedArchive();
const options = { model: 'match', asOf: dayBefore(4), onProgress() {} };

afterEach(() => vi.restoreAllMocks());

test('each is what the model says at that deadline, with the news of then', async () => {
  const { weeks } = await pastForecasts(seasons, options);
  expect(weeks.map(({ gameweek }) => gameweek)).toEqual([1, 2, 3]);
  for (const { gameweek, players } of weeks) {
    const then = models.forecast(snapshotAt({ seasons }, deadlineOf(gameweek)), { horizon: 1 });
    for (const { id, points } of players) expect(points).toBeCloseTo(then.players.get(id).gameweeks[0].mean, 2);
  }
  const injured = weeks.map(({ players }) => players.find(({ id }) => id === 2).points);
  expect(injured[INJURED_FOR - 1]).toBeLessThan(injured[INJURED_FOR - 2] / 3);
});

test('later results and news change none of them', async () => {
  const [last, current] = seasons;
  const matches = current.matches.map(({ result, rows }) =>
    result.gameweek < 3
      ? { result, rows }
      : { result: { ...result, homeGoals: 9 }, rows: rows.map((row) => ({ ...row, minutes: 5, goals: 3 })) },
  );
  const news = current.news.map((capture) =>
    capture.at < deadlineOf(3) ? capture : { ...capture, changed: [{ id: 7, status: 'u' }] },
  );
  const late = { ...options, asOf: dayBefore(5) };
  const [plain, altered] = [
    await pastForecasts(seasons, late),
    await pastForecasts([last, { ...current, matches, news }], late),
  ];
  expect(altered.weeks.slice(0, 3)).toEqual(plain.weeks.slice(0, 3));
  expect(altered.weeks[3]).not.toEqual(plain.weeks[3]);
});

test('they are computed once, and again only for another model or when a gap before them is filled', async () => {
  const store = openStore(scratchFolder());
  const run = (from = seasons, changes = {}) =>
    pastForecasts(from, { ...options, kept: keptForecasts(store), ...changes });
  const [last, current] = seasons;
  const withoutNews = [last, { ...current, news: current.news.slice(0, 2) }];

  expect((await run(withoutNews)).computed).toBe(3);
  const filled = await run();
  expect(filled.computed).toBe(1);
  expect(await run()).toEqual({ weeks: filled.weeks, computed: 0 });
  expect((await run(seasons, { asOf: dayBefore(5) })).computed).toBe(1);
  expect((await run(seasons, { model: 'window' })).computed).toBe(3);
  expect((await run()).computed).toBe(0);

  // A refit: the same name and version, and other answers.
  const { forecast } = models;
  vi.spyOn(models, 'forecast').mockImplementation((snapshot, given) =>
    forecast(snapshot, { ...given, model: 'window' }),
  );
  expect((await run()).computed).toBe(3);
  await store.destroy();
});
