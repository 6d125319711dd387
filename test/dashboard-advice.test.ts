import { beforeAll, beforeEach, expect, test } from 'vitest';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { advise } from '../src/fpl/advice/advise.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';

const SETTINGS = { teamId: DEMO_TEAM_ID, horizon: 2 };

let server: Awaited<ReturnType<typeof serve>>;
let season: string;

const edit = (edits) => server.call('PUT', 'fpl/settings', { ...SETTINGS, edits: { season, ...edits } });
const squadsOf = ({ plans: [best] }) => best.weeks.map(({ lineup, bench }) => [...lineup, ...bench]);

beforeAll(async () => {
  server = await serve({ demo: true });
  ({ season } = (await server.get('fpl/status')).data);
});

beforeEach(() => edit({}));

test("FPL advice is the library's", async () => {
  const { plans, certainty } = await advise(demoFpl(), DEMO_TEAM_ID, { horizon: SETTINGS.horizon });
  const moves = ({ weeks }) => weeks.map((week) => [week.in, week.chip, week.captain, week.expectedPoints]);
  const advice = await server.get('fpl/advice');
  expect(advice.plans.map(moves)).toEqual(plans.map(moves));
  expect(advice.certainty).toEqual({ chance: certainty.chance, why: certainty.why });
});

test("a player's opponents have the difficulty that the fixture grid gives his club", async () => {
  const [{ players }, { clubs }] = [await server.get('fpl/players'), await server.get('fpl/fixtures')];
  for (const { shortName, weeks } of clubs) {
    const player = players.find(({ club }) => club === shortName);
    expect(weeks).toMatchObject(player.weeks.map(({ opponents }) => opponents));
    expect(player.weeks.flatMap(({ opponents }) => opponents)[0].difficulty).toBeGreaterThan(0);
  }
});

test("the summary is the command's, with and without edits", async () => {
  const printed = async (flags) =>
    JSON.parse((await pitchwall(`fpl advise --demo --horizon 2 ${flags}`)).stdout).summary;
  const { summary } = await server.get('fpl/advice');
  expect(await printed('--json')).toEqual(summary);
  const { id, name } = summary.decision.captain;
  await edit({ ban: [id] });
  const edited = (await server.get('fpl/advice')).summary;
  expect(edited.controls.labels).toEqual([`Ban ${name}`]);
  expect(await printed(`--ban ${id} --json`)).toEqual(edited);
}, 60_000);

test('locks, bans, chip weeks and minutes reach the plan', async () => {
  const { team, gameweek, plans } = await server.get('fpl/advice');
  const { players } = await server.get('fpl/players');
  const { captain, vice } = plans[0].weeks[0];
  const unwanted = players.findLast(({ id, status }) => status === 'a' && !team.squad.includes(id)).id;
  await edit({
    lock: [unwanted],
    ban: [captain],
    minutes: [{ player: vice, minutes: 0 }],
    chips: { bb: gameweek + 1, tc: 'never' },
  });

  const advice = await server.get('fpl/advice');
  for (const squad of squadsOf(advice)) {
    expect(squad).toContain(unwanted);
    expect(squad).not.toContain(captain);
  }
  expect(advice.plans[0].weeks[1].chip).toBe('bb');
  expect(advice.plans[0].gain).toEqual(expect.any(Number));
  expect((await server.get(`fpl/player?id=${vice}`)).player.total).toBe(0);
});

test("edits that conflict are named without the command's options, and another season's are ignored", async () => {
  const { players } = await server.get('fpl/players');
  const keepers = players.filter(({ position }) => position === 'GKP').slice(0, 3);
  const lock = keepers.map(({ id }) => id);
  await edit({ lock });
  const { status, body } = await server.call('GET', 'fpl/advice');
  expect(status).toBe(400);
  expect(body.error).toContain(keepers[2].name);
  expect(body.error).not.toContain('--');

  await edit({ lock, season: '2019-20' });
  expect(await server.call('GET', 'fpl/advice')).toMatchObject({ status: 200 });
});

test('projections come as content in any encoding, and a bad file leaves the last one in place', async () => {
  const { players, gameweeks } = await server.get('fpl/players');
  const star = players.findLast(({ status, price }) => status === 'a' && price <= 50);
  const rows = players.map(({ id, name, club }) => [id, name, club, id === star.id ? 30 : 2].join());
  const file = [`ID,Name,Team,${gameweeks[0]}_Pts`, ...rows, '9999,Nobody,Nowhere,1'].join('\r\n');
  expect(
    await server.call('PUT', 'fpl/projections?name=mine.csv', Buffer.from(`\uFEFF${file}`, 'utf16le')),
  ).toMatchObject({
    status: 200,
    body: { matched: players.length, unmatched: [{ name: 'Nobody' }], missingGameweeks: [gameweeks[1]] },
  });
  expect((await server.get('fpl/advice')).plans[0].weeks[0].captain).toBe(star.id);

  const refused = await server.call('PUT', 'fpl/projections?name=other.csv', 'Name,Team\nA,B');
  expect(refused).toMatchObject({ status: 400, body: { error: expect.stringMatching(/^other\.csv: no column/) } });
  expect((await server.get('state')).projections).toBe('mine.csv');

  await server.call('DELETE', 'fpl/projections');
  expect((await server.get('fpl/players')).players[0].id).not.toBe(star.id);
});

test("a player's sources and distribution add up to his forecast", async () => {
  const [{ id }] = (await server.get('fpl/players')).players;
  const { player, weeks, form } = await server.get(`fpl/player?id=${id}`);
  expect(weeks[0].sources.reduce((total, { points }) => total + points, 0)).toBeCloseTo(player.weeks[0].points, 1);
  expect(weeks[0].spread.distribution.chances.reduce((total, chance) => total + chance)).toBeCloseTo(1);
  expect(form).toHaveLength(12);
  expect(await server.call('GET', 'fpl/player?id=99999')).toMatchObject({ status: 400 });
});

test("once an F1 plan's team is saved, its moves are not advised again", async () => {
  const { f1 } = await server.get('state');
  await server.call('PUT', 'f1/settings', { team: { ...f1.team, chipsUsed: ['limitless'] }, horizon: 2 });
  const [best] = (await server.get('f1/advice')).plans;
  expect(best.rounds[0].in).not.toEqual([]);
  expect(await server.call('PUT', 'f1/settings', { team: best.teamAfter, horizon: 2 })).toMatchObject({ status: 204 });
  expect((await server.get('f1/advice')).plans[0].rounds[0].in).toEqual([]);
});

test("the calendar holds both games' deadlines", async () => {
  const reply = await fetch(`${server.url}api/calendar.ics`, { headers: { connection: 'close' } });
  expect(reply.headers.get('content-type')).toBe('text/calendar; charset=utf-8');
  expect(await reply.text()).toMatch(/SUMMARY:FPL deadline: Gameweek 22\r\n.*SUMMARY:F1 deadline: /s);
});

test('the F1 confidence run weighs every plan, in order', async () => {
  const { f1 } = await server.get('state');
  await server.call('PUT', 'f1/settings', { ...f1, horizon: 1 });
  const { plans } = await server.get('f1/advice');
  const { scenarios, moves } = await server.get('f1/confidence?scenarios=3');
  expect(scenarios).toBe(3);
  expect(plans.map((_, rank) => moves[rank].label.includes('→'))).toEqual(
    plans.map(({ rounds }) => rounds[0].in.length > 0),
  );
  expect(moves.reduce((total, { share }) => total + share, 0)).toBeCloseTo(1);
});
