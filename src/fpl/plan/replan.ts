import { buildPlan } from './build.ts';
import { checked } from './check.ts';
import { withFirstSquad } from './search/best-plan.ts';
import { squadIn } from './search/calendar.ts';
import { ranked } from './search/local-search.ts';
import { Planner } from './search/planner.ts';
import type { Plan, Problem } from './types.ts';

/**
 * Each plan with its first week and its chips kept, and its later transfers planned again for this problem. One descent
 * ends below the optimum, each by its own luck, which would drown the gaps between the plans. So each plan gets a second
 * from the later squads of the best, and they end about equally far below.
 */
export function replanAfterFirstWeek(problem: Problem, plans: readonly Plan[]): Plan[] {
  const planner = new Planner(problem);
  const { search } = planner;
  const solutions = plans.map((plan) => planner.solutionOf(plan)).map((start) => start && search.descend(start, true));
  const [leader] = ranked(solutions);
  return plans.map(({ weeks: [first, ...later] }, index) => {
    const own = solutions[index];
    const borrowed =
      own && own !== leader ? withFirstSquad(planner, leader, squadIn(own, 0), own.calendar.chips) : undefined;
    const [best] = ranked([own, borrowed && search.descend(borrowed, true)]);
    const weeks = best?.legal ? planner.planOf(best).weeks.slice(1) : later;
    return checked(problem, buildPlan(problem, [{ ...first, picks: first }, ...weeks]));
  });
}
