import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pitchwall } from './support/command.ts';
import { scratchFile } from './support/scratch.ts';

const TEAM = { drivers: [3, 8, 11, 15, 20], constructors: [103, 106], free_transfers: 2, bank: 0.5 };
const teamFile = (changes = {}) => scratchFile('team.json', JSON.stringify({ ...TEAM, ...changes }));
const json = async (args) => JSON.parse((await pitchwall(`f1 ${args} --demo --json`)).stdout);

describe('the F1 commands on the demo', { timeout: 30_000 }, () => {
  test.each(['roster', 'score', 'check', 'forecast', 'teams', 'advise'])(
    '%s prints text, JSON and CSV',
    async (name) => {
      const text = await pitchwall(`f1 ${name} --demo`);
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

  test('--save keeps other fields, and advice asked again holds', async () => {
    const path = teamFile({ name: 'Mine' });
    const { teamFile: after, plans } = await json(`advise --team ${path} --save`);
    expect(plans[0].rounds[0].transfers).toBeGreaterThan(0);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ ...after, name: 'Mine' });
    expect((await json(`advise --team ${path}`)).plans[0].rounds[0].transfers).toBe(0);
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
    ['score --round 30', '--round'],
  ])('%s names its option', async (args, option) => {
    expect(await pitchwall(`f1 ${args} --demo`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${option}: `),
    });
  });
});
