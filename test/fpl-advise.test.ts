import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { range } from '../src/collections.ts';
import { advise } from '../src/fpl/advise.ts';
import { pickSquad } from '../src/fpl/squad.ts';
import { pitchwall } from './support/command.ts';
import { RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { aSnapshot } from './support/invented-fpl.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

const json = async (...args) => JSON.parse((await pitchwall(...args)).stdout);

describe('on the demo', { timeout: 30_000 }, () => {
  test('advise has a manager of its own, and reads from the deadline down to the line-up', async () => {
    const { status, stdout } = await pitchwall('fpl advise --demo --horizon 3 --time 0.1');
    expect(status).toBe(0);
    expect(stdout).toMatch(/Deadline: .*If you hold: .*Best moves.*No transfer.*Line-up for gameweek.*Sub 3/s);
  });

  test('squad keeps to its budget, and risk aversion gives up expected points', async () => {
    const [bold] = (await json('fpl squad --demo --budget 90 --json')).plans;
    const { plans, players } = await json('fpl squad --demo --budget 90 --risk variance --aversion 0.4 --json');
    expect(bold.bound).toBeCloseTo(bold.objective, 3);
    expect(players.reduce((total, { price }) => total + price, plans[0].weeks[0].bank)).toBe(900);
    expect(plans[0].weeks[0].expectedPoints).toBeLessThan(bold.weeks[0].expectedPoints);
  });

  test('CSV has a row for each player, with his role', async () => {
    const [header, ...rows] = (await pitchwall('fpl squad --demo --csv')).stdout.trim().split('\n');
    expect(header).toBe('plan,gameweek,chip,id,name,position,club,price,transfer,role,expected_points');
    expect(rows).toHaveLength(15);
    expect(rows.filter((row) => /,(captain|vice|sub \w+),/.test(row))).toHaveLength(6);
  });
});

test.each([
  ['fpl advise', '--team: no team was given'],
  ['fpl advise --team 0', '--team: "0" holds no team id'],
  ['fpl advise --team missing.json', 'missing.json: there is no such file'],
  ['fpl advise --team 1 --horizon 13', '--horizon: 13 gameweeks is too far'],
  ['fpl squad --aversion 1', '--aversion: there is no measure of risk'],
])('%s is refused in one line, before a store is made', async (command, message) => {
  const home = join(scratchFolder(), 'home');
  const { status, stderr } = await pitchwall(`${command} --offline --home ${home}`);
  expect([status, stderr.trim().split('\n').length, existsSync(home)]).toEqual([2, 1, false]);
  expect(stderr).toContain(message);
});

test('a season that is over is said to be, with what can still be done', async () => {
  const snapshot = aSnapshot({ nextGameweek: null });
  await expect(advise({ snapshot: async () => snapshot }, 1)).rejects.toThrow(/no deadline left.*--now/);
  await expect(pickSquad(snapshot)).rejects.toThrow('no deadline left');
});

describe.skipIf(!hasRecordings)('for a real manager before gameweek 15 of 2025-26', { timeout: 60_000 }, () => {
  const common = `--home ${scratchFolder()} --now ${RECORDED_AT['2025-26-gw14-final']} --json`;

  let advice = {};

  beforeAll(async () => {
    const server = await startFplServer('2025-26-gw14-final');
    advice = await json(`fpl advise --team 1001 ${common}`, server.env).finally(() => server.close());
  }, 120_000);

  test('the team is rebuilt, and the plans beat holding and use the top-up of gameweek 16', () => {
    const { team, plans, holding } = advice;
    expect(team).toMatchObject({ bank: 2, freeTransfers: 1, assumptions: [] });
    expect(team.chips.filter(({ lastGameweek }) => lastGameweek === 19).map(({ chip }) => chip)).toEqual(['tc']);
    expect(plans[0].weeks.map(({ gameweek }) => gameweek)).toEqual(range(15, 22));
    expect(plans[0].weeks[1].freeTransfers).toBe(5);
    expect(plans[0].objective).toBeGreaterThan(holding.objective);
    expect(plans.map(({ objective }) => objective)).toEqual(
      plans.map(({ objective }) => objective).sort((one, other) => other - one),
    );
    expect(plans.filter(({ weeks }) => weeks[0].in.length === 0)).toHaveLength(1);
  });

  test("asked again from a file after this week's moves, it starts from them", async () => {
    const [week] = advice.plans[0].weeks;
    const paid = (id) =>
      advice.team.squad.find((held) => held.id === id)?.purchasePrice ??
      advice.players.find((player) => player.id === id).price;
    const picks = week.squad.map((id) => ({ element: id, purchase_price: paid(id) }));
    const file = scratchFile(
      'my-team.json',
      JSON.stringify({ picks, transfers: { limit: 1, made: week.in.length, bank: week.bank } }),
    );
    const { plans } = await json(`fpl advise --team ${file} --max-hits 0 --time 0.1 --offline ${common}`);
    expect(plans).toHaveLength(1);
    expect(plans[0].weeks[0]).toMatchObject({ in: [], freeTransfers: 0, bank: week.bank, captain: week.captain });
    expect(plans[0].weeks[0].lineup.toSorted()).toEqual(week.lineup.toSorted());
  });
});
