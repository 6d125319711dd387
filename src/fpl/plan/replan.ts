import { seededRandom } from '../../math/random.ts';
import { buildPlan } from './build.ts';
import { checked } from './check.ts';
import { teamAfter } from './next-week.ts';
import { Annealer, type Solution } from './search/annealer.ts';
import type { Plan, Problem } from './types.ts';

/** Each plan's two runs of annealing. The cooler a run, the nearer it stays to its start. */
const FIRST_RUN = { moves: 14_000, startTemperature: 0.6 };
const SECOND_RUN = { moves: 8000, startTemperature: 0.25 };

/**
 * Each plan with its first week and its chips kept, and its later transfers planned again for this problem. Runs so
 * short end well below the optimum, each by its own luck, which would drown the gaps between the plans. So each plan
 * then gets a second run from the later squads of the best, and they end about equally far below.
 */
export function replanAfterFirstWeek(problem: Problem, plans: readonly Plan[], seed: number): Plan[] {
  if (problem.gameweeks.length === 1)
    return plans.map(({ weeks }) => buildPlan(problem, [{ ...weeks[0], picks: weeks[0] }]));
  const entrants = plans.map((plan) => {
    const [first, ...later] = plan.weeks;
    const annealer = new Annealer(problemAfter(problem, plan), seededRandom(seed));
    const chips = later.map(({ chip }) => chip);
    const whole = (solution: Solution): Plan =>
      buildPlan(problem, [{ ...first, picks: first }, ...annealer.planOf(solution).weeks]);
    const improved = (from: Plan, { moves, startTemperature }: typeof FIRST_RUN): Solution => {
      const start = annealer.solutionOf({ ...from, weeks: from.weeks.slice(1) }) ?? annealer.holding(chips);
      return annealer.improve(annealer.reschedule(start, chips), moves, startTemperature);
    };
    const kept = buildPlan(problem, [{ ...first, picks: first }, ...later]);
    const better = (best: Plan, solution: Solution): Plan => (solution.legal ? bestOf([best, whole(solution)]) : best);
    const best = better(kept, improved(plan, FIRST_RUN));
    return { best, follow: (leader: Plan): Plan => better(best, improved(leader, SECOND_RUN)) };
  });
  const leader = bestOf(entrants.map(({ best }) => best));
  return entrants.map(({ follow }) => checked(problem, follow(leader)));
}

function bestOf(plans: readonly Plan[]): Plan {
  return plans.reduce((best, plan) => (plan.objective > best.objective ? plan : best));
}

/** What is left of a problem once a plan's first week is played. */
function problemAfter(problem: Problem, { weeks: [first] }: Plan): Problem {
  const { gameweeks, players, team, rules, settings } = problem;
  return {
    ...problem,
    settings: { ...settings, maxTotalHits: settings.maxTotalHits && settings.maxTotalHits - first.hits },
    gameweeks: gameweeks.slice(1),
    players: players.map((player) => ({ ...player, points: player.points.slice(1), risk: player.risk?.slice(1) })),
    team: teamAfter(team, first, new Map(players.map(({ id, price }) => [id, price])), rules),
  };
}
