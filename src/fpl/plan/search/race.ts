// The choice of chips. A wildcard changes a whole plan, so each week for it gets a draft of its own, and the drafts race:
// after each heat the worse half drop out. The other chips change little, so they are moved within a draft, to where
// they gain most as it stands or, now and then, to a week that the annealing may make better.

import { groupBy } from '../../../collections.ts';
import { movesOf } from '../schedule.ts';
import type { Draft, Workshop } from './drafts.ts';

export interface Effort {
  /** About how many moves there will be time for. */
  readonly moves: number;
  /** The share of the effort that has been used. */
  readonly used: () => number;
}

/** Several short runs find the optimum more often than one long one. */
const RUNS = { longest: 35_000, shortest: 2500, wantedWithChips: 45 } as const;

/** The share of the effort after which one draft is left. */
const FINAL = 0.75;
const EXPLORING_SHARE = 0.3;
const BORROWING_SHARE = 0.25;

/** The best draft that the effort finds from a start that need not be legal. With `fixed`, it keeps its chips. */
export function race(workshop: Workshop, start: Draft, effort: Effort, fixed: boolean): Draft {
  const { problem, random } = workshop;
  const windows = fixed ? [] : problem.team.chips.filter((each) => movesOf(problem, start.chips, each).length > 0);
  const wanted = effort.moves / (windows.length > 0 ? RUNS.wantedWithChips : 4);
  const length = Math.min(effort.moves, RUNS.longest, Math.max(RUNS.shortest, wanted));
  const neighbours = (draft: Draft, wildcards: boolean): Draft[] =>
    windows
      .filter(({ chip }) => (chip === 'wc') === wildcards)
      .flatMap((window) => movesOf(problem, draft.chips, window))
      .filter((chips) => wildcards || wildcardsOf({ chips }) === wildcardsOf(draft))
      .map((chips) => workshop.reschedule(draft, chips));
  const settle = (draft: Draft): Draft => {
    const [best] = ranked([draft, ...neighbours(draft, false)]);
    return best === draft ? draft : settle(best);
  };
  const run = (draft: Draft, moves: number, heat: number): Draft => settle(workshop.improve(draft, moves, heat));
  const explore = (draft: Draft): Draft => {
    const options = random() < EXPLORING_SHARE ? neighbours(draft, false) : [];
    return options.sort((one, other) => other.objective - one.objective)[(random() ** 2 * options.length) | 0] ?? draft;
  };

  let field = [run(start, length, 1)];
  // With a wildcard for each half of the season, the second pass adds one to the other.
  for (const _ of windows.filter(({ chip }) => chip === 'wc')) {
    const entered = new Set(field.map(wildcardsOf));
    for (const draft of leaders(neighbours(field[0], true))) {
      if (!entered.has(wildcardsOf(draft)) && effort.used() < 1) field.push(run(settle(draft), length, 0.7));
    }
    field = leaders(field);
  }
  const entrants = field.length;
  for (let turn = 0; effort.used() < 1; turn++) {
    const left = Math.max(1, Math.round(entrants ** (1 - effort.used() / FINAL)));
    const draft = field[turn % Math.min(entrants, left)];
    // A draft may trail only for want of luck, so the leader's squads are tried under a rival's wildcard too.
    const rival = draft === field[0] ? field[1 + ((random() ** 2 * (entrants - 1)) | 0)] : draft;
    const borrows = rival !== undefined && random() < BORROWING_SHARE;
    const from = borrows ? settle(workshop.reschedule(field[0], rival.chips)) : explore(draft);
    field = leaders([...field, run(from, length, 0.3 + 0.7 * random())]);
  }
  return field[0];
}

function wildcardsOf({ chips }: Pick<Draft, 'chips'>): string {
  return chips.map((chip) => Number(chip === 'wc')).join('');
}

/** The best draft for each placing of the wildcards, best first. */
function leaders(drafts: readonly Draft[]): Draft[] {
  return [...groupBy(ranked(drafts), wildcardsOf).values()].map(([best]) => best);
}

function ranked(drafts: readonly Draft[]): Draft[] {
  return drafts.toSorted((one, other) => Number(other.legal) - Number(one.legal) || other.objective - one.objective);
}
