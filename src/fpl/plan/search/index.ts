// The search: simulated annealing inside successive halving. It maximises objective.ts, with no proof.
//
//   State       the player in each squad slot in each week, under a schedule of chips (timeline.ts). Line-ups, hits and
//               the bank follow from it.
//   Moves       another target, a transfer sooner, later or not at all, a downgrade that pays for an upgrade (moves.ts).
//   Acceptance  Metropolis, with geometric cooling, on objective − weight × violation. The budget, the limits on clubs
//               and transfers, and the controls are soft constraints whose weight adapts (anneal.ts).
//   Chips       each week for a wildcard has its own solution, and the worse get ever fewer runs (successive-halving.ts).

import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import { checked } from '../check.ts';
import { isAllowed } from '../schedule.ts';
import { type ChipSchedule, forcedSchedule, transferRules } from '../transfer-rules.ts';
import type { Plan, Problem } from '../types.ts';
import { Annealer } from './annealer.ts';
import { type Effort, successiveHalving } from './successive-halving.ts';

export interface SearchOptions {
  readonly seed?: number;
  /** The moves to try. The same problem, seed and iterations always give the same plans. */
  readonly iterations?: number;
  /** Search for this long instead. The plans then depend on the machine's speed. */
  readonly seconds?: number;
  /** How many plans to find, each with different moves in the first week. Default 1. */
  readonly count?: number;
  /** The chip of each week. By default the search chooses them. */
  readonly chips?: ChipSchedule;
  /** A plan over the same weeks to start from. It need not be legal in this problem. */
  readonly from?: Plan;
}

export const DEFAULT_ITERATIONS = 700_000;

/** Roughly. It only sizes the runs of a search by the clock. */
const MOVES_A_SECOND = 700_000;

/** The share of the effort that goes to the best plan when alternatives are wanted too. */
const LEADING_SHARE = 0.6;

/**
 * Good plans over all players and chips, best first, by simulated annealing. Each has passed the rules checker. There
 * are fewer than `count` if no more were found, and none if no legal plan was.
 */
export function searchPlans(problem: Problem, options: SearchOptions = {}): Plan[] {
  const { seed = DEFAULT_SEED, count = 1, from } = options;
  const began = performance.now();
  const chips = options.chips ?? forcedSchedule(problem);
  if (!isAllowed(problem, chips)) return [];
  const annealer = new Annealer(problem, seededRandom(seed));
  const given = from && annealer.solutionOf(from);
  let start = annealer.holding(chips);
  if (given) start = !options.chips && isAllowed(problem, given.chips) ? given : annealer.reschedule(given, chips);
  let plans: Plan[] = [];
  let before = 0;
  // An alternative can turn out better than a plan that then counts as its repeat, so a few more tries may be needed.
  for (let rank = 0; plans.length < count && rank < 2 * count; rank++) {
    const share = count === 1 ? 1 : rank === 0 ? LEADING_SHARE : (1 - LEADING_SHARE) / (count - 1);
    const effort = effortOf(annealer, options, began, before, share);
    before += share;
    annealer.excluded = plans.map((plan) => annealer.indicesOf(signatureOf(problem, plan)));
    const best = successiveHalving(
      annealer,
      annealer.evaluate(start.chips, start.squads),
      effort,
      options.chips !== undefined,
    );
    if (!best.legal) break;
    if (rank === 0) start = best;
    plans = bestDistinct(problem, [...plans, checked(problem, annealer.planOf(best))]);
  }
  return plans;
}

/** Best first, without any that repeats a better plan's first week. */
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

function effortOf(annealer: Annealer, options: SearchOptions, began: number, before: number, share: number): Effort {
  const { iterations = DEFAULT_ITERATIONS, seconds } = options;
  const used = (): number =>
    seconds === undefined ? annealer.spent / iterations : (performance.now() - began) / (1000 * seconds);
  const moves = share * (seconds === undefined ? iterations : seconds * MOVES_A_SECOND);
  return { moves, used: () => (used() - before) / share };
}
