import { indexBy, lookUp } from '../../collections.ts';
import type { Forecast } from '../forecast/types.ts';
import { buildPlan } from './build.ts';
import { checked } from './check.ts';
import { armbandWorth, worthOf } from './objective.ts';
import { bestArmbands, bestPicks, type Member } from './substitutions.ts';
import type { Plan, Problem } from './types.ts';

/**
 * The plan with its first line-up chosen on automatic substitutions. Its objective and bound stay as the planner found
 * them, on fixed weights, so that plans still compare.
 */
export function withFinalPicks(problem: Problem, plan: Plan, forecast: Forecast): Plan {
  const [first, ...later] = plan.weeks;
  const players = indexBy(problem.players, ({ id }) => id);
  const memberOf = (id: number): Member => {
    const player = lookUp(players, id);
    const { playChance } = lookUp(forecast.players, id).gameweeks[0];
    const armband = armbandWorth(player, 0, problem.settings, first.chip);
    return { id, position: player.position, points: worthOf(player, 0, problem.settings), armband, playChance };
  };
  const { captain, vice } = bestArmbands(first.lineup.map(memberOf));
  const picks =
    first.chip === 'bb'
      ? { ...first, captain: captain.id, vice: vice.id }
      : bestPicks(first.squad.map(memberOf), problem.rules);
  const { weeks } = buildPlan(problem, [{ ...first, picks }, ...later.map((week) => ({ ...week, picks: week }))]);
  return checked(problem, { ...plan, weeks });
}
