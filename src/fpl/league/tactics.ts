/**
 * Plans ranked by the chance of winning a league. Expected points are not all that counts: a leader gains by holding
 * what his rivals hold, and a chaser by holding what they do not. Neither is a rule here. Both follow from scoring
 * each plan and captain on the same draws as the rivals.
 */
import { indexBy, lookUp } from '../../collections.ts';
import { normalCdf } from '../../math/normal.ts';
import { round, sumBy } from '../../math/statistics.ts';
import type { Forecast } from '../forecast/types.ts';
import { meanOfDraws } from '../live/outcomes.ts';
import { buildPlan } from '../plan/build.ts';
import { checked } from '../plan/check.ts';
import type { Plan, Problem } from '../plan/types.ts';
import { captainMultiplier } from '../rules/lineup.ts';
import { exposureOf } from './later-weeks.ts';
import { multiplier } from './ownership.ts';
import { placings, type SimulatedManager, type Simulation } from './simulation.ts';

export interface LeaguePlan extends Plan {
  readonly winProbability: number;
  /** The points that it gives up against the plan and captain that rate highest. */
  readonly cost: number;
}

/** How many of a line-up's best players are tried as captain, beside the rivals' favourite. */
const CAPTAINS_TRIED = 4;
/** How much of a player's variance, times his ownership, is added to his points when looking for plans that cover or differ. */
const TILT = 0.08;

/**
 * The problem as a manager would see it who wants to cover his rivals (1) or to differ from them (-1). Rivals count by
 * their chance of winning. Its plans are only candidates, to be valued again on the true problem.
 */
export function tiltedProblem(
  problem: Problem,
  forecast: Forecast,
  simulation: Simulation,
  you: SimulatedManager,
  direction: 1 | -1,
): Problem {
  const ownership = threatOwnership(simulation, you);
  const players = problem.players.map((player) => {
    const tilt = direction * TILT * ownership(player.id) * lookUp(forecast.players, player.id).gameweeks[0].variance;
    return { ...player, points: player.points.with(0, Math.max(0, player.points[0] + tilt)) };
  });
  return { ...problem, players };
}

/** Each plan with each sensible captain, the likeliest to win the league first. */
export function rankByWinning(
  problem: Problem,
  forecast: Forecast,
  simulation: Simulation,
  you: SimulatedManager,
  plans: readonly Plan[],
): LeaguePlan[] {
  const rivals = simulation.managers.filter((manager) => manager !== you);
  const toBeat = you.final.map((_, draw) => rivals.reduce((best, { final }) => Math.max(best, final[draw]), -Infinity));
  const ownership = threatOwnership(simulation, you);
  const candidates = plans.flatMap((plan) => withCaptains(problem, plan, ownership));
  const best = Math.max(...candidates.map(({ worth }) => worth));
  const { ownSpread } = you.laterWeeks;

  const ranked = candidates.map(({ plan, worth }): LeaguePlan => {
    const [week] = plan.weeks;
    const luck = simulation.sharedLuck(exposureOf(plan.weeks, forecast));
    const final = simulation.outcomes
      .score(week, () => week)
      .map((points, draw) => you.before[draw] + points - problem.rules.hitCost * week.hits + luck[draw]);
    // Rivals plan too, so planning earns no edge: the best plan gets your simulated mean, and the others less their cost.
    const later = ownSpread > 0 ? meanOfDraws(you.final) - (best - worth) - meanOfDraws(final) : 0;
    // Your own later luck is integrated out, which tells close plans apart with far fewer draws.
    const wins = final.map((points, draw) => {
      const margin = points + later - toBeat[draw];
      return ownSpread > 0 ? normalCdf(margin / ownSpread) : (1 + Math.sign(margin)) / 2;
    });
    return { ...plan, winProbability: meanOfDraws(wins), cost: round(best - worth, 6) };
  });
  return ranked.sort((one, other) => other.winProbability - one.winProbability || one.cost - other.cost);
}

/** A player's effective ownership among the rivals, each weighted by his chance of winning. */
function threatOwnership({ managers }: Simulation, you: SimulatedManager): (playerId: number) => number {
  const rivals = managers.filter((manager) => manager !== you);
  const chances = placings(rivals.map(({ final }) => final));
  return (playerId) =>
    sumBy(rivals.keys(), (index) => chances[index].winProbability * multiplier(rivals[index].contender, playerId));
}

/** The plan under each captain worth trying, with its objective adjusted for the armband. */
function withCaptains(
  problem: Problem,
  plan: Plan,
  ownership: (id: number) => number,
): { plan: Plan; worth: number }[] {
  const players = indexBy(problem.players, ({ id }) => id);
  const pointsOf = (id: number): number => lookUp(players, id).points[0];
  const [first, ...later] = plan.weeks;
  const byPoints = first.lineup.toSorted((one, other) => pointsOf(other) - pointsOf(one));
  const [favourite] = first.lineup.toSorted((one, other) => ownership(other) - ownership(one));
  return [...new Set([first.captain, ...byPoints.slice(0, CAPTAINS_TRIED), favourite])].map((captain) => {
    const weeks = [{ ...first, captain, vice: captain === first.captain ? first.vice : first.captain }, ...later];
    const decisions = weeks.map((week) => ({ ...week, picks: week }));
    const rebuilt = buildPlan(problem, decisions);
    // Not the rebuilt objective, whose fixed weight on the vice-captain would hide part of a captain's cost.
    const worth = plan.objective + (captainMultiplier(first.chip) - 1) * (pointsOf(captain) - pointsOf(first.captain));
    return { plan: { ...checked(problem, rebuilt), bound: plan.bound }, worth };
  });
}
