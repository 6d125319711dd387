// The steps between a team and its advice, which the quick planner, the exact one and replays all take.

import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { chipCredits } from '../plan/chip-timing.ts';
import { applyControls, type ControlledProblem, whyNoPlan } from '../plan/controls/problem.ts';
import type { Controls } from '../plan/controls/schema.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { searchPlans } from '../plan/search/index.ts';
import { Planner } from '../plan/search/planner.ts';
import type { Plan, PlanSettings, PlanWeek, Problem } from '../plan/types.ts';
import type { Team } from '../team/types.ts';

export interface PlanningOptions {
  /** The manager's own limits and weights. */
  readonly controls?: Controls;
  /** Replaces the objective's weights, also those that the controls do not reach. */
  readonly settings?: Partial<PlanSettings>;
  /** Has no effect on the plans: the search draws no random numbers. */
  readonly seed?: number;
  /** The search's effort, where 300,000 is the default. The same data and iterations always give the same plans. */
  readonly iterations?: number;
}

export interface Prepared extends ControlledProblem {
  /** It remembers what it has found, so that further questions about the problem are cheap. */
  readonly planner: Planner;
}

/**
 * The team's problem, with credits for the chips that wait.
 * @param free The same without controls. Its credits are taken over, so that both have one objective and no control
 * can beat the free plan.
 */
export function prepare(controlled: ControlledProblem, free?: Problem): Prepared {
  const rough = free ? undefined : new Planner(controlled.problem);
  const problem = { ...controlled.problem, chipCredits: rough ? chipCredits(rough) : free?.chipCredits };
  return { ...controlled, problem, planner: new Planner(problem, rough) };
}

/** This week's best moves and line-up, without alternatives. */
export function planWeek(snapshot: Snapshot, forecast: Forecast, team: Team, options: PlanningOptions): PlanWeek {
  return bestPlan(snapshot, forecast, team, options).plan.weeks[0];
}

/** The same with its later weeks, and the problem that it solves. */
export function bestPlan(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  options: PlanningOptions,
): { readonly plan: Plan; readonly problem: Problem } {
  const prepared = prepare(applyControls(snapshot, forecast, team, options.controls, options.settings));
  const [plan] = searchPlans(prepared.problem, { planner: prepared.planner, iterations: options.iterations });
  if (!plan) throw whyNoPlan(prepared);
  return { plan: withFinalPicks(prepared.problem, plan, forecast), problem: prepared.problem };
}

export function waits({ weeks }: Plan): boolean {
  return weeks[0].in.length === 0;
}

/** No transfer this week, and no chip that is not already active. */
export function rolls(plan: Plan, { activeChip }: Team): boolean {
  return waits(plan) && plan.weeks[0].chip === activeChip;
}

/** The same for plans that make the same moves this week. */
export function movesOf({ weeks: [{ squad, chip }] }: Plan): string {
  return `${chip === 'fh'} ${squad.toSorted()}`;
}

/** The best `count` that differ this week, and the best that makes no transfer wherever it ranks. */
export function shortlist(plans: readonly Plan[], count: number): Plan[] {
  return plans
    .toSorted((first, second) => second.objective - first.objective)
    .filter((plan, rank, ranked) => ranked.findIndex((other) => movesOf(other) === movesOf(plan)) === rank)
    .filter((plan, rank) => rank < count || waits(plan));
}
