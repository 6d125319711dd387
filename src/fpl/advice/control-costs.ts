import { checkPlan } from '../plan/check.ts';
import { type ManagerConstraint, withConstraints } from '../plan/constraints.ts';
import type { ControlledProblem } from '../plan/controls/problem.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import type { Plan } from '../plan/types.ts';
import { type Prepared, prepare } from './planning.ts';

/**
 * For each control, the best objective under that one alone; null where no plan was found. One that the free plan
 * already meets needs no search.
 * @param uncontrolled The free problem as it was before `prepare` timed its chips.
 */
export function ratingsAlone(
  controls: readonly ManagerConstraint[],
  uncontrolled: ControlledProblem,
  free: Prepared,
  freePlan: Plan,
  { iterations }: SearchOptions,
): (number | null)[] {
  return controls.map((control) => {
    const limited = withConstraints(uncontrolled.problem, [control]);
    if (checkPlan(limited, freePlan).length === 0) return freePlan.objective;
    const { problem, planner } = prepare({ ...uncontrolled, problem: limited }, free.planner);
    return searchPlans(problem, { planner, iterations, from: freePlan })[0]?.objective ?? null;
  });
}
