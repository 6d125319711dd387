import { priceOutlook } from '../../src/f1/forecast/prices/outlook.ts';
import type { Forecast, Planning, PlanOptions, RacePlan, Snapshot, Team } from '../../src/f1/index.ts';
import { EFFORTS, planOf, problemOf } from '../../src/f1/plan/planner.ts';
import { positionOf } from '../../src/f1/plan/position.ts';
import { createSolver } from '../../src/f1/plan/solve.ts';
import { createValuer, type Lineup, type Problem } from '../../src/f1/plan/worth.ts';
import { sumBy } from '../../src/math/statistics.ts';

function subsets<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

export function problemFor(snapshot: Snapshot, forecast: Forecast, team: Team, options: PlanOptions = {}): Problem {
  const position = positionOf(snapshot, forecast.races[0], team, options);
  return problemOf(snapshot, forecast, position, priceOutlook(snapshot, forecast));
}

export function affordableTeams({ forecast, budget }: Problem): Lineup[] {
  const ofKind = (kind: string) => forecast.assets.flatMap(({ asset }) => (asset.kind === kind ? asset : []));
  return subsets(ofKind('driver'), 5)
    .flatMap((drivers) => subsets(ofKind('constructor'), 2).map((pair) => [...drivers, ...pair]))
    .filter((team) => sumBy(team, ({ price }) => price) <= budget)
    .map((team) => team.map(({ id }) => id).sort((one, other) => one - other));
}

/** The best plan through every team of a small market, with kept chips worth what they were to the planner. */
export function exactPlan(problem: Problem, { chips }: Planning): RacePlan {
  const valuer = createValuer(problem, EFFORTS.normal.sample);
  const kept = new Map(chips.map(({ chip, keptValue }) => [chip, keptValue]));
  const { paths } = createSolver(problem, valuer, kept)(affordableTeams(problem), 1);
  return planOf(paths[0], problem, valuer, chips);
}
