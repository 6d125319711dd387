import type { Snapshot } from '../data/snapshot.ts';
import { priceOutlook } from '../forecast/prices/outlook.ts';
import type { Forecast } from '../forecast/types.ts';
import { EFFORTS, planOf, problemOf } from './planner.ts';
import { openingPool } from './pool.ts';
import { createSolver } from './solve.ts';
import type { ChipOutlook, PlannedRound, Position, RacePlan } from './types.ts';
import { createValuer, type Lineup } from './worth.ts';

/** Plans to choose among, and where they start from. */
export interface Choices {
  readonly position: Position;
  readonly plans: readonly RacePlan[];
  /** What they were made with, so that a kept chip is worth the same under every forecast. */
  readonly chips: readonly ChipOutlook[];
}

/** Each plan with its team and chip for the next race kept, and all that follows planned again on this forecast. */
export function replanAfterNextRace(snapshot: Snapshot, forecast: Forecast, choices: Choices): RacePlan[] {
  const { breadth, sample } = EFFORTS.low;
  const problem = problemOf(snapshot, forecast, choices.position, priceOutlook(snapshot, forecast));
  const valuer = createValuer(problem, sample);
  const solve = createSolver(problem, valuer, new Map(choices.chips.map(({ chip, keptValue }) => [chip, keptValue])));
  const known = choices.plans.flatMap(({ rounds }) => rounds.filter(({ chip }) => chip !== 'limitless').map(lineupOf));
  const { after, chips } = solve([...known, ...openingPool(problem, breadth, 1)], 1);
  return choices.plans.map(({ rounds: [next] }) => {
    const steps = after(next.chip === 'limitless' ? problem.owned : lineupOf(next), next.chip);
    if (!steps) throw new Error(`No plan follows the move of round ${next.round}`);
    return planOf(steps.with(0, { ...steps[0], fielded: lineupOf(next) }), problem, valuer, chips);
  });
}

function lineupOf({ drivers, constructors }: PlannedRound): Lineup {
  return [...drivers, ...constructors].sort((one, other) => one - other);
}
