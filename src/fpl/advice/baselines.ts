// The extra searches behind a summary: for rolling, and for the plan that is free of the manager's controls.

import { holdingPlan } from '../plan/build.ts';
import { noChipsIn, withConstraints } from '../plan/constraints.ts';
import type { ControlledProblem } from '../plan/controls/problem.ts';
import type { Controls } from '../plan/controls/schema.ts';
import { DEFAULT_SETTINGS } from '../plan/problem.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import type { Plan, Problem } from '../plan/types.ts';
import { rolls, waitingProblem } from './planning.ts';

/** The controls that weigh plans, without those that rule plans out. Leave to take more hits rules nothing out. */
export function weightsOnly(controls: Controls, { settings }: Problem): Controls {
  const { decay, transferValue, transferValues, bankValue, risk, aversion } = controls;
  const maxHits = settings.maxHitsPerWeek > DEFAULT_SETTINGS.maxHitsPerWeek ? settings.maxHitsPerWeek : undefined;
  return { decay, transferValue, transferValues, bankValue, risk, aversion, maxHits };
}

/** The labels of the constraints that only the first problem has. */
export function liftedControls(controlled: ControlledProblem, free: ControlledProblem): string[] {
  const standing = new Set(free.constraints.map(({ label }) => label));
  const lifted = controlled.constraints.filter(({ label }) => !standing.has(label));
  // The limit on hits ends with its option's name in brackets, which only a conflict needs.
  return lifted.map(({ label, maxHits }) => (maxHits === undefined ? label : label.replace(/ \(.*\)$/, '')));
}

/** @param known The problem's plans so far, best first. One of them may already roll. */
export function rollingPlan(problem: Problem, known: readonly Plan[], effort: SearchOptions): Plan | null {
  const { team, gameweeks } = problem;
  if (team.squad.length === 0) return null;
  const isRolling = (plan: Plan): boolean => rolls(plan, team);
  const listed = known.find(isRolling);
  if (listed) return listed;
  // Unlimited transfers cannot be closed, so there each player is pinned instead.
  const pins = team.squad.map(({ id }) => ({ label: 'roll', pinned: { gameweek: gameweeks[0], id, owned: true } }));
  const waiting = waitingProblem(problem) ?? withConstraints(problem, pins);
  const found = searchPlans(withConstraints(waiting, [noChipsIn([gameweeks[0]])]), effort).find(isRolling);
  const rolling = found ?? holdingPlan(problem);
  // Any lead over the best plan is the luck of a second search.
  return { ...rolling, objective: Math.min(rolling.objective, known[0].objective) };
}
