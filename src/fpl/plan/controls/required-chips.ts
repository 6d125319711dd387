// A chip that must be played in one of several weeks. Leaving it unplayed is charged more than any plan can gain, so
// the search and the proof both choose its week as they would for any chip.

import { CHIP_NAMES } from '../../rules/chips.ts';
import { CHIPS, type Chip, type ChipWindow } from '../../rules/types.ts';
import { ConflictError } from '../conflicts.ts';
import { isAllowed, weekPlayed } from '../schedule.ts';
import { type ChipSchedule, forcedSchedule } from '../transfer-rules.ts';
import type { Problem } from '../types.ts';
import type { ChipWeeks } from './schema.ts';

const UNPLAYED_VALUE = -1000;

/**
 * The problem in which each required chip is played. One that also has a week beyond the horizon may wait for it.
 * @throws {ConflictError} if they cannot each have one of their weeks.
 */
export function withRequiredChips(problem: Problem, required: ChipWeeks = {}): Problem {
  const { gameweeks, forcedChips, keptChipValues = [] } = problem;
  const isDue = (chip: Chip, weeks: readonly number[] = []): boolean =>
    weeks.length > 0 && weeks.every((week) => week <= gameweeks[gameweeks.length - 1] && forcedChips[week] !== chip);
  const due = CHIPS.filter((chip) => isDue(chip, required[chip]));
  if (due.length === 0) return problem;

  const placings = (chips: ChipSchedule, chip: Chip): ChipSchedule[] =>
    gameweeks
      .flatMap((gameweek, week) => (!chips[week] && required[chip]?.includes(gameweek) ? [chips.with(week, chip)] : []))
      .filter((placed) => isAllowed(problem, placed));
  let schedules = [forcedSchedule(problem)];
  for (const chip of due) schedules = schedules.flatMap((chips) => placings(chips, chip));
  if (schedules.length === 0) {
    const constraints = due.map((chip) => ({
      label: `play the ${CHIP_NAMES[chip]} in one of GW${required[chip]?.join(', ')}`,
    }));
    throw new ConflictError(constraints, 'the chip is not free to play then');
  }
  const [first] = schedules;
  // A week that every schedule agrees on is simply forced.
  const settled = gameweeks.flatMap((gameweek, week) =>
    first[week] && schedules.every((chips) => chips[week] === first[week]) ? [[gameweek, first[week]]] : [],
  );
  const isRequired = (window: ChipWindow): boolean =>
    due.includes(window.chip) && weekPlayed(problem, first, window) >= 0;
  const values = keptChipValues.map((kept) => (isRequired(kept) ? { ...kept, value: UNPLAYED_VALUE } : kept));
  return { ...problem, forcedChips: Object.fromEntries(settled), keptChipValues: values };
}
