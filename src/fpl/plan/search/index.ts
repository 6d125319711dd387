// The quick planner: a very large-scale neighbourhood search. It maximises objective.ts, with no proof and no chance.
//
//   Solution  a schedule of chips, and the player in each squad slot in each period (calendar.ts). Line-ups, hits and
//             the bank follow from it (evaluator.ts). A free hit's week is a problem of its own (free-hits.ts).
//   Swap      one slot goes to another player for a run of periods. All swaps are valued at once, and ranked at shadow
//             prices for money and transfers (swaps.ts, prices.ts).
//   Step      the best combination of a few swaps that the money, the transfers and the clubs allow, by beam search
//             (combiner.ts). A descent takes steps until none gains (local-search.ts).
//   Kick      a swap is forced on a local optimum, and the steps resume. Several optima take turns (iterated-search.ts).
//   Chips     best-first search over their schedules (chips.ts), before and after the first kicks (best-plan.ts).
//   Moves     the best solution met for each first squad is kept, and the leaders are improved in turn (first-moves.ts).
//   Ties      go to fewer transfers in the first week, and then to the first squad with the lower ids.

import { checked, checkPlan } from '../check.ts';
import { noChipsIn, withConstraints, withoutChipsNow } from '../constraints.ts';
import { isAllowed, withForcedChips } from '../schedule.ts';
import { type ChipSchedule, transferRules } from '../transfer-rules.ts';
import type { Plan, Problem } from '../types.ts';
import { bestContinuation, bestSolution } from './best-plan.ts';
import { bestFirstMoves } from './first-moves.ts';
import { Planner } from './planner.ts';

export interface SearchOptions {
  /** Has no effect: the search draws no random numbers. */
  readonly seed?: number;
  /** The effort, where 300,000 is the default. The same problem and iterations always give the same plans. */
  readonly iterations?: number;
  /** Then search ever more widely for up to this long in all. The plans may then depend on the machine's speed. */
  readonly seconds?: number;
  /** How many plans to find, each with different moves in the first week. Default 1. */
  readonly count?: number;
  /** The chip of each week. By default the search chooses them. */
  readonly chips?: ChipSchedule;
  /** A plan over the same weeks to start from. It need not be legal in this problem. */
  readonly from?: Plan;
  /** One that has worked on this problem, or on one that differs only in when chips may or must be played. */
  readonly planner?: Planner;
}

export const DEFAULT_ITERATIONS = 300_000;

/** As multiples of the default. Less would miss plain chips, and more finds nothing new. */
const EFFORT = { least: 0.25, most: 64 } as const;

/**
 * Good plans over all players and chips, best first. Each has passed the rules checker. There are fewer than `count` if
 * no more were found, and none if no legal plan was.
 */
export function searchPlans(given: Problem, options: SearchOptions = {}): Plan[] {
  const { count = 1, seconds = 0, from, chips } = options;
  const deadline = performance.now() + 1000 * seconds;
  if (chips && !isAllowed(given, chips)) return [];
  const problem = chips ? withSchedule(given, chips) : given;
  const planner = options.planner ?? new Planner(problem);
  const start = from && planner.solutionOf(from, chips);
  if (start) planner.search.descend(start);
  let plans: Plan[] = [];
  let effort = effortOf(options);
  do {
    planner.search.widen(effort, plans.length > 0 ? deadline : undefined);
    bestSolution(planner, problem, effort);
    plans = bestDistinct(problem, bestFirstMoves(planner, problem, count, effort)).slice(0, count);
    effort *= 2;
  } while (performance.now() < deadline && effort <= EFFORT.most);
  planner.search.widen(effortOf(options));
  return plans.map((plan) => checked(given, plan));
}

/**
 * The best plan whose first week has exactly these players, or undefined if no legal one was found. To settle that
 * week's chip too, force or bar it in the problem. With the `planner` of an earlier search it takes milliseconds.
 */
export function planStartingWith(
  problem: Problem,
  squad: readonly number[],
  options: Pick<SearchOptions, 'iterations' | 'planner'> = {},
): Plan | undefined {
  const planner = options.planner ?? new Planner(problem);
  const effort = effortOf(options);
  if (!options.planner) bestSolution(planner, problem, effort);
  const fielded = problem.forcedChips[problem.gameweeks[0]] === 'fh' ? planner.squadOf(squad) : undefined;
  const first = fielded ? planner.market.start : planner.squadOf(squad);
  const unborrowed = fielded ? problem : withoutChipsNow(problem, ['fh']);
  // A plan that is asked for by name may lie far from the best, with its chips in other weeks.
  const solution = bestContinuation(planner, { problem: unborrowed, first }, 2 * effort);
  const plan = solution?.legal ? planner.planOf(solution, fielded) : undefined;
  return plan && checkPlan(problem, plan).length === 0 ? plan : undefined;
}

/** Best first, without any that repeats a better plan's first week. Of equals, the earlier stays ahead. */
export function bestDistinct(problem: Problem, plans: readonly Plan[]): Plan[] {
  const kept: Plan[] = [];
  for (const plan of plans.toSorted((one, other) => other.objective - one.objective)) {
    const repeats = (better: Plan): boolean =>
      signatureOf(problem, better).every((id) => plan.weeks[0].squad.includes(id));
    if (!kept.some(repeats)) kept.push(plan);
  }
  return kept;
}

/** The players whom an alternative may not all have. With unlimited transfers, another substitute is no real choice. */
function signatureOf(problem: Problem, { weeks }: Plan): readonly number[] {
  const chips = weeks.map(({ chip }) => chip);
  return transferRules(problem, chips)[0].unlimited ? weeks[0].lineup : weeks[0].squad;
}

function effortOf({ iterations = DEFAULT_ITERATIONS }: SearchOptions): number {
  return Math.min(EFFORT.most, Math.max(EFFORT.least, iterations / DEFAULT_ITERATIONS));
}

/** The problem in which these chips are played, and no others. */
function withSchedule(problem: Problem, chips: ChipSchedule): Problem {
  return withConstraints(withForcedChips(problem, chips), [noChipsIn(problem.gameweeks)]);
}
