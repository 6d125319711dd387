import { irregularWeeks } from '../plan/calendar-gains.ts';
import { covers } from '../plan/schedule.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import type { Advice } from './types.ts';

/** Points over an ordinary week. Less is no reason to keep a chip, as ordinary weeks differ by as much. */
const WORTH_WAITING_FOR = 4;

/** The doubles and blanks beyond the horizon that the best plan keeps its one-week chips for, a sentence for each. */
export function chipsKeptFor({ snapshot, forecast, problem, plans: [{ weeks }] }: Advice): string[] {
  const kept = (problem.keptChipValues ?? []).filter(
    (window) =>
      window.chip !== 'wc' && window.value > 0 && !weeks.some((week) => covers(window, week.chip, week.gameweek)),
  );
  if (kept.length === 0) return [];
  const chances = irregularWeeks(snapshot, forecast, problem)
    .flatMap((week) =>
      kept
        .filter((window) => week.gameweek <= window.lastGameweek)
        .map(({ chip }) => ({ ...week, chip, gain: week.extra[chip] })),
    )
    .filter(({ gain }) => gain >= WORTH_WAITING_FOR)
    .sort((one, other) => other.gain - one.gain);
  const chosen: typeof chances = [];
  for (const chance of chances) {
    if (!chosen.some(({ chip, gameweek }) => chip === chance.chip || gameweek === chance.gameweek)) chosen.push(chance);
  }
  return chosen.map(({ chip, gameweek, blanks, doubles }) => {
    const ofSquad = (count: number): string => `${count} of your squad ${count === 1 ? 'has' : 'have'}`;
    const own = chip === 'fh' ? blanks > 0 && `${ofSquad(blanks)} no match` : `${ofSquad(doubles)} a double`;
    return `The ${CHIP_NAMES[chip]} is kept for GW${gameweek}, when ${own || 'some clubs have a double'}.`;
  });
}
