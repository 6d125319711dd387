import type { UseQueryResult } from '@tanstack/react-query';
import type { Advice, Plan, PlanWeek } from '../../src/server/shapes/fpl.ts';
import { useView } from '../api.ts';
import { rosterOf } from '../ui/decision.tsx';
import { useParameter } from '../ui/parts.tsx';
import type { Roster } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: Plan;
  readonly roster: Roster;
}

/** Nothing is shown while the advice is on its way for the first time, or after it has failed. */
export function useShown(): { query: UseQueryResult<Advice>; shown: Shown | undefined } {
  const query = useView('fpl/advice');
  const [chosen] = useParameter('plan', '0');
  const advice = query.error && !query.isFetching ? undefined : query.data;
  const plan = advice?.plans[Number(chosen)] ?? advice?.plans[0];
  return { query, shown: advice && plan && { advice, plan, roster: rosterOf(advice.players) } };
}

export interface Transfer {
  readonly out: number;
  readonly in: number;
}

export function transfersOf(week: PlanWeek): Transfer[] {
  return week.out.map((out, index) => ({ out, in: week.in[index] }));
}

/** The fifteen before a week's transfers. */
export function squadBefore(week: PlanWeek): number[] {
  return [...week.lineup, ...week.bench].map((id) => week.out[week.in.indexOf(id)] ?? id);
}
