import { replanAfterFirstWeek } from '../plan/replan.ts';
import type { Plan, Problem } from '../plan/types.ts';

export interface Task {
  /** With one scenario's points. */
  readonly problem: Problem;
  readonly plans: readonly Plan[];
  readonly seed: number;
}

export default function work({ problem, plans, seed }: Task): number[] {
  return replanAfterFirstWeek(problem, plans, seed).map(({ objective }) => objective);
}
