// Successive halving over wildcard weeks. A wildcard changes a whole plan, so each week for it gets a solution of its
// own. They are annealed in turn, and the number still in play falls geometrically to one. The other chips change
// little, so they are placed by hill climbing after each run, with now and then a random step before it.

import { groupBy } from '../../../collections.ts';
import { movesOf, wildcardsOf } from '../schedule.ts';
import type { Annealer, Solution } from './annealer.ts';

export interface Effort {
  /** About how many moves there will be time for. */
  readonly moves: number;
  /** The share of the effort that has been used. */
  readonly used: () => number;
}

/** Several short runs find the optimum more often than one long one. */
const RUNS = { longest: 35_000, shortest: 2500, wantedWithChips: 45 } as const;

/** The share of the effort after which one solution is left. */
const FINAL = 0.75;
const EXPLORING_SHARE = 0.3;
const BORROWING_SHARE = 0.25;

/** The best solution that the effort finds from a start that need not be legal. With `fixed`, it keeps its chips. */
export function successiveHalving(annealer: Annealer, start: Solution, effort: Effort, fixed: boolean): Solution {
  const { problem, random } = annealer;
  const windows = fixed ? [] : problem.team.chips.filter((each) => movesOf(problem, start.chips, each).length > 0);
  const wanted = effort.moves / (windows.length > 0 ? RUNS.wantedWithChips : 4);
  const length = Math.min(effort.moves, RUNS.longest, Math.max(RUNS.shortest, wanted));
  const neighbours = (solution: Solution, wildcards: boolean): Solution[] =>
    windows
      .filter(({ chip }) => (chip === 'wc') === wildcards)
      .flatMap((window) => movesOf(problem, solution.chips, window))
      .filter((chips) => wildcards || wildcardsOf({ chips }) === wildcardsOf(solution))
      .map((chips) => annealer.reschedule(solution, chips));
  const climb = (solution: Solution): Solution => {
    const [best] = ranked([solution, ...neighbours(solution, false)]);
    return best === solution ? solution : climb(best);
  };
  const run = (solution: Solution, moves: number, startTemperature: number): Solution =>
    climb(annealer.improve(solution, moves, startTemperature));
  const explore = (solution: Solution): Solution => {
    const options = random() < EXPLORING_SHARE ? neighbours(solution, false) : [];
    return (
      options.sort((one, other) => other.objective - one.objective)[(random() ** 2 * options.length) | 0] ?? solution
    );
  };

  let survivors = [run(start, length, 1)];
  // With a wildcard for each half of the season, the second pass adds one to the other.
  for (const _ of windows.filter(({ chip }) => chip === 'wc')) {
    const entered = new Set(survivors.map(wildcardsOf));
    for (const solution of leaders(neighbours(survivors[0], true))) {
      if (!entered.has(wildcardsOf(solution)) && effort.used() < 1) survivors.push(run(climb(solution), length, 0.7));
    }
    survivors = leaders(survivors);
  }
  const initialCount = survivors.length;
  for (let turn = 0; effort.used() < 1; turn++) {
    const left = Math.max(1, Math.round(initialCount ** (1 - effort.used() / FINAL)));
    const solution = survivors[turn % Math.min(initialCount, left)];
    // A solution may trail only for want of luck, so the leader's squads are tried under a rival's wildcard too.
    const rival = solution === survivors[0] ? survivors[1 + ((random() ** 2 * (initialCount - 1)) | 0)] : solution;
    const borrows = rival !== undefined && random() < BORROWING_SHARE;
    const from = borrows ? climb(annealer.reschedule(survivors[0], rival.chips)) : explore(solution);
    survivors = leaders([...survivors, run(from, length, 0.3 + 0.7 * random())]);
  }
  return survivors[0];
}

/** The best solution for each placing of the wildcards, best first. */
function leaders(solutions: readonly Solution[]): Solution[] {
  return [...groupBy(ranked(solutions), wildcardsOf).values()].map(([best]) => best);
}

function ranked(solutions: readonly Solution[]): Solution[] {
  return solutions.toSorted((one, other) => Number(other.legal) - Number(one.legal) || other.objective - one.objective);
}
