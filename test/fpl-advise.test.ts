import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { range } from '../src/collections.ts';
import { demoFpl } from '../src/demo/fpl.ts';
import { advise } from '../src/fpl/advice/advise.ts';
import { pickSquad } from '../src/fpl/advice/squad.ts';
import { buildPlan } from '../src/fpl/plan/build.ts';
import { checkPlan } from '../src/fpl/plan/check.ts';
import { readProblemFile } from '../src/fpl/plan/problem-file.ts';
import { pitchwall } from './support/command.ts';
import { RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { aSnapshot } from './support/invented-fpl.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

const json = async (...args) => JSON.parse((await pitchwall(...args)).stdout);

describe('on the demo', { timeout: 60_000 }, () => {
  test('advise has a manager of its own, and gives the decision first', async () => {
    const { status, stdout } = await pitchwall('fpl advise --demo --horizon 3 --time 0.1 --full');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^Gameweek 22: .*Deadline: .*Best moves.*No transfer.*Line-up for.*Sub 3.*If kept.*If you keep this squad: /s,
    );
  });

  test('a long search shows a first plan at once, and an interrupt ends it with the best so far', async () => {
    const interrupt = new AbortController();
    const heard = [];
    const onPlan = ({ objective }) => interrupt.abort(heard.push(objective));
    const { plans } = await advise(demoFpl(), 1, { horizon: 3, seconds: 3600, signal: interrupt.signal, onPlan });
    expect(plans[0].objective).toBeGreaterThanOrEqual(heard[0]);
  });

  test('options replace the keys of a settings file, and a proof gives a bound', async () => {
    const [ban, lock] = (await demoFpl().snapshot()).players.filter(({ status }) => status === 'a');
    const settings = scratchFile('settings.json', JSON.stringify({ lock: [ban.id], forceChips: { wc: 22 }, top: 1 }));
    const { plans } = await json(
      `fpl advise --demo --horizon 1 --settings ${settings} --lock ${lock.id} --ban ${ban.id} --prove --json`,
    );
    expect(plans[0].weeks[0]).toMatchObject({ chip: 'wc', squad: expect.arrayContaining([lock.id]) });
    expect(plans[0].weeks[0].squad).not.toContain(ban.id);
    expect(plans[0].bound).toBeCloseTo(plans[0].objective, 2);
  });

  test('the problem that it saves is the one that it solved, and a seed repeats the advice', async () => {
    const path = join(scratchFolder(), 'problem.json');
    const { plans } = await json(`fpl advise --demo --horizon 2 --hold 23 --write-problem ${path} --json`);
    const saved = await readProblemFile(path);
    expect(checkPlan(saved, plans[0])).toEqual([]);
    expect(buildPlan(saved, plans[0].weeks).objective).toBeCloseTo(plans[0].objective, 3);
    expect((await json('fpl advise --demo --horizon 2 --hold 23 --json')).plans).toEqual(plans);
  });

  test("a user's projections set the points and end the horizon, and rows that match nobody are listed", async () => {
    const { players, clubs } = await demoFpl().snapshot();
    const rows = players.map(
      ({ id, name, clubId }) => `${id},${name},${clubs.find((club) => club.id === clubId).name},3,2`,
    );
    const file = scratchFile(
      'mine.csv',
      ['ID,Name,Team,22_Pts,23_Pts', '9999,Stranger,Nowhere,9,9', ...rows].join('\n'),
    );
    const { stdout, stderr } = await pitchwall(`fpl advise --demo --projections ${file} --time 0.1 --json`);
    expect(JSON.parse(stdout).plans[0].weeks.map(({ expectedPoints }) => expectedPoints)).toEqual([36, 24]);
    expect(stderr).toContain('Line 2, Stranger (Nowhere), is left out');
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
  ['fpl advise 1 --team 2', 'two teams were given'],
  ['fpl advise --team 0', '--team: "0" holds no team id'],
  ['fpl advise --team missing.json', 'missing.json: there is no such file'],
  ['fpl advise --team 1 --horizon 13', '--horizon: 13 gameweeks is too far'],
  ['fpl advise --team 1 --force-chip bb=3-5', 'Give a chip and one gameweek'],
  ['fpl advise --team 1 --forbid-chip joker', 'Give a chip: wc, fh, bb, tc or all'],
  ['fpl advise --team 1 --settings missing.json', 'missing.json: there is no such file'],
  ['fpl advise --team 1 --projections-weight 0.5', 'there are no projections to weigh'],
  ['fpl squad --aversion 1', '--aversion: there is no measure of risk'],
])('%s is refused in one line, before a store is made', async (command, message) => {
  const home = join(scratchFolder(), 'home');
  const { status, stderr } = await pitchwall(`${command} --offline --home ${home}`);
  expect([status, stderr.trim().split('\n').length, existsSync(home)]).toEqual([2, 1, false]);
  expect(stderr).toContain(message);
});

test('a season that is over is said to be, with what can still be done', async () => {
  const snapshot = aSnapshot({ nextGameweek: null });
  await expect(advise({ snapshot: async () => snapshot }, 1)).rejects.toThrow(/no deadline left.*`now`/);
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
    const { plans } = await json(
      `fpl advise --team ${file} --max-hits 0 --forbid-chip all --time 0.1 --offline ${common}`,
    );
    expect(plans).toHaveLength(1);
    expect(plans[0].weeks[0]).toMatchObject({ in: [], freeTransfers: 0, bank: week.bank, captain: week.captain });
    expect(plans[0].weeks[0].lineup.toSorted()).toEqual(week.lineup.toSorted());
  });
});

describe.skipIf(!hasRecordings)('for a real squad with most of its players blank in gameweek 34 of 2024-25', () => {
  test('the free hit is kept, though the horizon ends before the blank', { timeout: 120_000 }, async () => {
    const common = `--team 1002 --home ${scratchFolder()} --now ${RECORDED_AT['2024-25-gw31-final']} --json`;
    const server = await startFplServer('2024-25-gw31-final');
    const { team, plans } = await json(`fpl advise --horizon 2 ${common}`, server.env).finally(() => server.close());
    expect(team.chips.map(({ chip }) => chip)).toContain('fh');
    expect(plans[0].weeks.map(({ chip }) => chip)).not.toContain('fh');
  });
});
