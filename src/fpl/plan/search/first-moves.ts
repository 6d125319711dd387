// The next-best first moves, by Lawler's partition: any other first squad lacks one of this one's players, so each of
// them is kicked out in turn. Whichever moves then lead get their own best continuations.

import { isTransferChip } from '../../rules/chips.ts';
import { withoutChipsNow } from '../constraints.ts';
import { isAllowed } from '../schedule.ts';
import type { Plan, Problem } from '../types.ts';
import { bestContinuation } from './best-plan.ts';
import { type Solution, squadIn } from './calendar.ts';
import { squadKey } from './hash.ts';
import { type LocalSearch, ranked } from './local-search.ts';
import type { Planner } from './planner.ts';

/** At an effort of 1: the players kicked out of each leading first squad. */
const KICKS = 8;
/** How many moves beyond those that are wanted get their continuations, if they are this close in points. */
const RESERVES = { count: 2, within: 0.7 };

/** The plans of the best `count` first moves. Ask after `bestSolution`. */
export function bestFirstMoves(planner: Planner, problem: Problem, count: number, effort: number): Plan[] {
  const { search, freeHits } = planner;
  const allowed = (solution: Solution): boolean => isAllowed(problem, solution.calendar.chips);
  const continued = (solution: Solution): void => {
    const [chip] = solution.calendar.chips;
    const gameweek = problem.gameweeks[0];
    // The same squad by a wildcard or a free hit is another move.
    const settled = isTransferChip(chip)
      ? { ...problem, forcedChips: { ...problem.forcedChips, [gameweek]: chip } as Problem['forcedChips'] }
      : withoutChipsNow(problem, ['wc', 'fh']);
    if (problem.gameweeks.length > 1)
      bestContinuation(planner, { problem: settled, first: squadIn(solution, 0) }, effort);
  };
  return leadingMoves(search, allowed, continued, count, effort).flatMap((solution) => {
    const freeHit = solution.calendar.chips[0] === 'fh' && freeHits.of(0);
    if (!freeHit) return [planner.planOf(solution)];
    const elevens = leadingMoves(
      freeHit.search,
      () => true,
      () => {},
      count,
      effort,
    );
    return elevens.map(({ squads }) => planner.planOf(solution, squads));
  });
}

function leadingMoves(
  search: LocalSearch,
  allowed: (solution: Solution) => boolean,
  findContinuation: (solution: Solution) => void,
  count: number,
  effort: number,
): Solution[] {
  const partitioned = new Set<number>();
  const continued = new Set<number>();
  const keyOf = ({ calendar, squads }: Solution): number =>
    squadKey(squads.subarray(0, search.market.slotCount)) +
    (isTransferChip(calendar.chips[0]) ? 0.25 * (1 + calendar.firstOpen) : 0);
  for (let turns = 4 * (count + RESERVES.count); ; turns--) {
    const moves = distinctMoves(search, allowed, count + RESERVES.count);
    const last = moves[count - 1]?.value ?? Number.NEGATIVE_INFINITY;
    const whole = moves.slice(0, Math.max(1, count - 1)).find((move) => !partitioned.has(keyOf(move)));
    const unfinished = moves.find(
      (move, rank) => rank > 0 && move.value > last - RESERVES.within && !continued.has(keyOf(move)),
    );
    if (turns > 0 && whole) {
      partitioned.add(keyOf(whole));
      const signature = search.signatureOf(whole);
      const kicks = search
        .kicksOf(whole)
        .filter(({ pins }) => pins.length === 1 && pins[0].period === 0 && signature.includes(pins[0].player))
        .slice(0, Math.ceil(KICKS * effort));
      for (const kick of kicks)
        search.follow(kick, distinctMoves(search, allowed, count)[count - 1]?.value ?? Number.NEGATIVE_INFINITY);
    } else if (turns > 0 && unfinished) {
      continued.add(keyOf(unfinished));
      findContinuation(unfinished);
    } else return moves.slice(0, count);
  }
}

/** The best solutions found, without any whose first squad has all of a better one's signature. */
function distinctMoves(search: LocalSearch, allowed: (solution: Solution) => boolean, count: number): Solution[] {
  const moves: { solution: Solution; signature: Int32Array; freeHit: boolean }[] = [];
  for (const solution of ranked([...search.found.values()].flatMap((byFirstSquad) => [...byFirstSquad.values()]))) {
    if (moves.length === count) break;
    const squad = squadIn(solution, 0);
    const freeHit = solution.calendar.chips[0] === 'fh';
    const repeats = moves.some(
      (move) => move.freeHit === freeHit && move.signature.every((player) => squad.includes(player)),
    );
    if (!repeats && allowed(solution)) moves.push({ solution, signature: search.signatureOf(solution), freeHit });
  }
  return moves.map(({ solution }) => solution);
}
