import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import { checked } from '../check.ts';
import { isAllowed } from '../schedule.ts';
import { type ChipSchedule, forcedSchedule, weekTerms } from '../terms.ts';
import type { Plan, Problem } from '../types.ts';
import { Workshop } from './drafts.ts';
import { type Effort, race } from './race.ts';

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
  const workshop = new Workshop(problem, seededRandom(seed));
  const given = from && workshop.draftOf(from);
  let start = workshop.holding(chips);
  if (given) start = !options.chips && isAllowed(problem, given.chips) ? given : workshop.reschedule(given, chips);
  let plans: Plan[] = [];
  let before = 0;
  // An alternative can turn out better than a plan that then counts as its repeat, so a few more tries may be needed.
  for (let rank = 0; plans.length < count && rank < 2 * count; rank++) {
    const share = count === 1 ? 1 : rank === 0 ? LEADING_SHARE : (1 - LEADING_SHARE) / (count - 1);
    const effort = effortOf(workshop, options, began, before, share);
    before += share;
    workshop.taken = plans.map((plan) => workshop.indicesOf(signatureOf(problem, plan)));
    const best = race(workshop, workshop.appraise(start.chips, start.squads), effort, options.chips !== undefined);
    if (!best.legal) break;
    if (rank === 0) start = best;
    plans = bestDistinct(problem, [...plans, checked(problem, workshop.planOf(best))]);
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
  return weekTerms(problem, chips)[0].unlimited ? weeks[0].lineup : weeks[0].squad;
}

function effortOf(workshop: Workshop, options: SearchOptions, began: number, before: number, share: number): Effort {
  const { iterations = DEFAULT_ITERATIONS, seconds } = options;
  const used = (): number =>
    seconds === undefined ? workshop.spent / iterations : (performance.now() - began) / (1000 * seconds);
  const moves = share * (seconds === undefined ? iterations : seconds * MOVES_A_SECOND);
  return { moves, used: () => (used() - before) / share };
}
