import { range } from '../../collections.ts';
import { startWorkers, type WorkerPool } from '../../io/workers.ts';
import { DEFAULT_SEED } from '../../math/random.ts';
import { round } from '../../math/statistics.ts';
import { type Node, rootsOf, takeShare } from './proof/frontier.ts';
import { bestDistinct, DEFAULT_ITERATIONS, type SearchOptions, searchPlans } from './search/index.ts';
import type { Result, Task } from './solve-worker.ts';
import type { Plan, Problem } from './types.ts';

export interface SolveOptions extends Pick<SearchOptions, 'seed' | 'count' | 'from'> {
  /** The moves that each of two searches tries. The same problem, seed and iterations give the same plans. */
  readonly iterations?: number;
  /** Work for this long instead, or with `prove` for this long at most. The plans then depend on the machine. */
  readonly seconds?: number;
  /** Go on to the optimum over all players and chips, and set `bound`. Only the best plan is proven. */
  readonly prove?: boolean;
  /** Ends the work early, with the best plans so far. */
  readonly signal?: AbortSignal;
  /** Called with a first plan, and then with each better one. */
  readonly onPlan?: (plan: Plan) => void;
}

/** The state of one call. */
interface Work {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly pool: WorkerPool<Task, Result>;
  /** By `Date.now()`, which threads share. */
  readonly deadline: number;
  plans: Plan[];
  /** The nodes of the proof that wait, and the batches that threads have taken. */
  open: readonly Node[];
  readonly taken: Set<readonly Node[]>;
  stopped: boolean;
}

/** Tried on the calling thread while the others start. */
const FIRST_MOVES = 60_000;

/** A fixed number, so that a seed gives the same plans whatever the cores. */
const SEARCHES = 2;

/** In seconds, when a proof has a time limit. */
const SEARCH_BEFORE_PROOF = 1;

/** Threads report this often, in seconds: little is lost on an abort, and they share what they find. */
const SLICE = { search: 2, proof: 0.5 } as const;

/**
 * Plans a problem on two threads. Gives the best plans found, best first, each with different moves in the first week,
 * and none if no legal plan was found. A proof that ran to its end leaves `bound` equal to the best `objective`.
 * @example
 * const [plan] = await solve(await readProblemFile('problem.json'), { prove: true, seconds: 60 });
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Plan[]> {
  const { seed, seconds = Number.POSITIVE_INFINITY, iterations = DEFAULT_ITERATIONS, from, prove, signal } = options;
  const deadline = Date.now() + 1000 * seconds;
  const pool = await startWorkers<Task, Result>('fpl/plan/solve-worker');
  const open = prove ? rootsOf(problem) : [];
  const work: Work = { problem, options, pool, deadline, plans: [], open, taken: new Set(), stopped: false };
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  signal?.addEventListener('abort', stop);
  try {
    offer(work, searchPlans(problem, { seed, from, iterations: Math.min(FIRST_MOVES, iterations) }));
    if (!signal?.aborted) await Promise.race([stopped, search(work).then(() => proveBest(work))]);
  } finally {
    work.stopped = true;
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
  const bounds = [...work.open, ...[...work.taken].flat()].map(({ bound }) => bound);
  const bound = bounds.reduce((most, each) => Math.max(most, each), work.plans[0]?.objective);
  return work.plans.map((plan) => ({ ...plan, bound: prove ? round(bound, 6) : null }));
}

/** Rounds of searches. In each, one goes on from the best plan so far and the other starts afresh. */
async function search(work: Work): Promise<void> {
  const { problem, pool, deadline } = work;
  const { seed = DEFAULT_SEED, seconds, iterations, count, prove } = work.options;
  const end = prove ? Math.min(deadline, Date.now() + 1000 * SEARCH_BEFORE_PROOF) : deadline;
  const rounds = seconds === undefined || prove ? 1 : Math.ceil(seconds / SLICE.search);
  for (let done = 0; done < rounds && !work.stopped; done++) {
    const until = seconds === undefined ? undefined : Date.now() + (end - Date.now()) / (rounds - done);
    const tasks = range(0, SEARCHES - 1).map((index): Task => {
      const from = index === 0 && done > 0 ? work.plans[0] : work.options.from;
      const own = seed + 1_000_003 * (1 + index + SEARCHES * done);
      return { kind: 'search', problem, until, options: { seed: own, iterations, count, from } };
    });
    const results = await Promise.all(tasks.map((task) => pool.run(task)));
    const plans = results.flatMap((result) => result.plans);
    offer(work, plans);
  }
}

/** Hands out open nodes to whichever thread is free, until none is left. */
async function proveBest(work: Work): Promise<void> {
  const { problem, pool, taken } = work;
  const running = new Set<Promise<void>>();
  const explore = async (nodes: readonly Node[]): Promise<void> => {
    taken.add(nodes);
    const seconds = Math.min(SLICE.proof, (work.deadline - Date.now()) / 1000);
    const { plans, open } = await pool.run({ kind: 'prove', problem, nodes, best: work.plans[0], seconds });
    if (work.stopped) return;
    offer(work, plans);
    taken.delete(nodes);
    work.open = [...work.open, ...open];
  };
  while (!work.stopped) {
    while (running.size < pool.size && work.open.length > 0 && Date.now() < work.deadline) {
      const share = takeShare(work.open, pool.size);
      work.open = share.left;
      const task: Promise<void> = explore(share.taken).finally(() => running.delete(task));
      running.add(task);
    }
    if (running.size === 0) return;
    await Promise.race(running);
  }
}

/** Merges new plans into the best so far, and reports a new leader. */
function offer(work: Work, plans: readonly Plan[]): void {
  if (work.stopped) return;
  const [before] = work.plans;
  work.plans = bestDistinct(work.problem, [...work.plans, ...plans]).slice(0, work.options.count ?? 1);
  if (work.plans[0] !== before) work.options.onPlan?.(work.plans[0]);
}
