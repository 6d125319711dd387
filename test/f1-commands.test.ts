import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { demoF1 } from '../src/demo/f1.ts';
import { pitchwall } from './support/command.ts';
import { scratchFile } from './support/scratch.ts';

const TEAM = { drivers: [3, 8, 11, 15, 20], constructors: [103, 106], free_transfers: 2, bank: 0.5 };
const QUICK = '--weekends 200 --horizon 2';
const teamFile = (changes = {}) => scratchFile('team.json', JSON.stringify({ ...TEAM, ...changes }));
const json = async (args) => JSON.parse((await pitchwall(`f1 ${args} --demo --json`)).stdout);

describe('the F1 commands on the demo', { timeout: 30_000 }, () => {
  test.each(['roster', 'score', 'check', 'forecast', 'teams', 'advise'])(
    '%s prints text, JSON and CSV',
    async (name) => {
      const text = await pitchwall(`f1 ${name} --demo${name === 'advise' ? ' --full' : ''}`);
      expect(text).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('simulated'),
        stdout: expect.stringContaining('Cinderford'),
      });
      expect(text.stdout).not.toMatch(/NaN|undefined/);
      expect(await json(name)).toBeTypeOf('object');
      expect((await pitchwall(`f1 ${name} --demo --csv`)).stdout).toMatch(/^\w+(,\w+)+\r?\n\d/);
    },
  );

  test('teams keep to the budget, but for Limitless, and 3x Boost takes two drivers', async () => {
    const { plans, chips } = await json('teams --budget 80.5 --top 3');
    expect(plans.map(({ cost, rounds }) => cost + rounds[0].bank)).toEqual([805, 805, 805]);
    expect(chips.limitless[0].cost).toBeGreaterThan(805);
    expect(chips.noNegative[0].expectedPoints).toBeGreaterThan(plans[0].expectedPoints);
    const [{ drivers, boost, extraBoost }] = chips.extraBoost[0].rounds;
    expect(drivers.filter((id) => id === boost || id === extraBoost)).toHaveLength(2);
  });

  test('--save keeps other fields, advice asked again holds, and the next round has its free transfers', async () => {
    const path = teamFile({ note: 'Mine' });
    const { teamFile: after, plans } = await json(`advise --team ${path} --save --play wildcard ${QUICK}`);
    expect(plans[0].rounds[0].transfers).toBeGreaterThan(0);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ ...after, note: 'Mine' });
    const again = await json(`advise --team ${path} ${QUICK}`);
    expect([again.plans[0].rounds[0].transfers, again.teamFile]).toEqual([0, after]);
    const later = await json(`advise --team ${path} --now 2026-07-08 ${QUICK}`);
    expect([later.freeTransfers, later.chips.some(({ chip }) => chip === 'wildcard')]).toEqual([2, false]);
  });

  test('three teams are planned and saved, each with its own chips, locks and bans', async () => {
    const teams = [
      { ...TEAM, name: 'Main', 'Chips used': ['3x boost', 'Final Fix'] },
      { ...TEAM, locks: [20] },
      { ...TEAM, bans: ['Oskaly'] },
    ];
    const path = scratchFile('teams.json', JSON.stringify({ teams }));
    const advice = await json(`advise --team ${path} --save --chips-used limitless --ban 101 ${QUICK}`);
    expect(advice.teams.map(({ chips }) => chips.length)).toEqual([3, 5, 5]);
    expect(advice.plans).toEqual(advice.teams[0].plans);
    const saved = JSON.parse(readFileSync(path, 'utf8')).teams;
    expect(saved).toEqual(advice.teams.map((team) => team.teamFile));
    expect([saved[1].drivers.includes(20), saved[2].drivers.includes(saved[2].bans[0])]).toEqual([true, false]);
  });

  test('after the last qualifying of the season it advises on Final Fix alone, and saves only the chip', async () => {
    const { raceAt } = (await demoF1().archive()).races.at(-1);
    const path = teamFile({ boost: 8, bank: 20 });
    const command = `advise --team ${path} --now ${new Date(raceAt - 1).toISOString()} ${QUICK}`;
    expect((await pitchwall(`f1 ${command} --demo`)).stdout).toContain('after qualifying: Final Fix: ');
    const { plans, finalFix, teamFile: after } = await json(`${command} --save`);
    expect([plans, finalFix]).toMatchObject([[], { play: true, boost: 8, keptValue: 0 }]);
    expect(after).toMatchObject({ drivers: TEAM.drivers, bank: 20, chips_used: ['finalFix'] });
    expect((await json(command)).finalFix).toBeNull();
  });

  test('--save waits for the next round’s prices', async () => {
    const path = teamFile();
    const { status, stderr } = await pitchwall(`f1 advise --demo --team ${path} --save --now 2026-06-27T13:30Z`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('--save: round 10')]);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(TEAM);
  });

  test('a replay covers the part of a season played by --now', async () => {
    const command = `replay --season 2026 --now 2026-04-10 --no-chips ${QUICK}`;
    const { total, hindsightTotal, rounds } = await json(command);
    expect(rounds.map(({ round, chip }) => `${round} ${chip}`)).toEqual(['1 null', '2 null', '3 null']);
    expect(total).toBe(rounds[0].points + rounds[1].points + rounds[2].points);
    expect(hindsightTotal).toBeGreaterThan(total);
    expect((await pitchwall(`f1 ${command} --demo`)).stdout).toContain(`rounds 1-3: ${total} points`);
    expect((await pitchwall(`f1 ${command} --demo --csv`)).stdout).toMatch(/^round,chip,/);
  });

  test('--starts adds the edge over the greedy manager', async () => {
    const command = `replay --season 2026 --now 2026-04-10 --no-chips --model blend --starts 2`;
    const { edge } = await json(command);
    expect(edge).toMatchObject({ starts: 2, mean: edge.total - edge.greedyTotal });
    const { stdout } = await pitchwall(`f1 ${command} --demo`);
    expect(stdout).toContain(`give or take ${edge.standardError.toFixed(0)}`);
  });

  test('before the first race every change is free', async () => {
    const [next] = (await json(`advise --team ${teamFile({ free_transfers: 0 })} --now 2026-03-01`)).plans[0].rounds;
    expect(next).toMatchObject({ round: 1, penalty: 0 });
    expect(next.transfers).toBeGreaterThan(0);
  });

  test.each([
    [{ drivers: [3, 8, 11, 15, 999] }, 'driver 999 is not in the round 9 market'],
    [{ drivers: [3, 8, 11, 15, 'Oskaly'] }, 'Ruben Oskaly is listed twice'],
    [{ constructors: [103] }, 'a team has 2 constructors, not 1'],
    [{ chips_used: ['bench boost'] }, '"bench boost" is not a chip'],
    [{ boost: 1 }, '"boost" is not one of'],
    [{ teams: [TEAM] }, 'it has both'],
    [{ chips_used: ['3x'], saved: { season: 2025, round: 9, free_transfers_left: 0 } }, 'it was saved in 2025'],
    [{ bank: -1 }, 'bank: '],
    [{ free_transfers: 9 }, 'free_transfers: '],
  ])('a team with %j is refused in one line', async (changes, problem) => {
    const path = teamFile(changes);
    const { status, stderr } = await pitchwall(`f1 advise --demo --team ${path}`);
    expect([status, stderr.split('\n').slice(1)]).toEqual([2, [expect.stringContaining(`${path}: ${problem}`), '']]);
  });

  test.each([
    ['teams --budget 20', '--budget'],
    ['forecast --model oracle', '--model'],
    ['advise --horizon 9', '--horizon'],
    ['advise --lock 1 --ban 1 --model mean', '--lock'],
    ['advise --play wildcard --chips-used wildcard --model mean', '--play'],
    ['replay --season 1999', '--season'],
    ['score --round 30', '--round'],
  ])('%s names its option', async (args, option) => {
    expect(await pitchwall(`f1 ${args} --demo`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${option}: `),
    });
  });
});
