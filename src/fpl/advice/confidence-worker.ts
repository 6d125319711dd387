import { replanAfterFirstWeek } from '../plan/replan.ts';
import type { Plan, Problem } from '../plan/types.ts';

export interface Task {
  /** With one scenario's points. */
  readonly problem: Problem;
  readonly plans: readonly Plan[];
}

export default function work({ problem, plans }: Task): number[] {
  return replanAfterFirstWeek(problem, plans).map(({ objective }) => objective);
}
