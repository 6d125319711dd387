import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { buildPlan } from '../src/fpl/plan/build.ts';
import { checkPlan } from '../src/fpl/plan/check.ts';
import { readProblemFile } from '../src/fpl/plan/problem-file.ts';
import { searchPlans } from '../src/fpl/plan/search/index.ts';
import { optimalSquad } from '../src/fpl/plan/squad.ts';
import { hasRecordings, recorded } from './support/recorded.ts';

async function load(name) {
  const path = recorded('fpl/problems', `${name}.json`);
  return { problem: await readProblemFile(path), reference: JSON.parse(readFileSync(path, 'utf8')).reference };
}

const FIXED_CHIPS = ['plan8-gw10', 'plan8-gw20-hits', 'plan8-gw10-wildcard'];

describe.skipIf(!hasRecordings)('the problems with proven optima', () => {
  test.each([...FIXED_CHIPS, 'plan8-gw10-chips', 'plan8-gw28-chips', 'squad1-gw10'])(
    "%s: the optimal plan is legal, and our objective gives it the optimum's value",
    async (name) => {
      const { problem, reference } = await load(name);
      const plan = buildPlan(problem, reference.plan);
      expect(checkPlan(problem, plan)).toEqual([]);
      expect(plan.objective).toBeCloseTo(reference.objective, 5);
    },
  );

  test('the real free-hit rule finds the simplified optimum 0.3m over', async () => {
    const { problem, reference } = await load('plan8-gw10-chips');
    const real = { ...problem, settings: { ...problem.settings, freeHitAtFirstPrices: false } };
    expect(checkPlan(real, buildPlan(real, reference.plan))).toEqual(['gameweek 15: it overspends by 3 tenths']);
  });

  test('the integer program reaches the optimal squad', async () => {
    const { problem, reference } = await load('squad1-gw10');
    expect(await optimalSquad(problem)).toMatchObject({ objective: reference.objective, bound: reference.objective });
  });

  test.each(FIXED_CHIPS)('%s: the search comes within 0.2%', async (name) => {
    const { problem, reference } = await load(name);
    const [{ objective }] = searchPlans(problem);
    expect(objective / reference.objective).toBeGreaterThan(0.998);
    expect(objective).toBeLessThan(reference.objective + 1e-5);
  });
});
