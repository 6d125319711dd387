import { indexBy, lookUp } from '../../collections.ts';
import { round } from '../../math/statistics.ts';
import type { Chip } from '../rules/types.ts';
import { keptValueOf } from './kept-chips.ts';
import { pickLineup } from './lineup.ts';
import { lineupWorth } from './objective.ts';
import { covers, isAllowed } from './schedule.ts';
import { Planner } from './search/planner.ts';
import type { ChipSchedule } from './transfer-rules.ts';
import type { Candidate, ChipGain, Plan, Problem } from './types.ts';

export interface ChipOutlook extends ChipGain {
  /** The points that it is expected to bring if it is kept beyond the horizon. */
  readonly kept: number;
}

/** The chips that can be played within the horizon, with their gains in a plan. */
export function chipOutlooks(problem: Problem, plan: Plan, planner?: Planner): ChipOutlook[] {
  return chipGains(problem, plan, planner)
    .filter((chip) => chip.gains.some((gain) => gain !== null))
    .map((chip) => ({ ...chip, kept: Math.max(0, keptValueOf(problem, chip)) }));
}

/**
 * What each of the team's chips would gain in each week of a plan, whatever the controls say of chips. A bench boost,
 * triple captain or free hit is set against the line-up of that week's held squad. A wildcard is the only chip of a
 * plan that is set against one with none, over the whole horizon, by short searches that may fall a point short.
 */
export function chipGains(problem: Problem, plan: Plan, planner: Planner = new Planner(problem)): ChipGain[] {
  const { gameweeks, team } = problem;
  const open: Problem = { ...problem, forcedChips: {}, controls: { ...problem.controls, chipGameweeks: {} } };
  const players = indexBy(problem.players, ({ id }) => id);
  const none: ChipSchedule = gameweeks.map(() => null);
  return team.chips.map((window) => {
    const { chip } = window;
    const gains = gameweeks.map((gameweek, week) => {
      if (!covers(window, chip, gameweek) || !isAllowed(open, none.with(week, chip))) return null;
      return chip === 'wc' ? wildcardGain(planner, none, week) : weekGain(planner, players, plan, week, chip);
    });
    return { ...window, gains };
  });
}

function wildcardGain(planner: Planner, none: ChipSchedule, week: number): number | null {
  const [without, played] = [none, none.with(week, 'wc')].map((chips) => planner.bestUnder(chips));
  if (!without?.legal || !played?.legal) return null;
  const gain = played.value - played.calendar.scheduleValue - (without.value - without.calendar.scheduleValue);
  return round(Math.max(0, gain / played.calendar.weekRules[week].weight), 2);
}

function weekGain(
  planner: Planner,
  players: ReadonlyMap<number, Candidate>,
  { weeks }: Plan,
  week: number,
  chip: Chip,
): number {
  const { problem, unsold } = planner.market;
  const worth = (squad: readonly number[], played: Chip | null): number => {
    const members = squad.map((id) => lookUp(players, id));
    const picks = pickLineup(problem, members, week, played);
    return lineupWorth({ ...picks, chip: played }, week, players, problem.settings);
  };
  const lasting = weeks.slice(0, week + 1).findLast((each) => each.chip !== 'fh');
  const held = lasting?.squad ?? problem.team.squad.map(({ id }) => id);
  if (chip !== 'fh') return round(worth(held, chip) - worth(held, null), 2);
  const fielded = weeks[week].chip === 'fh' ? worth(weeks[week].squad, null) : planner.freeHits.worth(week, unsold);
  return round(Math.max(0, fielded - worth(held, null)), 2);
}
