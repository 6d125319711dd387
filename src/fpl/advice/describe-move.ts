// A week's moves in a few words.

import { capitalised, listed } from '../../format.ts';
import type { Plan, PlanWeek, Problem } from '../plan/types.ts';
import { CHIP_NAMES, isTransferChip } from '../rules/chips.ts';
import type { Move, NamedPlayer } from './types.ts';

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

/** What a plan does this week. A second rebuilt squad is told by how it differs from the `leading` one. */
export function describeMove({ weeks: [week] }: Plan, problem: Problem, leading?: Plan): Move {
  const named = (id: number): NamedPlayer => ({ id, name: nameIn(problem, id) });
  const hit = week.hits * problem.rules.hitCost;
  const words = (leading && variation(week, leading.weeks[0], problem)) ?? movesInWords(week, problem);
  return {
    headline: hit > 0 ? `${words} (-${hit} hit)` : words,
    transfers: week.in.map((id, index) => ({
      out: index < week.out.length ? named(week.out[index]) : null,
      in: named(id),
    })),
    chip: week.chip,
    hit,
    captain: named(week.captain),
    vice: named(week.vice),
  };
}

export function nameIn({ players }: Problem, id: number): string {
  return players.find((player) => player.id === id)?.name ?? String(id);
}

/** The first few names, and how many more there are. */
export function fewOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return listed(more > 0 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names);
}

function fewNames(problem: Problem, ids: readonly number[]): string {
  return fewOf(ids.map((id) => nameIn(problem, id)));
}

function movesInWords(week: PlanWeek, problem: Problem): string {
  const { team, rules } = problem;
  const chip = week.chip && CHIP_NAMES[week.chip];
  if (team.squad.length === 0)
    return `Pick a squad led by ${nameIn(problem, week.captain)}${chip ? `, with the ${chip}` : ''}`;
  if (week.in.length > 0) {
    const moves = swaps({ ...week, chip: null }, (id) => nameIn(problem, id));
    if (chip && !isTransferChip(week.chip)) return `${moves}, with the ${chip}`;
    const line = chip ? `${capitalised(chip)}: ${moves}` : moves;
    return isRebuilt(week) ? `${line}, bringing in ${fewNames(problem, dearestFirst(problem, week.in))}` : line;
  }
  if (chip && week.chip !== team.activeChip) return `${capitalised(chip)}, with no transfer`;
  const canRoll = team.freeTransfers > 0 && team.freeTransfers < rules.maxFreeTransfers;
  if (!canRoll || team.beforeFirstDeadline || isTransferChip(week.chip)) return 'Make no transfer';
  return team.freeTransfers === 1 ? 'Roll your transfer' : 'Roll your transfers';
}

function dearestFirst({ players }: Problem, ids: readonly number[]): number[] {
  const chosen = players.filter(({ id }) => ids.includes(id));
  return chosen.sort((one, other) => other.price - one.price).map(({ id }) => id);
}

/** Undefined unless both weeks rebuild the squad, in different ways. */
function variation(week: PlanWeek, leading: PlanWeek, problem: Problem): string | undefined {
  const added = week.squad.filter((id) => !leading.squad.includes(id));
  const dropped = leading.squad.filter((id) => !week.squad.includes(id));
  if (!isRebuilt(week) || !isRebuilt(leading) || week.chip !== leading.chip || added.length === 0) return undefined;
  return `The same with ${fewNames(problem, added)} in place of ${fewNames(problem, dropped)}`;
}

function isRebuilt(week: PlanWeek): boolean {
  return week.in.length > Math.max(MOST_NAMED, week.freeTransfers + week.hits);
}
