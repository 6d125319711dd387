import { indexBy, lookUp } from '../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../math/random.ts';
import { round } from '../../math/statistics.ts';
import type { Chip } from '../rules/types.ts';
import { keptValueOf } from './kept-chips.ts';
import { pickLineup } from './lineup.ts';
import { lineupWorth } from './objective.ts';
import { covers, isAllowed } from './schedule.ts';
import { Annealer, type Solution } from './search/annealer.ts';
import type { ChipSchedule } from './transfer-rules.ts';
import type { ChipGain, Plan, Problem } from './types.ts';

export interface ChipOutlook extends ChipGain {
  /** The points that it is expected to bring if it is kept beyond the horizon. */
  readonly kept: number;
}

/** The moves of annealing for each week of a wildcard, and for the plan without chips that they are set against. */
const MOVES = { wildcard: 9000, baseline: 15_000 } as const;

/** The chips that can be played within the horizon, with their gains in a plan. */
export function chipOutlooks(problem: Problem, plan: Plan): ChipOutlook[] {
  return chipGains(problem, plan)
    .filter((chip) => chip.gains.some((gain) => gain !== null))
    .map((chip) => ({ ...chip, kept: Math.max(0, keptValueOf(problem, chip)) }));
}

/**
 * What each of the team's chips would gain in each week of a plan, whatever the controls say of chips. A bench boost,
 * triple captain or free hit is set against the line-up of that week's held squad. A wildcard is the only chip of a
 * plan that is set against one with none, over the whole horizon, by short searches that may fall a few points short.
 */
export function chipGains(problem: Problem, plan: Plan): ChipGain[] {
  const { gameweeks, team } = problem;
  const controls = { ...problem.controls, chipGameweeks: {} };
  const open: Problem = { ...problem, forcedChips: {}, keptChipValues: [], controls };
  const annealer = new Annealer(open, seededRandom(DEFAULT_SEED));
  const none: ChipSchedule = gameweeks.map(() => null);
  let wildcard: ((week: number) => number | null) | undefined;
  return team.chips.map((window) => {
    const { chip } = window;
    const gains = gameweeks.map((gameweek, week) => {
      if (!covers(window, chip, gameweek) || !isAllowed(open, none.with(week, chip))) return null;
      if (chip !== 'wc') return weekGain(annealer, plan, week, chip);
      wildcard ??= wildcardGains(annealer, plan, none);
      return wildcard(week);
    });
    return { ...window, gains };
  });
}

function wildcardGains(annealer: Annealer, plan: Plan, none: ChipSchedule): (week: number) => number | null {
  const planned = annealer.solutionOf(plan) ?? annealer.holding(none);
  const better = (...solutions: Solution[]): Solution =>
    solutions.reduce((best, solution) =>
      solution.legal && (!best.legal || solution.objective > best.objective) ? solution : best,
    );
  const withoutChips = [annealer.holding(none), annealer.reschedule(planned, none)];
  const baseline = better(...withoutChips.map((from) => annealer.improve(from, MOVES.baseline, 0.8)));
  let last = planned;
  return (week) => {
    const starts = [baseline, planned, last].map((solution) => annealer.reschedule(solution, none.with(week, 'wc')));
    last = annealer.improve(better(...starts), MOVES.wildcard, 0.4);
    const gain = (last.objective - baseline.objective) / annealer.problem.settings.decay ** week;
    return last.legal && baseline.legal ? round(Math.max(0, gain), 2) : null;
  };
}

function weekGain(annealer: Annealer, { weeks }: Plan, week: number, chip: Chip): number {
  const { problem } = annealer;
  const players = indexBy(problem.players, ({ id }) => id);
  const worth = (squad: readonly number[], played: Chip | null): number => {
    const members = squad.map((id) => lookUp(players, id));
    const picks = pickLineup(problem, members, week, played);
    return lineupWorth({ ...picks, chip: played }, week, players, problem.settings);
  };
  const lasting = weeks.slice(0, week + 1).findLast((each) => each.chip !== 'fh');
  const held = lasting?.squad ?? problem.team.squad.map(({ id }) => id);
  if (chip !== 'fh') return round(worth(held, chip) - worth(held, null), 2);
  const fielded =
    weeks[week].chip === 'fh' ? weeks[week].squad : [...annealer.freeHit(week)].map((each) => problem.players[each].id);
  return round(Math.max(0, worth(fielded, null) - worth(held, null)), 2);
}
