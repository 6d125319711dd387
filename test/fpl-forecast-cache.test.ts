import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cachedForecast } from '../src/fpl/advice/forecast-cache.ts';
import { withStore } from '../src/fpl/data/store/store.ts';
import { forecastClock } from '../src/fpl/forecast/clock.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import { HOUR, MINUTE } from '../src/time.ts';
import { aSnapshot, deadlineOf } from './support/invented-fpl.ts';
import { checkOf } from './support/invented-fpl-api.ts';
import { inventedStore } from './support/invented-sync.ts';

const NOW = checkOf(2) + 10 * MINUTE;
const OPTIONS = { horizon: 1, simulations: 20 };

/** A store with one forecast kept. `isNew` asks for another, checks it against a fresh one, and says if it was made. */
async function keptForecast() {
  const store = await inventedStore();
  await store.sync({ at: NOW });
  const seen = new Set<string>();
  const isNew = async ({ now = NOW, build = 'one', ...changes } = {}) => {
    const options = { ...OPTIONS, ...changes };
    const given = cachedForecast(store.home, build)(await store.stored(now), options);
    expect(given).toStrictEqual(forecast(await store.stored(now), options));
    const before = seen.size;
    for (const name of readdirSync(join(store.home, 'cache'))) seen.add(name);
    return seen.size > before;
  };
  await isNew();
  return { ...store, isNew };
}

test('a forecast is kept through the hour, whatever the controls', async () => {
  const { isNew } = await keptForecast();
  expect(await isNew({ now: NOW + 20 * MINUTE, controls: { maxHits: 0 } })).toBe(false);
  expect(await isNew({ now: NOW + HOUR })).toBe(true);
});

test('other options or other code make another', async () => {
  const { isNew, stored } = await keptForecast();
  const { players, fixtures, nextGameweek } = await stored(NOW);
  const changes = [
    ...[{ build: 'two' }, { seed: 2 }, { horizon: 2 }, { simulations: 21 }, { model: 'window' }],
    ...[{ model: 'window', window: 1 }, { minutes: [{ player: players[0].id, minutes: 10 }] }],
    { place: [{ fixtureId: fixtures.at(-1).id, gameweek: nextGameweek }] },
  ];
  for (const change of changes) expect(await isNew(change), JSON.stringify(change)).toBe(true);
});

test("a sync makes another, and so does a correction of one figure in a player's match", async () => {
  const { isNew, sync, home } = await keptForecast();
  await withStore(home, async (store) => {
    const { fixture, lines } = await store.selectFrom('fpl_matches').selectAll().executeTakeFirstOrThrow();
    const [first, ...others] = JSON.parse(lines);
    const corrected = JSON.stringify([first.with(5, 3), ...others]);
    await store.updateTable('fpl_matches').set({ lines: corrected }).where('fixture', '=', fixture).execute();
  });
  expect(await isNew()).toBe(true);
  const edit = (path, reply) => {
    if (path.includes('bootstrap')) reply.elements[0].status = 'u';
  };
  await sync({ at: NOW + MINUTE, edit });
  expect(await isNew({ now: NOW + MINUTE })).toBe(true);
});

test("the models' clock counts whole hours back from the deadline, and is never ahead", () => {
  const before = (span) => deadlineOf(20) - forecastClock(aSnapshot({ asOf: deadlineOf(20) - span }));
  expect([0, 1, HOUR, HOUR + 1].map(before)).toEqual([0, HOUR, HOUR, 2 * HOUR]);
});
