// The objective discounts later weeks, which suits transfers, since plans change. But a double gameweek six weeks off
// will still be there, and a discount would spend on an ordinary week the chip that should wait for it.

import { CHIPS, type ChipWindow } from '../rules/types.ts';
import { chipGains } from './chip-gains.ts';
import { keptValueOf } from './kept-chips.ts';
import { covers } from './schedule.ts';
import type { Planner } from './search/planner.ts';
import type { Plan, Problem } from './types.ts';

/** What a chip's gain counts for each week that it lies ahead: just enough to settle near ties for the surer one. */
const PATIENCE = 0.98;

/** About the least that a wildcard gained in replays. */
const WILDCARD_GAIN = 4;

/** The problem in which no one-week chip may be played before a week that suits it better, judged on a rough plan. */
export function withPatientChips(problem: Problem, rough: Plan, planner?: Planner): Problem {
  const { gameweeks, team, controls, forcedChips } = problem;
  const isOpen = (window: ChipWindow, gameweek: number): boolean =>
    covers(window, window.chip, gameweek) &&
    forcedChips[gameweek] === undefined &&
    (controls?.chipGameweeks?.[window.chip]?.includes(gameweek) ?? true);
  const unforced = team.chips.filter((window) => !gameweeks.some((week) => covers(window, forcedChips[week], week)));
  const chips = unforced.filter(({ chip }) => chip !== 'wc');
  const oneWeek = chipGains({ ...problem, team: { ...team, chips } }, rough, planner);
  const choices = oneWeek.map(({ gains, ...window }) =>
    gains.map((gain, week) =>
      gain !== null && isOpen(window, gameweeks[week])
        ? gain * PATIENCE ** week - keptValueOf(problem, window)
        : -Infinity,
    ),
  );
  // A wildcard gains more the sooner it is played, so it is never held back. But one that expires needs a week too.
  const wildcards = unforced
    .filter((window) => window.chip === 'wc' && keptValueOf(problem, window) === 0)
    .map((window) => gameweeks.map((gameweek) => (isOpen(window, gameweek) ? WILDCARD_GAIN : -Infinity)));
  const { weeks } = bestCalendar([...choices, ...wildcards]);
  const allowed = CHIPS.map((chip) => {
    const tooEarly = (gameweek: number): boolean =>
      oneWeek.some((window, index) => {
        const week = gameweeks.indexOf(gameweek);
        const betterLater = week >= 0 && week < weeks[index] && choices[index][week] < choices[index][weeks[index]];
        return covers(window, chip, gameweek) && betterLater;
      });
    return [chip, (controls?.chipGameweeks?.[chip] ?? gameweeks).filter((gameweek) => !tooEarly(gameweek))];
  });
  return { ...problem, controls: { ...controls, chipGameweeks: Object.fromEntries(allowed) } };
}

/** By week, what playing a chip gains over keeping it. */
type Choices = readonly number[];

interface Calendar {
  readonly worth: number;
  /** By chip; -1 if it is kept. */
  readonly weeks: readonly number[];
}

/** Assigns each chip a week of its own, or none, by dynamic programming over the sets of weeks taken (a bit each). */
function bestCalendar(choices: readonly Choices[]): Calendar {
  let byWeeksTaken = new Map<number, Calendar>([[0, { worth: 0, weeks: [] }]]);
  for (const byWeek of choices) {
    const next = new Map<number, Calendar>();
    const offer = (taken: number, { worth, weeks }: Calendar, week: number, gain: number): void => {
      if (worth + gain > (next.get(taken)?.worth ?? -1))
        next.set(taken, { worth: worth + gain, weeks: [...weeks, week] });
    };
    for (const [taken, calendar] of byWeeksTaken) {
      offer(taken, calendar, -1, 0);
      for (const [week, gain] of byWeek.entries()) {
        if (gain > 0 && !(taken & (1 << week))) offer(taken | (1 << week), calendar, week, gain);
      }
    }
    byWeeksTaken = next;
  }
  return [...byWeeksTaken.values()].reduce((best, calendar) => (calendar.worth > best.worth ? calendar : best));
}
