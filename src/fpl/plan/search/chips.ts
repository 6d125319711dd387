// Best-first search over schedules of chips. Each schedule next to a known solution's has a hope: its value with the
// squads as they are, plus the most that fitting the squads to it is likely to add. The best hope gets a descent, until
// none is above the best solution.

import { indexBy } from '../../../collections.ts';
import type { Chip } from '../../rules/types.ts';
import { creditOf, isAllowed, movesOf, scheduleValue, wildcardsOf, withForcedChips } from '../schedule.ts';
import { type ChipSchedule, forcedSchedule } from '../transfer-rules.ts';
import type { Problem } from '../types.ts';
import type { Solution } from './calendar.ts';
import { PENALTY } from './evaluator.ts';
import { ranked } from './local-search.ts';
import type { Planner } from './planner.ts';

/** What fitting the squads to a chip's new week may add, in points. */
const FITTING: Readonly<Record<Chip, number>> = { wc: 4, fh: 3, bb: 4, tc: 0.5 };
/** About what the transfer is worth that a free hit's week does not bring. */
const LOST_TRANSFER = 1.7;
/** At an effort of 1: the weeks that are tried for a free hit after a wildcard, and the descents for each. */
const FREE_HITS = { weeks: 3, descents: 6 };

/** What is asked of a plan beyond the planner's own problem. */
export interface Question {
  /** Says which schedules are allowed. */
  readonly problem: Problem;
  /** The squad of the first week, if that is settled. */
  readonly first?: Int32Array;
}

interface Option {
  readonly chips: ChipSchedule;
  readonly hope: number;
  readonly parent: Solution;
}

/** The starts and up to `descents` more solutions, each under a schedule of its own, best first. */
export function placeChips(
  planner: Planner,
  question: Question,
  starts: readonly Solution[],
  descents: number,
): Solution[] {
  const { problem, first } = question;
  const tried = new Map(
    ranked(starts)
      .toReversed()
      .map((start) => [start.calendar.chips.join(), start]),
  );
  const options = [...tried.values()].flatMap((start) => oneWeekOptions(planner, problem, start));
  const movedFrom = new Set<Solution>();
  for (let left = descents; left > 0 && tried.size > 0; ) {
    const [best] = ranked(tried.values());
    const option = options.sort((one, other) => one.hope - other.hope).pop();
    if (!option || (best.legal && option.hope <= best.value)) {
      if (movedFrom.has(best)) break;
      movedFrom.add(best);
      options.push(...wildcardOptions(planner, question, best));
      continue;
    }
    const { chips, parent } = option;
    const moved = wildcardsOf({ chips }) !== wildcardsOf(parent.calendar);
    const start = planner.startUnder(chips, moved ? [parent, ...planner.leaders()] : [parent], first);
    if (!start || start.value <= (tried.get(chips.join())?.value ?? Number.NEGATIVE_INFINITY)) continue;
    const solution = planner.search.descend(start, first !== undefined);
    tried.set(chips.join(), solution);
    if (!best.legal || solution.value > best.value - FITTING.bb)
      options.push(...oneWeekOptions(planner, problem, solution));
    left--;
  }
  return ranked(tried.values());
}

/**
 * Solutions with the wildcards of each of some others, and a free hit in each of its likeliest weeks after them. A
 * wildcard's squad is built around the free hit's week, so no hope that is read from one squad can compare two weeks.
 */
export function placeFreeHits(
  planner: Planner,
  problem: Problem,
  others: readonly (Solution | undefined)[],
  effort: number,
): Solution[] {
  const { search, market } = planner;
  const forced = forcedSchedule(problem);
  const held = search.place(forced, () => market.start);
  if (!held) return [];
  const gainOf = weekGains(planner, held);
  const promise = (week: number): number => gainOf('fh', week) + creditOf(problem, 'fh', week);
  return [...indexBy(ranked(others), ({ calendar }) => wildcardsOf(calendar)).values()].flatMap(({ calendar }) => {
    const wildcards = calendar.chips.map((chip, week) => (chip === 'wc' ? chip : forced[week]));
    const opening = calendar.weekRules.findIndex(({ unlimited, chip }) => unlimited && chip !== 'fh');
    return [...forced.keys()]
      .filter((week) => opening >= 0 && week > opening && !wildcards[week])
      .filter((week) => isAllowed(problem, wildcards.with(week, 'fh')))
      .sort((one, other) => promise(other) - promise(one))
      .slice(0, Math.ceil(FREE_HITS.weeks * effort))
      .flatMap((week) => {
        const chips = wildcards.with(week, 'fh');
        const start = planner.startUnder(chips, ranked([planner.bestUnder(wildcards)]));
        const question = { problem: withForcedChips(problem, chips) };
        return start ? placeChips(planner, question, [search.descend(start)], FREE_HITS.descents * effort) : [];
      });
  });
}

