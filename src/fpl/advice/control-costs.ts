import { checkPlan } from '../plan/check.ts';
import { type ManagerConstraint, withConstraints } from '../plan/constraints.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import type { Plan, Problem } from '../plan/types.ts';

/**
 * For each control, the best objective under that one alone; null where no plan was found. One that the free plan
 * already meets needs no search.
 */
export function ratingsAlone(
  controls: readonly ManagerConstraint[],
  free: Problem,
  freePlan: Plan,
  { iterations }: SearchOptions,
): (number | null)[] {
  return controls.map((control) => {
    const limited = withConstraints(free, [control]);
    if (checkPlan(limited, freePlan).length === 0) return freePlan.objective;
    return searchPlans(limited, { iterations, from: freePlan })[0]?.objective ?? null;
  });
}
