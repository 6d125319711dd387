import { range } from '../../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import { buildPlan } from '../build.ts';
import { checked } from '../check.ts';
import { type ChipSchedule, forcedSchedule } from '../terms.ts';
import type { Plan, Problem } from '../types.ts';
import { anneal, type Found, type Run } from './anneal.ts';
import { drawUpShortlists } from './shortlists.ts';
import { type Tables, tabulate } from './tables.ts';

export interface SearchOptions {
  readonly seed?: number;
  /** The moves to try. The same problem, seed and iterations always give the same plans. */
  readonly iterations?: number;
  /** Search for this long instead. The plans then depend on the machine's speed. */
  readonly seconds?: number;
  /** How many plans to find, each with a different squad in the first week. Default 1. */
  readonly count?: number;
  /** Default: the problem's forced chips and no others. */
  readonly chips?: ChipSchedule;
}

export const DEFAULT_ITERATIONS = 700_000;

/** Several short runs find the optimum more often than one long one. */
const RUN_LENGTH = 35_000;

/** The share of the effort that goes to the best plan when alternatives are wanted too. */
const LEADING_SHARE = 0.5;

/**
 * Good plans over all players, best first, by simulated annealing. Each has passed the rules checker. There are
 * fewer than `count` if no more were found, and none if no legal plan was.
 */
export function searchPlans(problem: Problem, options: SearchOptions = {}): Plan[] {
  const { seed = DEFAULT_SEED, iterations = DEFAULT_ITERATIONS, seconds, count = 1 } = options;
  let deadline = performance.now();
  const tables = tabulate(problem, options.chips ?? forcedSchedule(problem));
  const shortlists = drawUpShortlists(tables);
  const plans: Plan[] = [];
  let from: Int32Array = Int32Array.from(tables.terms.flatMap(() => [...tables.start]));
  for (const rank of range(0, count - 1)) {
    const share = count === 1 ? 1 : rank === 0 ? LEADING_SHARE : (1 - LEADING_SHARE) / (count - 1);
    deadline += 1000 * (seconds ?? 0) * share;
    const runs = Math.ceil((iterations * share) / RUN_LENGTH);
    const run: Run = {
      tables,
      shortlists,
      from,
      taken: plans.map((plan) => signatureOf(tables, plan)),
      iterations: seconds === undefined ? (iterations * share) / runs : RUN_LENGTH,
      random: seededRandom(seed, rank),
    };
    const best = bestOf(run, (done) => (seconds === undefined ? done < runs : performance.now() < deadline));
    if (!best) break;
    if (rank === 0) from = best.squads;
    plans.push(toPlan(tables, best));
  }
  return plans.sort((one, other) => other.objective - one.objective);
}

/** The players whom an alternative may not all have. With unlimited transfers, another substitute is no real choice. */
function signatureOf({ problem, terms }: Tables, { weeks: [week] }: Plan): Int32Array {
  const ids = terms[0].unlimited ? week.lineup : week.squad;
  return Int32Array.from(ids, (id) => problem.players.findIndex((player) => player.id === id));
}

function bestOf(run: Run, goOn: (done: number) => boolean): Found | undefined {
  let best: Found | undefined;
  for (let done = 0; done === 0 || goOn(done); done++) {
    const found = anneal(run);
    if (found && (!best || found.objective > best.objective)) best = found;
  }
  return best;
}

function toPlan({ problem, terms, slotCount }: Tables, { squads }: Found): Plan {
  const decisions = terms.map(({ chip }, week) => ({
    chip,
    squad: Array.from(squads.subarray(week * slotCount, (week + 1) * slotCount), (index) => problem.players[index].id),
  }));
  return checked(problem, buildPlan(problem, decisions));
}
