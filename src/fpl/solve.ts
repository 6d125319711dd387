import { type SearchOptions, searchPlans } from './plan/search/index.ts';
import type { Plan, Problem } from './plan/types.ts';

export interface SolveOptions extends Omit<SearchOptions, 'chips'> {
  /** Run to the optimum over all players and chips, or for `seconds`, and set each plan's `bound`. */
  readonly prove?: boolean;
  /** Ends the work early, with the best plans so far. */
  readonly signal?: AbortSignal;
  /** Called with a first plan, and then with each better one. */
  readonly onPlan?: (plan: Plan) => void;
}

/** The best plans found, best first, each with different moves this week. None if no legal plan was found. */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Plan[]> {
  const plans = searchPlans(problem, options);
  if (plans.length > 0) options.onPlan?.(plans[0]);
  return plans;
}
