import { indexBy, lookUp } from '../../collections.ts';
import { round } from '../../math/statistics.ts';
import type { Chip } from '../rules/types.ts';
import { freeHitProblem } from './free-hit.ts';
import { pickLineup } from './lineup.ts';
import { lineupWorth } from './objective.ts';
import { covers, isAllowed } from './schedule.ts';
import { searchPlans } from './search/index.ts';
import type { ChipSchedule } from './terms.ts';
import type { ChipGain, Plan, Problem } from './types.ts';

const MOVES = { freeHit: 4000, wildcard: 12_000 } as const;

/**
 * What each of the team's chips would gain in each week of a plan, whatever the controls say of chips. A bench boost,
 * triple captain or free hit is set against that week's line-up without a chip. A wildcard is set against the best
 * plan found without one, over the whole horizon, by short searches that may each fall a point or two short.
 */
export function chipGains(problem: Problem, plan: Plan): ChipGain[] {
  const { gameweeks, team, controls, settings } = problem;
  const open: Problem = {
    ...problem,
    forcedChips: {},
    keptChipValues: [],
    controls: { ...controls, chipGameweeks: {} },
  };
  const chips = plan.weeks.map(({ chip }) => chip);
  const none: ChipSchedule = chips.map(() => null);
  return team.chips.map((window) => {
    const { chip } = window;
    const without = chips.map((each, week) => (covers(window, each, gameweeks[week]) ? null : each));
    const weeks = gameweeks.map((each, week) => covers(window, chip, each) && isAllowed(open, none.with(week, chip)));
    if (chip !== 'wc' || !weeks.includes(true)) {
      return { ...window, gains: weeks.map((playable, week) => (playable ? weekGain(open, plan, week, chip) : null)) };
    }
    const gains = weeks.map((playable, week) => (playable ? bestUnder(open, plan, without.with(week, chip)) : null));
    const baseline = bestUnder(open, plan, without, 3);
    return {
      ...window,
      gains: gains.map((objective, week) =>
        objective === null || baseline === null ? null : round((objective - baseline) / settings.decay ** week, 2),
      ),
    };
  });
}

function bestUnder(problem: Problem, from: Plan, chips: ChipSchedule, runs = 1): number | null {
  return searchPlans(problem, { chips, from, iterations: runs * MOVES.wildcard })[0]?.objective ?? null;
}

function weekGain(problem: Problem, { weeks }: Plan, week: number, chip: Chip): number | null {
  const players = indexBy(problem.players, ({ id }) => id);
  const worth = (squad: readonly number[], played: Chip | null): number => {
    const members = squad.map((id) => lookUp(players, id));
    return lineupWorth(
      { ...pickLineup(problem, members, week, played), chip: played },
      week,
      players,
      problem.settings,
    );
  };
  const lasting = weeks.slice(0, week + 1).filter((each) => each.chip !== 'fh');
  const held = lasting.at(-1)?.squad ?? problem.team.squad.map(({ id }) => id);
  if (chip !== 'fh') return round(worth(held, chip) - worth(held, null), 2);
  const sold = lasting.flatMap((each) => (each === weeks[week] ? [] : each.out));
  const [best] = weeks[week].chip === 'fh' ? [weeks[week]] : freeHitWeeks(problem, week, sold);
  return best ? round(Math.max(0, worth(best.squad, null) - worth(held, null)), 2) : null;
}

function freeHitWeeks(problem: Problem, week: number, sold: readonly number[]): Plan['weeks'] {
  return searchPlans(freeHitProblem(problem, week, sold), { iterations: MOVES.freeHit })[0]?.weeks ?? [];
}