/** The best placing of the one-week chips for a solution's squads, found by hill climbing, and those next to it. */
function oneWeekOptions(planner: Planner, problem: Problem, parent: Solution): Option[] {
  const own = parent.calendar.chips;
  const windows = problem.team.chips.filter(
    ({ chip, firstGameweek }) => chip !== 'wc' && problem.gameweeks.some((week) => week >= firstGameweek),
  );
  const gainOf = weekGains(planner, parent);
  const worth = (chips: ChipSchedule): number =>
    chips.reduce((total, chip, week) => total + (chip ? gainOf(chip, week) : 0), scheduleValue(problem, chips));
  const around = (chips: ChipSchedule): { chips: ChipSchedule; worth: number; moved: Chip }[] =>
    windows
      .flatMap((window) => movesOf(problem, chips, window).map((next) => ({ chips: next, moved: window.chip })))
      .filter((next) => next.chips.every((chip, week) => (chip === 'wc') === (own[week] === 'wc')))
      .map((next) => ({ ...next, worth: worth(next.chips) }))
      .sort((one, other) => other.worth - one.worth);
  const base = withoutPenalties(parent) - worth(own);
  let summit = { chips: own, worth: worth(own) };
  let neighbours = around(own);
  while (neighbours[0]?.worth > summit.worth) {
    [summit] = neighbours;
    neighbours = around(summit.chips);
  }
  return [summit, ...neighbours].map(({ chips, worth: total }) => {
    const fitting = chips.map((chip, week) => {
      const was = own[week];
      if (chip === was) return 0;
      // The more a free hit gains, the more the squad has already been bent to that week.
      const freed = chip === 'fh' ? gainOf(chip, week) : 0;
      return Math.max(chip ? FITTING[chip] : 0, was ? FITTING[was] : 0, freed);
    });
    return { chips, parent, hope: base + total + Math.max(...fitting) };
  });
}

function wildcardOptions(planner: Planner, { problem, first }: Question, parent: Solution): Option[] {
  const known = [parent, ...planner.leaders()];
  return problem.team.chips
    .filter(({ chip }) => chip === 'wc')
    .flatMap((window) => movesOf(problem, parent.calendar.chips, window))
    .flatMap((chips) => {
      const start = planner.startUnder(chips, known, first);
      return start ? [{ chips, parent, hope: withoutPenalties(start) + FITTING.wc }] : [];
    });
}

/** What a one-week chip adds to the objective in a week, with a solution's squads. */
function weekGains(
  { search, freeHits, market }: Planner,
  { calendar, squads }: Solution,
): (chip: Chip, week: number) => number {
  const { lineups } = search.evaluator;
  const gains = calendar.weekRules.map(({ weight }, week) => {
    const worth = (chip: Chip | null): number =>
      lineups.value(squads, calendar.periodOf[week] * market.slotCount, week, chip);
    const plain = worth(null);
    return { weight, plain, bb: worth('bb') - plain, tc: worth('tc') - plain, wc: 0 };
  });
  return (chip, week) => {
    const { weight, plain } = gains[week];
    if (chip !== 'fh') return weight * gains[week][chip];
    return weight * (freeHits.worth(week, market.unsold) - plain - LOST_TRANSFER);
  };
}

/** An illegal start is mostly a swap or two from a legal one of about the same objective. */
function withoutPenalties({ value, legal, calendar }: Solution): number {
  return legal ? value : value + PENALTY.tenth * Math.ceil((calendar.scheduleValue - value) / PENALTY.tenth);
}
