import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { range } from '../src/collections.ts';
import { checkPlan } from '../src/fpl/plan/check.ts';
import { readProblemFile, writeProblemFile } from '../src/fpl/plan/problem-file.ts';
import { provePlan } from '../src/fpl/plan/proof/prover.ts';
import { searchPlans } from '../src/fpl/plan/search/index.ts';
import { solve } from '../src/fpl/plan/solve.ts';
import { loadHighs } from '../src/math/highs.ts';
import { pitchwall } from './support/command.ts';
import { aProblem } from './support/invented-problem.ts';
import { randomProblem } from './support/random-problem.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

const larger = (seed) => randomProblem(seed, { weeks: 3, others: range(16, 45), chips: 2 });

async function written(problem) {
  const path = join(scratchFolder(), 'problem.json');
  await writeProblemFile(path, problem);
  return path;
}

describe('solve', () => {
  const problem = larger(1);

  test('two threads prove what one does, and report each better plan', async () => {
    const reported = [];
    const plans = await solve(problem, {
      prove: true,
      iterations: 100,
      onPlan: (plan) => reported.push(plan.objective),
    });
    const { objective } = provePlan(await loadHighs(), problem);
    expect(plans).toMatchObject([{ objective, bound: objective }]);
    expect(reported.at(-1)).toBe(objective);
    expect(reported).toEqual(reported.toSorted((one, other) => one - other));
  });

  test('an abort gives the best plan so far, under a bound that still holds', async () => {
    const abort = new AbortController();
    const [plan] = await solve(problem, {
      prove: true,
      seconds: 3600,
      signal: abort.signal,
      onPlan: () => abort.abort(),
    });
    expect(checkPlan(problem, plan)).toEqual([]);
    expect(plan.bound).toBeGreaterThan(provePlan(await loadHighs(), problem).objective);
  });
});

describe('problem files', () => {
  test.each(range(1, 12))('random problem %i is read back as it was written', async (seed) => {
    const problem = randomProblem(seed);
    const read = await readProblemFile(await written(problem));
    expect(read).toMatchObject(JSON.parse(JSON.stringify({ ...problem, rules: undefined })));
    expect(searchPlans(read, { iterations: 2000 })).toEqual(searchPlans(problem, { iterations: 2000 }));
  });

  test.each([
    [(file) => file.players[0].xp.pop(), 'player 1 has xp for 2 of the 3 weeks'],
    [(file) => file.squad.pop(), 'the squad is not 2, 5, 5 and 3'],
    [(file) => Object.assign(file.squad[0], { sellingPrice: 51 }), 'player 1 sells for more than his price'],
    [(file) => Object.assign(file, { controls: { locked: [99] } }), 'the controls name player 99'],
    [(file) => Object.assign(file.chips, { forced: { wc: 9 } }), 'gameweek 9, outside the horizon'],
    [(file) => Object.assign(file.chips, { forced: { wc: 5, bb: 5 } }), 'two chips are forced in one gameweek'],
    [(file) => Object.assign(file.chips, { forced: { wc: [5, 6] } }), 'a forced chip is not available'],
    [(file) => Object.assign(file.settings, { decay: 2 }), 'decay'],
  ])('fault %# is refused in one line', async (spoil, message) => {
    const file = JSON.parse(readFileSync(await written(aProblem()), 'utf8'));
    spoil(file);
    const { status, stderr } = await pitchwall(['fpl', 'solve', scratchFile('bad.json', JSON.stringify(file))]);
    expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toContain('bad.json');
    expect(stderr).toContain(message);
  });
});

describe('fpl solve', () => {
  const problem = aProblem({ team: { chips: [] }, players: { 23: { points: [9, 9, 9] } } });

  test('prints the proven plan', async () => {
    const { stdout } = await pitchwall(['fpl', 'solve', await written(problem), '--prove']);
    expect(stdout).toContain('Plan 1 is proven optimal.');
    expect(stdout).toMatch(/5 +1 +Player \d+ → Player 23 .* Player 23 +38\.0/);
  });

  test('prints JSON and CSV', async () => {
    const args = ['fpl', 'solve', await written(problem), '--time', '0.1'];
    const { plans } = JSON.parse((await pitchwall([...args, '--top', '2', '--json'])).stdout);
    expect(plans.map(({ bound }) => bound)).toEqual([null, null]);
    expect(plans[0].weeks[0]).toMatchObject({ gameweek: 5, in: [23], captain: 23, freeTransfers: 1, hits: 0 });
    expect((await pitchwall([...args, '--csv'])).stdout).toContain('1,5,,23,Player 23,MID,C23,50,in,captain,9');
  });
});
