// The steps between a team and its advice, which the quick planner, the exact one and replays all take.

import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { withPatientChips } from '../plan/chip-timing.ts';
import { holdIn, noChipsIn, withConstraints } from '../plan/constraints.ts';
import { applyControls, type ControlledProblem, whyNoPlan } from '../plan/controls/problem.ts';
import type { Controls } from '../plan/controls/schema.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { searchPlans } from '../plan/search/index.ts';
import type { Plan, PlanSettings, PlanWeek, Problem } from '../plan/types.ts';
import { isTransferChip } from '../rules/chips.ts';
import type { Team } from '../team/types.ts';

export interface PlanningOptions {
  /** The manager's own limits and weights. */
  readonly controls?: Controls;
  /** Replaces the objective's weights, also those that the controls do not reach. */
  readonly settings?: Partial<PlanSettings>;
  readonly seed?: number;
  /** The moves that the search tries. The same data, seed and iterations always give the same plans. */
  readonly iterations?: number;
}

/** Chips are timed against a rough plan, as their gains hardly depend on its last details. */
const ROUGH_ITERATIONS = 25_000;

/** The team's problem, with each chip held back from the weeks before its best. */
export function prepare(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  options: PlanningOptions,
): ControlledProblem {
  const controlled = applyControls(snapshot, forecast, team, options.controls, options.settings);
  const { problem } = controlled;
  if (team.chips.every(({ chip }) => chip === 'wc')) return controlled;
  const effort = { seed: options.seed, iterations: Math.min(ROUGH_ITERATIONS, options.iterations ?? Infinity) };
  const [rough] = searchPlans(withConstraints(problem, [noChipsIn(problem.gameweeks)]), effort);
  // Some controls can be met only with a wildcard.
  const plan = rough ?? searchPlans(problem, effort)[0];
  return plan ? { ...controlled, problem: withPatientChips(problem, plan) } : controlled;
}

/** This week's best moves and line-up, without alternatives. */
export function planWeek(snapshot: Snapshot, forecast: Forecast, team: Team, options: PlanningOptions): PlanWeek {
  const prepared = prepare(snapshot, forecast, team, options);
  const [plan] = searchPlans(prepared.problem, { seed: options.seed, iterations: options.iterations });
  if (!plan) throw whyNoPlan(prepared);
  return withFinalPicks(prepared.problem, plan, forecast).weeks[0];
}

/** The problem with no transfer this week. Undefined if the team is being rebuilt, or must buy or sell at once. */
export function waitingProblem(problem: Problem): Problem | undefined {
  const { team, gameweeks, controls: { locked = [], banned = [], booked = [] } = {} } = problem;
  const holds = (id: number): boolean => team.squad.some((held) => held.id === id);
  const mustMove =
    !locked.every(holds) || banned.some(holds) || booked.some(({ gameweek }) => gameweek === gameweeks[0]);
  const rebuilding = team.beforeFirstDeadline || isTransferChip(problem.forcedChips[gameweeks[0]] ?? null);
  return rebuilding || mustMove ? undefined : withConstraints(problem, [holdIn(gameweeks[0])]);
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
