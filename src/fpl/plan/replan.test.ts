import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { randomProblem } from '../../../test/support/random-problem.ts';
import { holdingPlan } from './build.ts';
import { checkPlan } from './check.ts';
import { replanAfterFirstWeek } from './replan.ts';
import { searchPlans } from './search/index.ts';

test('a player who turns out well is bought in the second week, as the first is already decided', () => {
  const plan = holdingPlan(aProblem());
  const revealed = aProblem({ players: { 28: { points: [12, 12, 12] } } });
  const [{ weeks }] = replanAfterFirstWeek(revealed, [plan]);
  expect(weeks.map((week) => week.in)).toEqual([[], [28], []]);
});

test('on other points, every plan keeps its first week and its chips, and stays legal', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = randomProblem(seed);
      const plans = searchPlans(problem, { seed, iterations: 3000, count: 2 });
      fc.pre(plans.length > 0);
      const players = problem.players.map((player) => ({ ...player, points: player.points.toReversed() }));
      const other = { ...problem, players };
      for (const [index, plan] of replanAfterFirstWeek(other, plans).entries()) {
        expect(checkPlan(other, plan)).toEqual([]);
        expect(plan.weeks[0]).toEqual({ ...plans[index].weeks[0], expectedPoints: expect.any(Number) });
        expect(plan.weeks.map(({ chip }) => chip)).toEqual(plans[index].weeks.map(({ chip }) => chip));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});
