import { isAllowed } from '../schedule.ts';
import { type ChipSchedule, forcedSchedule } from '../transfer-rules.ts';
import type { Problem } from '../types.ts';
import { type Solution, squadIn } from './calendar.ts';
import { placeChips, placeFreeHits, type Question } from './chips.ts';
import { iterate } from './iterated-search.ts';
import { ranked } from './local-search.ts';
import type { Planner } from './planner.ts';

/** At an effort of 1: descents for schedules of chips, and steps for kicks before and after the chips are placed again. */
const WORK = { descents: 32, steps: 130, restarts: 3, laterSteps: 150 };
/** For a plan whose first week is settled. It has the best plan to borrow from. */
const CONTINUING = { starts: 3, descents: 2, steps: 12 };
/** How many players are tried as the sale that pays for a control. */
const DEAREST_SOLD = 3;

/** The best solution that the problem allows. It is illegal if no legal one was found. */
export function bestSolution(planner: Planner, problem: Problem, effort: number): Solution | undefined {
  const forced = forcedSchedule(problem);
  const wildcards = forced.flatMap((chip, week) => (chip ? [] : [forced.with(week, 'wc')]));
  const roughs = [forced, ...wildcards.toReversed()]
    .filter((chips) => isAllowed(problem, chips))
    .map((chips) => planner.bestUnder(chips));
  if (isAllowed(problem, forced) && planner.bestUnder(forced)?.legal === false) descendAfterSales(planner, forced);
  const known = (): Solution[] => ranked([...allowedLeaders(planner, problem), ...roughs]);
  // The controls may rule out each of these and yet allow a free hit.
  const starts =
    known().length > 0
      ? known()
      : ranked(
          forced
            .map((_, week) => forced.with(week, 'fh'))
            .filter((chips) => isAllowed(problem, chips))
            .map((chips) => planner.bestUnder(chips)),
        );
  const climbed = placeChips(planner, { problem }, starts, WORK.descents * effort);
  if (climbed.length === 0) return undefined;
  const placed = ranked([...climbed, ...placeFreeHits(planner, problem, [climbed[0], ranked(roughs)[0]], effort)]);
  const kicked = iterate(planner.search, placed, { steps: WORK.steps, effort });
  // Other schedules may now borrow better squads.
  const replaced =
    kicked === placed[0] ? placed : placeChips(planner, { problem }, [kicked, ...placed], (WORK.descents * effort) / 4);
  return iterate(planner.search, [...replaced, ...restarts(planner, replaced[0], effort)], {
    steps: WORK.laterSteps,
    effort,
  });
}

/**
 * Descents that begin by selling one of the dearest held players for the cheapest. A control that buys a dear player
 * may be affordable only so, and a descent that has spent the week's transfers on smaller savings cannot get there.
 */
function descendAfterSales({ search, market }: Planner, chips: ChipSchedule): void {
  const { start, price, position, club, problem } = market;
  const canJoin = (player: number): boolean =>
    !start.includes(player) && start.filter((held) => club[held] === club[player]).length < problem.rules.maxPerClub;
  const dearest = [...start].sort((one, other) => price[other] - price[one]).slice(0, DEAREST_SOLD);
  const starts = dearest.map((sold) => {
    const cheapest = search.pool[position[sold]].find(canJoin) ?? sold;
    return search.place(chips, () => start.map((player) => (player === sold ? cheapest : player)));
  });
  for (const each of ranked(starts)) search.descend(each);
}

/**
 * Descents under a solution's chips from squads that owe it nothing: the held one and, where transfers are unlimited,
 * a free hit's. Good plans can differ in a dozen players, which no kick bridges.
 */
function restarts({ search, freeHits, market }: Planner, { calendar }: Solution, effort: number): Solution[] {
  const opening = calendar.weekRules.findIndex(({ unlimited, chip }) => unlimited && chip !== 'fh');
  const weeks = [...calendar.chips.keys()].filter(
    (week) => opening >= 0 && week >= opening && calendar.chips[week] !== 'fh',
  );
  const squads = weeks
    .slice(0, Math.floor(WORK.restarts * effort))
    .flatMap((week) => freeHits.of(week)?.best.squads ?? []);
  const starts = [market.start, ...squads].map((squad) =>
    search.place(calendar.chips, (week) => (week < opening ? market.start : squad)),
  );
  return ranked(starts).map((start) => search.descend(start));
}

/** The best solution that begins with a squad. Ask after `bestSolution`, whose findings it builds on. */
export function bestContinuation(planner: Planner, question: Required<Question>, effort: number): Solution | undefined {
  const { problem, first } = question;
  const { search } = planner;
  const leaders = planner.leaders();
  const allowed = leaders.filter(({ calendar }) => isAllowed(problem, calendar.chips));
  const forced = forcedSchedule(problem);
  const borrowed = allowed
    .slice(0, Math.ceil(CONTINUING.starts * effort))
    .map((leader) => withFirstSquad(planner, leader, first));
  const own = ranked(search.startingWith(first).filter(({ calendar }) => isAllowed(problem, calendar.chips)));
  const plain = own.length === 0 && isAllowed(problem, forced) ? planner.startUnder(forced, leaders, first) : undefined;
  const starts = ranked([own[0], ...borrowed, plain]).map((start) => search.descend(start, true));
  const [best] = placeChips(planner, question, starts, CONTINUING.descents * effort);
  return best && iterate(search, [best], { steps: CONTINUING.steps, effort, keepFirst: true });
}

function allowedLeaders(planner: Planner, problem: Problem): Solution[] {
  return planner.leaders().filter(({ calendar }) => isAllowed(problem, calendar.chips));
}

/** A solution with another first squad. It catches up in the second week, or else keeps the difference for good. */
export function withFirstSquad(
  { search }: Planner,
  solution: Solution,
  first: Int32Array,
  chips: ChipSchedule = solution.calendar.chips,
): Solution | undefined {
  const old = squadIn(solution, 0);
  const arriving = first.filter((player) => !old.includes(player));
  const leaving = old.filter((player) => !first.includes(player));
  const rebuilt = chips.indexOf('wc', 1);
  const lasting = (week: number): Int32Array => {
    const squad = squadIn(solution, week).slice();
    if (rebuilt >= 0 && week >= rebuilt) return squad;
    // Both lists are in the order of the slots, so their positions match.
    for (const [index, player] of leaving.entries()) {
      if (squad.includes(player) && !squad.includes(arriving[index])) squad[squad.indexOf(player)] = arriving[index];
    }
    return squad;
  };
  return ranked(
    [lasting, (week: number) => squadIn(solution, week)].map((squads) => search.place(chips, squads, first)),
  )[0];
}
