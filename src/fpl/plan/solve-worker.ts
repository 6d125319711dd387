import { loadHighs } from '../../math/highs.ts';
import type { Node } from './proof/frontier.ts';
import type { Explored, Prover } from './proof/prover.ts';
import { type SearchOptions, searchPlans } from './search/index.ts';
import type { Plan, Problem } from './types.ts';

export type Task =
  | Readonly<{ kind: 'search'; problem: Problem; options: SearchOptions; until?: number }>
  | Readonly<{ kind: 'prove'; problem: Problem; nodes: readonly Node[]; best: Plan | undefined; seconds: number }>;

export interface Result {
  readonly plans: readonly Plan[];
  readonly open: Explored['open'];
}

/** A pool serves one problem, so the solver stays warm from task to task. */
export interface State {
  prover?: Prover;
  closed?: boolean;
}

/** It goes with the thread. */
const threadState: State = {};

export default function work(task: Task): Promise<Result> {
  return perform(task, threadState);
}

export async function perform(task: Task, state: State): Promise<Result> {
  if (task.kind === 'search') {
    // The thread may have spent some of the time starting.
    const seconds = task.until === undefined ? undefined : Math.max(0.01, (task.until - Date.now()) / 1000);
    return { plans: searchPlans(task.problem, { ...task.options, seconds }), open: [] };
  }
  const [proof, highs] = await Promise.all([import('./proof/prover.ts'), loadHighs()]);
  if (state.closed) return { plans: [], open: task.nodes };
  state.prover ??= new proof.Prover(highs, task.problem, task.best);
  const { open, plan } = state.prover.explore(task.nodes, task.best?.objective, task.seconds);
  return { plans: plan ? [plan] : [], open };
}
