// A week's moves in a few words.

import { CHIP_NAMES } from '../rules/chips.ts';
import type { Plan, PlanWeek, Problem } from './types.ts';

/** More transfers than this are too many to name in a line. */
export const MOST_NAMED = 3;

/** A week's chip and transfers in one line, which is empty if there are none. */
export function swaps(week: PlanWeek, nameOf: (id: number) => string): string {
  if (week.out.length < week.in.length)
    return ['first squad', ...(week.chip ? [CHIP_NAMES[week.chip]] : [])].join('; ');
  const transfers = isRebuilt(week)
    ? `${week.in.length} transfers`
    : week.in.map((id, index) => `${nameOf(week.out[index])} → ${nameOf(id)}`).join(', ');
  return [week.chip && CHIP_NAMES[week.chip], transfers].filter(Boolean).join(': ');
}

/** What a plan does this week. A second rebuilt squad is told from the `leading` one by the players it adds. */
export function moveInBrief({ weeks: [week] }: Plan, { players }: Problem, leading?: Plan): string {
  const nameOf = (id: number): string => players.find((player) => player.id === id)?.name ?? String(id);
  if (week.in.length === 0) return week.chip ? `${CHIP_NAMES[week.chip]}: no transfer` : 'No transfer';
  const [other] = leading?.weeks ?? [];
  const added =
    other && isRebuilt(other) && isRebuilt(week) ? week.squad.filter((id) => !other.squad.includes(id)) : [];
  const named = added.slice(0, MOST_NAMED).map(nameOf).join(', ') + (added.length > MOST_NAMED ? '…' : '');
  return swaps(week, nameOf) + (named && `, with ${named}`);
}

function isRebuilt(week: PlanWeek): boolean {
  return week.in.length > Math.max(MOST_NAMED, week.freeTransfers + week.hits);
}
