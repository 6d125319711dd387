// The extra searches behind a summary: for rolling, and for the plan that is free of the manager's controls.

import { holdingPlan } from '../plan/build.ts';
import { type ManagerConstraint, withoutChipsNow } from '../plan/constraints.ts';
import type { ControlledProblem } from '../plan/controls/problem.ts';
import type { Controls } from '../plan/controls/schema.ts';
import { DEFAULT_SETTINGS } from '../plan/problem.ts';
import { planStartingWith, type SearchOptions } from '../plan/search/index.ts';
import type { Plan, Problem } from '../plan/types.ts';
import { isTransferChip } from '../rules/chips.ts';
import { CHIPS, type Chip } from '../rules/types.ts';
import { rolls, shortlist, waits } from './planning.ts';

/** The controls that weigh plans, without those that rule plans out. Leave to take more hits rules nothing out. */
export function weightsOnly(controls: Controls, { settings }: Problem): Controls {
  const { decay, transferValue, transferValues, bankValue, risk, aversion } = controls;
  const maxHits = settings.maxHitsPerWeek > DEFAULT_SETTINGS.maxHitsPerWeek ? settings.maxHitsPerWeek : undefined;
  return { decay, transferValue, transferValues, bankValue, risk, aversion, maxHits };
}

/** The constraints that only the first problem has. */
export function liftedControls(controlled: ControlledProblem, free: ControlledProblem): ManagerConstraint[] {
  const standing = new Set(free.constraints.map(({ label }) => label));
  const lifted = controlled.constraints.filter(({ label }) => !standing.has(label));
  // The limit on hits ends with its option's name in brackets, which only a conflict needs.
  return lifted.map((each) =>
    each.maxHits === undefined ? each : { ...each, label: each.label.replace(/ \(.*\)$/, '') },
  );
}

export interface Listed {
  /** The best `count`, and the best that makes no transfer now wherever it ranks. */
  readonly plans: readonly Plan[];
  /** Null if there is no squad yet. */
  readonly rolling: Plan | null;
}

/** @param found The problem's best plans. Those that are added share their bound. */
export function listedPlans(
  problem: Problem,
  found: readonly Plan[],
  options: SearchOptions & { readonly count: number },
): Listed {
  const { team, gameweeks, forcedChips } = problem;
  if (team.squad.length === 0) return { plans: found, rolling: null };
  const squad = team.squad.map(({ id }) => id);
  const keepingSquad = (barred: readonly Chip[]): Plan | undefined => {
    const plan = planStartingWith(withoutChipsNow(problem, barred), squad, options);
    return plan && { ...plan, bound: found[0].bound };
  };
  const rolling = rolls(found[0], team) ? found[0] : keepingSquad(CHIPS);
  const rebuilding = team.beforeFirstDeadline || isTransferChip(forcedChips[gameweeks[0]] ?? null);
  const mayBoost = team.chips.some(({ chip }) => !isTransferChip(chip));
  const waiting = rebuilding || waits(found[0]) ? undefined : mayBoost ? keepingSquad(['wc', 'fh']) : rolling;
  const plans = shortlist(waiting ? [...found, waiting] : found, options.count);
  return { plans, rolling: plans.find((plan) => rolls(plan, team)) ?? rolling ?? holdingPlan(problem) };
}
