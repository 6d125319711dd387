import { PitchwallError } from '../../../errors.ts';
import { counted } from '../../../format.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Forecast } from '../../forecast/types.ts';
import type { Team } from '../../team/types.ts';
import { irregularWeeks } from '../calendar-gains.ts';
import { plainConflict, smallestConflict } from '../conflicts.ts';
import { type ManagerConstraint, withConstraints } from '../constraints.ts';
import { keptChipValues } from '../kept-chips.ts';
import { DEFAULT_SETTINGS, teamProblem } from '../problem.ts';
import type { PlanSettings, Problem } from '../types.ts';
import { withRequiredChips } from './required-chips.ts';
import { type Controls, checkControls } from './schema.ts';
import { constraintsOf } from './to-constraints.ts';
import { weightsOf } from './weights.ts';

/** A team's problem, with the manager's controls also kept apart, so that their cost or conflict can be found. */
export interface ControlledProblem {
  readonly problem: Problem;
  /** The same with the controls' weights, but none of their constraints and no limit on hits. */
  readonly free: Problem;
  readonly constraints: readonly ManagerConstraint[];
}

/**
 * The planning problem of a team on a forecast, under a manager's controls, with a value for each chip that is kept.
 * @param settings Replaces the objective's weights, also those that the controls do not reach.
 * @throws {InputError} for controls that are wrong, or that plainly conflict.
 */
export function problemFor(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  controls: Controls = {},
  settings: Partial<PlanSettings> = {},
): Problem {
  return applyControls(snapshot, forecast, team, controls, settings).problem;
}

export function applyControls(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  given: Controls = {},
  settings: Partial<PlanSettings> = {},
): ControlledProblem {
  const controls = checkControls(given);
  const { rules } = snapshot;
  const weights = { ...settings, ...weightsOf(controls, rules), maxHitsPerWeek: rules.maxTransfers };
  const unlimited = teamProblem(snapshot, forecast, team, weights);
  const maxHits =
    controls.maxHits ?? controls.maxTotalHits ?? settings.maxHitsPerWeek ?? DEFAULT_SETTINGS.maxHitsPerWeek;
  const hits = maxHits === 0 ? 'no hits' : `at most ${counted(maxHits, 'hit')} a week`;
  const constraints = [...constraintsOf(snapshot, unlimited, controls), { label: `${hits} (\`maxHits\`)`, maxHits }];
  const conflict = plainConflict(unlimited, constraints);
  if (conflict) throw conflict;
  const limited = withConstraints(unlimited, constraints);
  const kept = { keptChipValues: keptChipValues(limited, irregularWeeks(snapshot, forecast, limited)) };
  return {
    problem: withRequiredChips({ ...limited, ...kept }, controls.requireChips),
    free: { ...unlimited, ...kept },
    constraints,
  };
}

/** Why a problem has no plan. */
export function whyNoPlan({ free, constraints }: ControlledProblem): PitchwallError {
  const conflict = smallestConflict(free, constraints);
  return conflict ?? new PitchwallError('No legal squad fits the budget. Check the bank and the prices.');
}
