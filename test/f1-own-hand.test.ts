import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { demoF1, demoF1Team } from '../src/demo/f1.ts';
import { advise, adviseTeams, bestTeams, parseTeams, snapshotAt, toTeamFile } from '../src/f1/index.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { scratchFile } from './support/scratch.ts';

const QUICK = { weekends: 200, horizon: 2, effort: 'low' } as const;
const FLAGS = '--demo --weekends 200 --horizon 2';
const archive = await demoF1().archive();
const snapshot = await demoF1().snapshot();
const team = demoF1Team();
const free = advise(snapshot, team, QUICK);
const cheapest = (kind: string, owned = [...team.drivers, ...team.constructors]) =>
  snapshot.market.assets
    .filter((asset) => asset.kind === kind && !owned.includes(asset.id))
    .sort((one, other) => one.price - other.price);
const move = { out: team.drivers[0], in: cheapest('driver')[0].id };
const throughFile = (saved) => parseTeams(JSON.parse(JSON.stringify(toTeamFile(saved))), snapshot.market)[0];
const json = async (args: string) => JSON.parse((await pitchwall(`f1 ${args} ${FLAGS} --json`)).stdout);

describe('a saved round', { timeout: 60_000 }, () => {
  test.each([
    ['no chip', team, { chips: false }],
    ['a penalty', { ...team, freeTransfers: 0, bans: team.constructors }, { chips: false }],
    ['Wildcard', team, { play: 'wildcard' }],
    ['Limitless', team, { play: 'limitless' }],
    ['3x Boost', team, { play: 'extraBoost' }],
    ['Autopilot', team, { play: 'autopilot' }],
    ['a first team', { drivers: [], constructors: [], freeTransfers: 2, bank: 1000 }, {}],
  ])('takes no further move after %s', (_, start, orders) => {
    const first = advise(snapshot, start, { ...QUICK, ...orders });
    const saved = throughFile(first.teamAfter);
    const { summary, plans, teamAfter } = advise(snapshot, saved, QUICK);
    const { chip, boost } = first.summary.decision;
    expect(summary.decision).toMatchObject({ transfers: [], penalty: 0, chip, boost });
    expect(summary.decision.headline).toContain('No further move');
    expect(plans[0].rounds[0].drivers.toSorted()).toEqual(first.plans[0].rounds[0].drivers.toSorted());
    expect([teamAfter.saved.freeTransfersLeft, teamAfter.freeTransfers, teamAfter.bank]).toEqual([
      saved.saved.freeTransfersLeft,
      saved.freeTransfers,
      saved.bank,
    ]);
  });

  test.each(['wildcard', 'limitless'])('is opened again by news, at no cost under %s', (play) => {
    const first = advise(snapshot, team, { ...QUICK, play });
    const whatIf = { out: [first.plans[0].rounds[0].boost] };
    const second = advise(snapshot, first.teamAfter, { ...QUICK, whatIf });
    expect(second.summary.decision).toMatchObject({ chip: play, penalty: 0 });
    expect(second.summary.decision.transfers.map(({ out }) => out.id)).toContain(whatIf.out[0]);
    expect(advise(snapshot, second.teamAfter, { ...QUICK, whatIf }).summary.decision.transfers).toEqual([]);
  });

  test('still takes a chip that is asked for', () => {
    const { teamAfter } = advise(snapshot, team, { ...QUICK, chips: false });
    expect(advise(snapshot, teamAfter, { ...QUICK, play: 'noNegative' }).teamAfter.saved.chip).toBe('noNegative');
  });
});

