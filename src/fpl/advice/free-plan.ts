// The plan without the manager's controls, against which they are costed. He often tries one control after another on
// the same team and forecast, so the last is kept. The search is deterministic, so that changes only the time it takes.

import { isDeepStrictEqual } from 'node:util';
import type { ControlledProblem } from '../plan/controls/problem.ts';
import { DEFAULT_PLAN_COUNT } from '../plan/controls/weights.ts';
import { searchPlans } from '../plan/search/index.ts';
import type { Problem } from '../plan/types.ts';
import { type Listed, listedPlans } from './baselines.ts';
import { prepare } from './planning.ts';

export interface FreePlan {
  /** With its chips' credits. */
  readonly problem: Problem;
  /** Undefined if no plan is legal. */
  readonly listed: Listed | undefined;
}

let last: { readonly key: unknown; readonly free: FreePlan } | undefined;

/** What default advice would be. */
export function freePlanOf(uncontrolled: ControlledProblem, iterations: number | undefined): FreePlan {
  if (last && isDeepStrictEqual(last.key, keyOf(uncontrolled.problem, iterations))) return structuredClone(last.free);
  const { problem, planner } = prepare(uncontrolled);
  const options = { planner, iterations, count: DEFAULT_PLAN_COUNT };
  const found = searchPlans(problem, options);
  const free = { problem, listed: found.length > 0 ? listedPlans(problem, found, options) : undefined };
  keepFreePlan(free, iterations);
  return free;
}

/** Default advice is itself a free plan. It is copied, as its callers may change what they were given. */
export function keepFreePlan(given: FreePlan, iterations: number | undefined): void {
  const free = structuredClone(given);
  last = { key: keyOf(free.problem, iterations), free };
}

function keyOf({ chipCredits, ...problem }: Problem, iterations: number | undefined): unknown {
  return [problem, iterations];
}
