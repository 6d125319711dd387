import { setImmediate } from 'node:timers/promises';
import { startWorkers, type WorkerPool } from '../../io/workers.ts';
import { round } from '../../math/statistics.ts';
import { type Node, rootsOf, takeShare } from './proof/frontier.ts';
import { bestDistinct, DEFAULT_ITERATIONS, type SearchOptions, searchPlans } from './search/index.ts';
import { perform, type Result, type State, type Task } from './solve-worker.ts';
import type { Plan, Problem } from './types.ts';

export interface SolveOptions extends Pick<SearchOptions, 'seed' | 'iterations' | 'count' | 'from'> {
  /** Search more widely, or with `prove` prove, for up to this long. The plans may then depend on the machine. */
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

/** The proof's threads report this often, in seconds: little is lost on an abort, and they share what they find. */
const SLICE = 0.5;

/**
 * Plans a problem, with more threads for `seconds` or `prove`. Gives the best plans found, best first, each with different moves in the first week,
 * and none if no legal plan was found. A proof that ran to its end leaves `bound` equal to the best `objective`.
 * @example
 * const [plan] = await solve(await readProblemFile('problem.json'), { prove: true, seconds: 60 });
 */
export async function solve(
  problem: Problem,
  options: SolveOptions & Pick<SearchOptions, 'planner'> = {},
): Promise<Plan[]> {
  const { seconds, iterations, count, from, planner, prove, signal } = options;
  const deadline = Date.now() + 1000 * (seconds ?? Number.POSITIVE_INFINITY);
  const search = (): Plan[] => searchPlans(problem, { iterations, count, from, planner });
  if (seconds === undefined && !prove) {
    const plans = search();
    if (plans.length > 0) options.onPlan?.(plans[0]);
    return plans;
  }
  // The threads start while this one searches. A single week is proven before they would be ready.
  const pool =
    prove && problem.gameweeks.length === 1 ? thisThread() : await startWorkers<Task, Result>('fpl/plan/solve-worker');
  const open = prove ? rootsOf(problem) : [];
  const work: Work = { problem, options, pool, deadline, plans: [], open, taken: new Set(), stopped: false };
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  signal?.addEventListener('abort', stop);
  try {
    offer(work, search());
    if (!signal?.aborted) await Promise.race([stopped, prove ? proveBest(work) : searchWidely(work)]);
  } finally {
    work.stopped = true;
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
  const bounds = [...work.open, ...[...work.taken].flat()].map(({ bound }) => bound);
  const bound = bounds.reduce((most, each) => Math.max(most, each), work.plans[0]?.objective);
  return work.plans.map((plan) => ({ ...plan, bound: prove ? round(bound, 6) : null }));
}

/** The calling thread as a pool, for work that takes less time than other threads need to start. */
function thisThread(): WorkerPool<Task, Result> {
  const state: State = {};
  return {
    size: 1,
    // The pause lets an abort be heard.
    run: (task) => setImmediate().then(() => perform(task, state)),
    async close() {
      state.closed = true;
      state.prover?.dispose();
    },
  };
}

/** The rest of the time goes to a wider search, on another thread so that an abort is heard. */
async function searchWidely(work: Work): Promise<void> {
  const { problem, pool, deadline: until, options } = work;
  if (Date.now() >= until) return;
  const wider = {
    iterations: 2 * (options.iterations ?? DEFAULT_ITERATIONS),
    count: options.count,
    from: work.plans[0],
  };
  offer(work, (await pool.run({ kind: 'search', problem, until, options: wider })).plans);
}

/** Hands out open nodes to whichever thread is free, until none is left. */
async function proveBest(work: Work): Promise<void> {
  const { problem, pool, taken } = work;
  const running = new Set<Promise<void>>();
  const explore = async (nodes: readonly Node[]): Promise<void> => {
    taken.add(nodes);
    const seconds = Math.min(SLICE, (work.deadline - Date.now()) / 1000);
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