describe('trying a move', { timeout: 60_000 }, () => {
  test('plans on from just that move, and the best move is not behind', () => {
    const { tried, plans } = advise(snapshot, team, { ...QUICK, try: [move] });
    expect(tried.rounds[0]).toMatchObject({ out: [move.out], in: [move.in] });
    expect(tried.behind).toBeGreaterThan(0);
    expect(tried.behind).toBeCloseTo(plans[0].expectedPoints - tried.expectedPoints);

    const best = advise(snapshot, team, { ...QUICK, chips: false }).summary.decision.transfers;
    const named = best.map((each) => ({ out: each.out.name, in: each.in.name }));
    expect(advise(snapshot, team, { ...QUICK, chips: false, try: named }).tried.behind).toBeCloseTo(0);
  });

  const dear = cheapest('constructor').at(-1);
  test.each([
    [[{ out: move.in, in: cheapest('driver')[1].id }], {}, 'is not in your team'],
    [[{ out: move.in, in: move.out }], {}, /is not in your team, and .* is\./],
    [[{ out: move.out, in: team.drivers[1] }], {}, 'is already in your team'],
    [[{ out: move.out, in: dear.id }], {}, /is a driver and .* is a constructor/],
    [[{ out: team.constructors[1], in: dear.id }], {}, /you are \$[\d.]+M short/],
    [[{ out: move.out, in: 'Nobody' }], {}, 'is not in the round 9 market'],
    [[move], { locks: [move.out] }, 'whom you have locked'],
    [[move], { bans: [move.in] }, 'whom you have banned'],
  ])('%j is refused with its reason', (transfers, controls, reason) => {
    expect(() => advise(snapshot, { ...team, bank: 0 }, { ...QUICK, ...controls, try: transfers })).toThrow(reason);
  });

  test('under Limitless money is no bar', () => {
    const transfers = [{ out: team.constructors[1], in: dear.id }];
    const { tried } = advise(snapshot, { ...team, bank: 0 }, { ...QUICK, play: 'limitless', try: transfers });
    expect(tried.rounds[0]).toMatchObject({ chip: 'limitless', in: [dear.id] });
  });

  test('of several teams, those that can make it try it', () => {
    const other = { ...team, drivers: team.drivers.with(0, move.in) };
    const advices = adviseTeams(snapshot, [other, team], { ...QUICK, try: [move] });
    expect(advices.map(({ tried }) => tried !== undefined)).toEqual([false, true]);
  });

  test('the command prints it, and --save keeps it', async () => {
    const path = scratchFile('team.json', JSON.stringify(toTeamFile(team)));
    const command = `advise --team ${path} --try ${move.out}:${move.in}`;
    expect((await pitchwall(`f1 ${command} ${FLAGS}`)).stdout).toMatch(/Your move: .* points behind/s);
    const { tried } = await json(`${command} --save`);
    expect([tried.rounds.length, tried.teamFile]).toEqual([2, JSON.parse(readFileSync(path, 'utf8'))]);
    expect(await pitchwall(`f1 ${command} ${FLAGS}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--try: '),
    });
  });
});

describe('what-ifs', { timeout: 60_000 }, () => {
  const star = free.assets[free.plans[0].rounds[0].boost];

  test('each command assumes them, and says so', async () => {
    const flags = `--out ${star.code} --grid-penalty ${move.in}:5 --wet`;
    const said = expect.stringMatching(/^In round 9 .* drops 5 places on the grid, .* is out and the race is wet\.$/);
    const [advice, teams, expected] = [
      await json(`advise ${flags}`),
      await json(`teams ${flags}`),
      await json(`forecast ${flags}`),
    ];
    expect([advice.summary.assumptions[0], teams.assumptions[0], expected.assumptions[0]]).toEqual([said, said, said]);
    expect([...advice.plans[0].rounds[0].drivers, ...teams.plans[0].rounds[0].drivers]).not.toContain(star.id);
    expect(expected.assets.find(({ asset }) => asset.id === star.id).races[0].mean).toBeLessThan(-20);
  });

  test.each(['--grid-penalty 3', '--grid-penalty 3:0', '--grid-penalty Nobody:5', '--out 103'])(
    '%s names its flag',
    async (flag) => {
      const { status, stderr } = await pitchwall(`f1 forecast --demo ${flag}`);
      expect([status, stderr]).toEqual([2, expect.stringContaining(flag.split(' ')[0])]);
    },
  );

  test('after qualifying they are about the race under way, and not the next', () => {
    const underWay = snapshotAt(archive, snapshot.upcoming[0].raceAt - 1);
    const { finalFix, forecast, summary } = advise(underWay, team, { ...QUICK, whatIf: { out: [move.out] } });
    expect([finalFix.swaps[0].out, forecast.whatIf]).toEqual([move.out, undefined]);
    expect(summary.assumptions[0]).toContain('In round 9');
  });
});

test('best teams that count price moves rank by points and growth together', () => {
  const [plain, counted] = [false, true].map((priceMoves) => bestTeams(snapshot, { ...QUICK, priceMoves, top: 40 }));
  const totals = counted.plans.map(({ expectedPoints }) => expectedPoints);
  expect(totals).toEqual(totals.toSorted((one, other) => other - one));
  const [best] = counted.plans;
  expect(best.budgetPoints).toBeGreaterThan(0);
  expect(best.expectedPoints - best.budgetPoints).toBeLessThanOrEqual(plain.plans[0].expectedPoints + 1e-9);
  expect(counted.plans.map(({ rounds }) => rounds)).not.toEqual(plain.plans.map(({ rounds }) => rounds));
  expect(counted.chips.limitless).toEqual(plain.chips.limitless);
});

test('the API plans each saved team under its controls and the what-if', { timeout: 60_000 }, async () => {
  const { call, get } = await serve({ demo: true });
  const first = (await get('state')).f1.team;
  const second = { ...first, name: 'Second', locks: [move.out], bans: [first.constructors[0]] };
  const whatIf = { season: 2026, round: 9, wet: true };
  await call('PUT', 'f1/settings', { team: first, moreTeams: [second], horizon: 1, whatIf });
  const { summary, plans } = await get('f1/advice?team=2');
  expect([summary.controls.labels.length, summary.assumptions[0]]).toEqual([2, expect.stringContaining('wet')]);
  expect(plans[0].teamAfter).toMatchObject({ name: 'Second', locks: second.locks, bans: second.bans });
  const asked = `try=${move.out}:${move.in}`;
  expect((await get(`f1/advice?${asked}`)).tried.teamAfter.drivers).toContain(move.in);
  expect(await call('GET', `f1/advice?team=2&${asked}`)).toMatchObject({ status: 400, body: { field: 'try' } });
  expect(await call('GET', 'f1/advice?team=3')).toMatchObject({ status: 400, body: { field: 'team' } });
  expect((await get('f1/teams?priceMoves=true')).plans[0].budgetPoints).toBeTypeOf('number');
});
