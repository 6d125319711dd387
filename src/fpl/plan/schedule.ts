// Which chips may be played when, in the optimisers' own reading. The checker has another.

import { sumBy } from '../../math/statistics.ts';
import { isTransferChip } from '../rules/chips.ts';
import type { Chip, ChipWindow } from '../rules/types.ts';
import { type ChipSchedule, forcedSchedule } from './transfer-rules.ts';
import type { Problem } from './types.ts';

export function covers(window: ChipWindow, chip: Chip | null, gameweek: number): boolean {
  return window.chip === chip && window.firstGameweek <= gameweek && gameweek <= window.lastGameweek;
}

/** The week in which a schedule plays one of the team's chips, or -1. */
export function weekPlayed({ gameweeks }: Problem, chips: ChipSchedule, window: ChipWindow): number {
  return chips.findIndex((chip, week) => covers(window, chip, gameweeks[week]));
}

/** The same for schedules that play their wildcards in the same weeks. */
export function wildcardsOf({ chips }: { readonly chips: ChipSchedule }): string {
  return chips.map((chip) => Number(chip === 'wc')).join('');
}

/** The problem in which a schedule's chips are the forced ones. */
export function withForcedChips(problem: Problem, chips: ChipSchedule): Problem {
  const played = problem.gameweeks.flatMap((gameweek, week) => (chips[week] ? [[gameweek, chips[week]]] : []));
  return { ...problem, forcedChips: Object.fromEntries(played) };
}

/** What the chips that a schedule leaves unplayed add to the objective. */
export function keptValue(problem: Problem, chips: ChipSchedule): number {
  return sumBy(problem.keptChipValues ?? [], (kept) => (weekPlayed(problem, chips, kept) < 0 ? kept.value : 0));
}

/** The credit for playing a chip in a week. */
export function creditOf({ gameweeks, chipCredits = [] }: Problem, chip: Chip | null, week: number): number {
  return chipCredits.find((credit) => credit.chip === chip && credit.gameweek === gameweeks[week])?.value ?? 0;
}

/** What a schedule adds to the objective whatever the squads: the chips that it keeps, and credits for those it plays. */
export function scheduleValue(problem: Problem, chips: ChipSchedule): number {
  return chips.reduce(
    (total, chip, week) => total + (chip ? creditOf(problem, chip, week) : 0),
    keptValue(problem, chips),
  );
}

/** Whether the rules and the controls allow a schedule. */
export function isAllowed(problem: Problem, chips: ChipSchedule): boolean {
  const { gameweeks, team, forcedChips, controls } = problem;
  return chips.every((chip, week) => {
    const gameweek = gameweeks[week];
    const forced = forcedChips[gameweek];
    if (chip === null || (forced && forced !== chip)) return !forced;
    const window = team.chips.find((each) => covers(each, chip, gameweek));
    if (!window || weekPlayed(problem, chips, window) < week) return false;
    if (isTransferChip(chip) && week === 0 && team.beforeFirstDeadline) return false;
    if (chip === 'fh' && (week === 0 ? team.previousChip : chips[week - 1]) === 'fh') return false;
    if (forced) return true;
    // A free hit would undo a booked transfer.
    if (chip === 'fh' && controls?.booked?.some((booking) => booking.gameweek === gameweek)) return false;
    return controls?.chipGameweeks?.[chip]?.includes(gameweek) ?? true;
  });
}

/** The allowed schedules that play one chip in another week, or not at all. A chip in its way is swapped or kept back. */
export function movesOf(problem: Problem, chips: ChipSchedule, window: ChipWindow): ChipSchedule[] {
  const from = weekPlayed(problem, chips, window);
  const without = from < 0 ? chips : chips.with(from, null);
  const moved = problem.gameweeks.flatMap((gameweek, to) => {
    if (to === from || !covers(window, window.chip, gameweek)) return [];
    const placed = without.with(to, window.chip);
    return from >= 0 && chips[to] ? [placed, placed.with(from, chips[to])] : [placed];
  });
  return [...(from < 0 ? [] : [without]), ...moved].filter((schedule) => isAllowed(problem, schedule));
}

/** Every allowed way to add wildcards and free hits to the forced chips. */
export function transferChipSchedules(problem: Problem): ChipSchedule[] {
  let schedules = [forcedSchedule(problem)].filter((chips) => isAllowed(problem, chips));
  for (const week of problem.gameweeks.keys()) {
    schedules = schedules.flatMap((chips) => {
      const added = chips[week] ? [] : [chips.with(week, 'wc'), chips.with(week, 'fh')];
      return [chips, ...added.filter((schedule) => isAllowed(problem, schedule))];
    });
  }
  return schedules;
}
