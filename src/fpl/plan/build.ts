import { indexBy, lookUp } from '../../collections.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { captainMultiplier } from '../rules/lineup.ts';
import type { Chip, Picks } from '../rules/types.ts';
import { idsByPosition, pickLineup } from './lineup.ts';
import { objectiveOf } from './objective.ts';
import { forcedSchedule, freeAfter, transferRules, wealthOf } from './transfer-rules.ts';
import type { Plan, PlanWeek, Problem } from './types.ts';

/** What an optimiser decides for one week. Without `picks`, the best line-up is picked. */
export interface Decision {
  readonly squad: readonly number[];
  readonly chip: Chip | null;
  readonly picks?: Picks;
}

/** Works out all that follows from each week's squad: transfers, hits, bank, line-ups and the objective. */
export function buildPlan(problem: Problem, decisions: readonly Decision[]): Plan {
  const players = indexBy(problem.players, ({ id }) => id);
  const chips = decisions.map(({ chip }) => chip);
  const neverSold = new Map(problem.team.squad.map(({ id, sellingPrice }) => [id, sellingPrice]));
  const costOf = (id: number): number => neverSold.get(id) ?? lookUp(players, id).price;
  const ordered = (ids: readonly number[]): number[] =>
    idsByPosition(ids.map((id) => lookUp(players, id)).sort((first, second) => second.price - first.price));
  let held: readonly number[] = [...neverSold.keys()];
  let free = problem.team.freeTransfers;

  const weeks = transferRules(problem, chips).map((weekRules, week): PlanWeek => {
    const { squad, chip } = decisions[week];
    const members = squad.map((id) => lookUp(players, id));
    const { lineup, bench, captain, vice } = decisions[week].picks ?? pickLineup(problem, members, week, chip);
    const bought = squad.filter((id) => !held.includes(id));
    const sold = held.filter((id) => !squad.includes(id));
    const freeTransfers = free;
    free = freeAfter(weekRules, free, bought.length);
    if (chip !== 'fh') {
      held = squad;
      for (const id of sold) neverSold.delete(id);
    }
    const points = (id: number): number => lookUp(players, id).points[week];
    const expected = sumBy(chip === 'bb' ? squad : lineup, points) + (captainMultiplier(chip) - 1) * points(captain);
    return {
      gameweek: problem.gameweeks[week],
      chip,
      in: ordered(bought),
      out: ordered(sold),
      squad: ordered(squad),
      lineup,
      bench,
      captain,
      vice,
      hits: weekRules.unlimited ? 0 : Math.max(0, bought.length - freeTransfers),
      freeTransfers,
      bank: wealthOf(problem) - sumBy(held, costOf),
      expectedPoints: round(expected, 6),
    };
  });
  return { objective: round(objectiveOf(problem, weeks), 6), bound: null, weeks };
}

/** Keeping the present squad to the end of the horizon, with its best line-up each week. */
export function holdingPlan(problem: Problem): Plan {
  const squad = problem.team.squad.map(({ id }) => id);
  const decisions = forcedSchedule(problem).map((chip) => ({ squad, chip }));
  return buildPlan(problem, decisions);
}
