import { describe, expect, test } from 'vitest';
import { snapshotAt } from '../src/fpl/data/archive.ts';
import { readArchive } from '../src/fpl/data/feeds/folder.ts';
import { isStillFresh } from '../src/fpl/data/feeds/sync-context.ts';
import { matchesSeen } from '../src/fpl/data/matches-seen.ts';
import type { Snapshot } from '../src/fpl/data/snapshot.ts';
import { loadFrames } from '../src/fpl/data/store/read.ts';
import { openStore } from '../src/fpl/data/store/store.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import { HOUR, MINUTE } from '../src/time.ts';
import { deadlineOf } from './support/invented-fpl.ts';
import { checkOf, fullTimeOf, inventedRows, kickoffOf, toCsv } from './support/invented-fpl-api.ts';
import { editing, inventedStore } from './support/invented-sync.ts';
import { scratchFolder } from './support/scratch.ts';

// In gameweek 4, Ashby beat Brindle on Saturday by a goal of player 111, and Corley meet Dunmow on Sunday.
const [SATURDAY, SUNDAY, SCORER] = [7, 8, 111];
const at = fullTimeOf(SATURDAY) + 5 * MINUTE;

const rowsOf = ({ history }: Snapshot) => history.filter(({ fixtureId }) => fixtureId === SATURDAY);
const scorerIn = (snapshot: Snapshot) => rowsOf(snapshot).find(({ playerId }) => playerId === SCORER);
const saturday = (fields: object) => editing('fixtures', (fixtures) => Object.assign(fixtures[SATURDAY - 1], fields));
const liveAsAt = (minutes: number) =>
  editing('event/4/live', ({ elements }) => {
    for (const { stats } of elements) stats.minutes = Math.min(stats.minutes, minutes);
  });

describe.each([false, true])('a gameweek in play (bonus comes late: %s)', (lateBonus) => {
  test('a match counts from the final whistle, with its bonus once, and is provisional until the check', async () => {
    const { sync } = await inventedStore();
    const playing = await sync({ at: kickoffOf(SATURDAY) + HOUR, lateBonus });
    expect(matchesSeen(playing)).toMatchObject({ provisional: [], playing: [SATURDAY], toCome: [SUNDAY] });
    expect(rowsOf(playing)).toEqual([]);

    for (const moment of [at, at + MINUTE, at + 6 * HOUR, checkOf(4)]) {
      const snapshot = await sync({ at: moment, lateBonus });
      expect(scorerIn(snapshot)).toMatchObject({ points: 9, bonus: 3 });
      expect(rowsOf(snapshot).flatMap(({ bonus }) => bonus || [])).toEqual([1, 2, 3]);
      expect(matchesSeen(snapshot)?.provisional).toEqual(moment < checkOf(4) ? [SATURDAY] : undefined);
    }
  });

  test('an imported match that is just over counts too, and one being played does not', async () => {
    const names = ['fixtures.csv', 'players_raw.csv', 'teams.csv', 'gws/gw4.csv'];
    const imported = async (fixturesAt: number) => {
      const rowsIn = (name: string) => inventedRows(name, { at: name.startsWith('gws') ? at : fixturesAt, lateBonus });
      const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, toCsv(rowsIn(name))])));
      return (await readArchive(folder)).seasons[0];
    };
    const snapshot = snapshotAt({ seasons: [await imported(at)] }, at + 2 * HOUR);
    expect(snapshot.results).toMatchObject([{ fixtureId: SATURDAY, provisional: true }]);
    expect(scorerIn(snapshot)).toMatchObject({ points: 9, bonus: 3, ictPending: true });
    expect(snapshot.players.find(({ id }) => id === SCORER)?.startPrice).toBe(56);
    expect((await imported(at - HOUR)).matches).toEqual([]);
  });
});

test('a result is not known before a sync saw it, nor to a clock that is behind the feed', async () => {
  const { sync, stored } = await inventedStore();
  await sync({ at });
  await sync({ at: checkOf(4) });
  expect([rowsOf(await stored(at - 1)).length, rowsOf(await stored(at)).length]).toEqual([0, 30]);

  const behind = await inventedStore();
  expect(rowsOf(await behind.sync({ at }, { now: kickoffOf(SATURDAY) + HOUR }))).toEqual([]);
  expect(rowsOf(await behind.stored(kickoffOf(SATURDAY) + 3 * HOUR))).toHaveLength(30);
});

test.each([
  ['flags that go back to false', saturday({ finished_provisional: false, started: false, team_h_score: null })],
  ['a live reply that goes back to half-time', liveAsAt(45)],
  ['an empty live reply', editing('event/4/live', ({ elements }) => elements.splice(0))],
])('%s lose nothing', async (_name, edit) => {
  const { sync } = await inventedStore();
  const before = await sync({ at });
  const after = await sync({ at: at + HOUR, edit });
  expect([after.results, after.history]).toEqual([before.results, before.history]);
});

