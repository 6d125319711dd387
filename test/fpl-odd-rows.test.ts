import { expect, test } from 'vitest';
import type { Snapshot } from '../src/fpl/data/snapshot.ts';
import { HOUR } from '../src/time.ts';
import { checkOf } from './support/invented-fpl-api.ts';
import { editing, inventedStore } from './support/invented-sync.ts';

const at = checkOf(2);
const facts = ({ players, clubs, gameweeks, fixtures, results, history }: Snapshot) => ({
  ...{ players, clubs, gameweeks },
  ...{ fixtures, results, history },
});
/** Sets fields of a list's third row or, given anything else, puts that in its place. */
const third = (list: string, odd: unknown) =>
  editing(list === 'fixtures' ? list : 'bootstrap-static', (reply) => {
    const rows = reply[list] ?? reply;
    rows[2] = odd?.constructor === Object ? { ...rows[2], ...odd } : odd;
  });

test.each([
  ['elements', { first_name: null }],
  ['elements', { first_name: null, second_name: null, web_name: null }],
  ['elements', { now_cost: 0 }],
  ['elements', { now_cost: '50' }],
  ['elements', { status: 'x' }],
  ['elements', { element_type: 9 }],
  ['elements', { team: 99 }],
  ['elements', { code: undefined, news: 7, cost_change_start: 'none', chance_of_playing_next_round: 250 }],
  ['elements', { id: null }],
  ['elements', null],
  ['teams', { name: null }],
  ['teams', 'Corley'],
  ['events', { deadline_time: null }],
  ['events', []],
  ['fixtures', { kickoff_time: 'TBC', event: undefined }],
  ['fixtures', { team_a: 99, team_h_difficulty: 'hard' }],
  ['fixtures', { team_h_score: 'one', finished: null, stats: null }],
  ['fixtures', null],
])('an odd row of %s (%j) gets one warning, and loses nothing that was stored', async (list, odd) => {
  const { sync, warnings } = await inventedStore();
  const before = facts(await sync({ at }));
  for (const hours of [1, 2]) {
    expect(facts(await sync({ at: at + hours * HOUR, edit: third(list, odd) }))).toEqual(before);
    expect(warnings).toEqual([expect.stringContaining('1 odd row is')]);
  }
});

test.each([
  [{ first_name: null }, { fullName: 'Player103' }],
  [{ web_name: '' }, { name: 'Player103' }],
  [{ status: 'x' }, { status: 'n' }],
  [{ now_cost: '50' }, { price: 50 }],
  [{ now_cost: 0 }, undefined],
  [{ element_type: 9 }, undefined],
])('with nothing stored, a player with %j becomes %j', async (odd, mended) => {
  const { sync, warnings } = await inventedStore();
  const { players } = await sync({ at, edit: third('elements', odd) });
  expect(players.find(({ id }) => id === 103)).toEqual(mended && expect.objectContaining(mended));
  expect(players).toHaveLength(mended ? 60 : 59);
  expect(warnings).toEqual([expect.stringContaining(`${mended ? 'mended' : 'left out'}: Player103`)]);
});

test("a player's odd figures come from his summary instead", async () => {
  const { sync, warnings } = await inventedStore();
  const edit = (path: string, reply) => {
    if (path === 'event/1/live') reply.elements[10].stats.minutes = null;
    if (path === 'event/2/live') reply.elements[10].stats.bps = 'many';
  };
  const { history } = await sync({ at, edit });
  expect(history.filter(({ playerId }) => playerId === 111)).toMatchObject([{ minutes: 90, points: 9 }, { bps: 10 }]);
  expect(warnings).toEqual([
    expect.stringMatching(/left out: Player111 in gameweek 1.*mended: Player111 in gameweek 2/),
  ]);
});

test('an odd row of a summary leaves the line from the live reply', async () => {
  const { sync, warnings } = await inventedStore();
  const edit = editing('element-summary/111', ({ history }) => Object.assign(history[0], { total_points: null }));
  const { history } = await sync({ at, edit }, { full: true });
  expect(history.filter(({ playerId }) => playerId === 111)).toMatchObject([{ points: 9 }, { selected: 500 }]);
  expect(warnings).toEqual([expect.stringContaining('left out: player 111, row 1')]);
});

test("an odd row of last season's files costs only itself", async () => {
  const { sync, warnings } = await inventedStore();
  const edit = (path: string, rows) => {
    if (path === 'gws/gw3.csv') rows[4].minutes = 'lots';
    if (path === 'gws/gw5.csv') rows.at(-1).kickoff_time = 'late';
  };
  const { history } = await sync({ at, edit }, { seasons: 1 });
  expect(history.filter(({ season }) => season === '2024-25')).toHaveLength(20 * 60 - 1);
  expect(warnings).toEqual([expect.stringMatching(/2024-25: 2 odd rows are left out: .*gw3.csv \(line 6.*"minutes"/)]);
});

test.each([
  ['bootstrap-static', ({ elements }) => elements.map((row) => Object.assign(row, { now_cost: 0 }))],
  ['bootstrap-static', ({ elements }) => elements.map((row) => Object.assign(row, { status: undefined }))],
  ['fixtures', (rows) => rows.map((row) => Object.assign(row, { kickoff_time: 'soon' }))],
  ['event/3/live', ({ elements }) => elements.map((row) => Object.assign(row, { stats: [] }))],
])('a reply of %s that is mostly odd is refused whole', async (path, change) => {
  const { sync, stored } = await inventedStore();
  const { players, history } = await sync({ at });
  await expect(sync({ at: checkOf(3), edit: editing(path, change) })).rejects.toThrow(
    /rows cannot be read.*Stored data/,
  );
  expect(await stored(checkOf(3))).toMatchObject({ players, history });
});

test('an API that refuses us is reported with the age of what is stored', async () => {
  const { sync, server, open, warnings } = await inventedStore();
  await sync({ at });
  server.handler = (_url, response) => void response.writeHead(403).end();
  expect((await open({ now: at + 5 * HOUR }).snapshot()).capturedAt).toBe(at);
  expect(warnings).toEqual([expect.stringMatching(/HTTP 403.*5 hours old/)]);
});
