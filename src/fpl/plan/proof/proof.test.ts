import { expect, test } from 'vitest';
import { bruteForce, randomProblem } from '../../../../test/support/random-problem.ts';
import { range } from '../../../collections.ts';
import { loadHighs } from '../../../math/highs.ts';
import { checkPlan } from '../check.ts';
import { searchPlans } from '../search/index.ts';
import type { Plan } from '../types.ts';
import { rootsOf } from './frontier.ts';
import { Prover, provePlan } from './prover.ts';

const highs = await loadHighs();
const larger = (seed) => randomProblem(seed, { weeks: 3, others: range(16, 45), chips: 2 });

test.each(range(1, 50))('random problem %i: the proof equals brute force, and the search is legal', (seed) => {
  const problem = randomProblem(seed);
  const best = bruteForce(problem);
  const proven = provePlan(highs, problem);
  const plans = searchPlans(problem, { iterations: 3000, count: 2 });
  if (best === undefined) expect([proven, plans]).toEqual([undefined, []]);
  else expect(proven.objective).toBeCloseTo(best, 5);
  for (const plan of proven ? [proven, ...plans] : []) expect(checkPlan(problem, plan)).toEqual([]);
});

test.each([1, 2, 3])('larger problem %i: after every node the bound holds, and no search beats the proof', (seed) => {
  const problem = larger(seed);
  const prover = new Prover(highs, problem);
  const bounds = [];
  let open = rootsOf(problem);
  let best: Plan | undefined;
  while (open.length > 0) {
    bounds.push(Math.max(best?.objective ?? -Infinity, ...open.map(({ bound }) => bound)));
    const explored = prover.explore(open, best?.objective, 0);
    [open, best] = [explored.open, explored.plan ?? best];
  }
  prover.dispose();
  expect(Math.min(...bounds)).toBeGreaterThanOrEqual(best.objective - 1e-5);
  expect(searchPlans(problem, { iterations: 60_000 })[0].objective).toBeLessThanOrEqual(best.objective + 1e-5);
});