test('a match waits for a live reply that lags behind the fixtures', async () => {
  const { sync, warnings } = await inventedStore();
  expect(rowsOf(await sync({ at, edit: liveAsAt(70) }))).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('gameweek 4 stop short of full time in 1')]);
  expect(scorerIn(await sync({ at: at + MINUTE }))?.minutes).toBe(90);
});

test('a correction that the fixtures do not show comes with the next sync, until the check', async () => {
  const { sync, server } = await inventedStore();
  await sync({ at });
  const edit = editing('event/4/live', ({ elements }) => Object.assign(elements[10].stats, { total_points: 8 }));
  expect(scorerIn(await sync({ at: at + MINUTE, edit }))?.points).toBe(8);
  expect(server.requests).toHaveLength(3);
  await sync({ at: checkOf(4) });
  await sync({ at: checkOf(4) + HOUR });
  expect(server.requests).toHaveLength(2);
});

test("players' summaries, which lack the bonus, add only their market figures", async () => {
  const { sync } = await inventedStore();
  expect(scorerIn(await sync({ at, lateBonus: true }, { full: true }))).toMatchObject({ points: 9, selected: 500 });
});

test('a match that is taken out of its gameweek is void', async () => {
  const { sync } = await inventedStore();
  await sync({ at });
  const edit = saturday({ event: null, kickoff_time: null, finished_provisional: false });
  const snapshot = await sync({ at: at + HOUR, edit });
  expect(rowsOf(snapshot)).toEqual([]);
  expect(snapshot.fixtures[SATURDAY - 1]).toMatchObject({ gameweek: null, finished: false });
});

test('a match that is postponed or moved, and a deadline that moves, are known at the next sync', async () => {
  const { sync, stored } = await inventedStore();
  await sync({ at });
  const edit = (path: string, reply) => {
    if (path === 'bootstrap-static') reply.events[4].deadline_time = new Date(deadlineOf(5) - HOUR).toISOString();
    if (path !== 'fixtures') return;
    Object.assign(reply[SUNDAY - 1], { event: null, kickoff_time: null });
    Object.assign(reply[SUNDAY], { event: 6, kickoff_time: reply[11].kickoff_time });
  };
  const gameweeksIn = ({ fixtures }: Snapshot) =>
    fixtures.slice(SUNDAY - 1, SUNDAY + 1).map(({ gameweek }) => gameweek);
  const snapshot = await sync({ at: at + HOUR, edit });
  expect([gameweeksIn(await stored(at)), gameweeksIn(snapshot)]).toEqual([
    [4, 5],
    [null, 6],
  ]);
  expect(snapshot.gameweeks[4].deadline).toBe(deadlineOf(5) - HOUR);
});

test.each(['match', 'fused'])(
  '%s takes neither a match to come as missed, nor blank ICT figures as 0',
  async (model) => {
    const { sync } = await inventedStore();
    const snapshot = await sync({ at });
    expect(snapshot.history.filter(({ fixtureId }) => fixtureId === SUNDAY)).toEqual([]);
    const pointsWith = (figures: (row) => object) => {
      const history = snapshot.history.map((row) => (row.ictPending ? { ...row, ...figures(row) } : row));
      return forecast({ ...snapshot, history }, { model, horizon: 1, simulations: 1 }).players.get(SCORER).gameweeks[0]
        .mean;
    };
    const blank = pointsWith(() => ({}));
    const usual = pointsWith(({ playerId }) => {
      const index = playerId % 100;
      return { ictPending: false, influence: index, creativity: index, threat: index };
    });
    const zero = pointsWith(({ playerId }) => ({ ictPending: playerId !== SCORER }));
    expect(Math.abs(blank - usual)).toBeLessThan(Math.abs(zero - usual) / 2);
  },
);

test('what is stored is fresh for an hour, but for five minutes while a match may be ending', async () => {
  const { sync, home } = await inventedStore();
  await sync({ at });
  const store = openStore(home);
  const frames = await loadFrames(store).finally(() => store.destroy());
  const isFresh = (from: number, to: number) =>
    isStillFresh(kickoffOf(SATURDAY) + from * MINUTE, kickoffOf(SATURDAY) + to * MINUTE, frames);
  expect([isFresh(20, 70), isFresh(110, 114), isFresh(180, 230)]).toEqual([true, true, true]);
  expect([isFresh(70, 115), isFresh(110, 116), isFresh(180, 241), isFresh(-241, -239)]).toEqual([
    false,
    false,
    false,
    false,
  ]);
});

test('a season stored without start prices gets them from the bootstrap kept with it', async () => {
  const { sync, stored, home } = await inventedStore();
  await sync({ at });
  const store = openStore(home);
  const [frame] = await loadFrames(store);
  const older = JSON.stringify(frame, (key, value) => (key === 'startPrice' ? undefined : value));
  await store.updateTable('fpl_seasons').set({ frame: older }).execute();
  await store.destroy();
  expect((await stored(at)).players.find(({ id }) => id === SCORER)).toMatchObject({ price: 58, startPrice: 56 });
});
