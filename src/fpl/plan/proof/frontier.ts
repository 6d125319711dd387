import { range } from '../../../collections.ts';
import { sum, sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { armbandWorth, worthOf } from '../objective.ts';
import { transferChipSchedules, wildcardsOf } from '../schedule.ts';
import { type ChipSchedule, wealthOf } from '../transfer-rules.ts';
import type { Problem } from '../types.ts';
import type { Step } from './branching.ts';
import type { Fix } from './relaxation.ts';

/** A node of the branch-and-bound tree. It is plain data, so any thread can take it up. */
export interface Node {
  /** The wildcards, the free hits and any forced chip. */
  readonly chips: ChipSchedule;
  readonly fixes: readonly Fix[];
  /** Players held now who are known to be gone by a week, and so cost their full price on a later free hit. */
  readonly sales: readonly Sale[];
  /** No plan in it has a higher objective. */
  readonly bound: number;
  readonly step: Step | null;
}

export interface Sale {
  readonly id: number;
  readonly week: number;
}

/** Nodes that between them hold every plan. Neighbours have the same wildcards, and so much the same solutions. */
export function rootsOf(problem: Problem): Node[] {
  const bound = trivialBound(problem);
  const roots = transferChipSchedules(problem).map((chips) => ({ chips, fixes: [], sales: [], bound, step: null }));
  return roots.sort((one, other) => wildcardsOf(other).localeCompare(wildcardsOf(one)));
}

/** Splits off a share of the open nodes for one of `threads`, keeping to one schedule of chips once roots are bounded. */
export function takeShare(open: readonly Node[], threads: number): { taken: Node[]; left: Node[] } {
  const ranked = open.toSorted((one, other) => other.bound - one.bound);
  const roots = ranked.filter(({ fixes }) => fixes.length === 0);
  const sameChips = ranked.filter(({ chips }) => chips.join() === ranked[0].chips.join());
  const taken = new Set(
    roots.length > 0
      ? roots.slice(0, Math.ceil(roots.length / threads))
      : sameChips.filter((_, at) => at % threads === 0),
  );
  return { taken: [...taken], left: ranked.filter((node) => !taken.has(node)) };
}

/** A loose bound that needs no solver: the best players of each week, whatever they cost, with every chip. */
function trivialBound(problem: Problem): number {
  const { players, gameweeks, rules, settings, keptChipValues = [], chipCredits = [] } = problem;
  const highest = (values: readonly number[], count: number): number => {
    const positive = values.filter((value) => value > 0);
    return sum(positive.sort((one, other) => other - one).slice(0, count));
  };
  const weeks = range(0, gameweeks.length - 1).map((week) => {
    const worths = (among: Problem['players']): number[] => among.map((player) => worthOf(player, week, settings));
    const squad = sumBy(POSITIONS, (name) =>
      highest(worths(players.filter(({ position }) => position === name)), rules.squad[name]),
    );
    const armbands = players.flatMap((player) => [
      armbandWorth(player, week, settings, 'tc'),
      armbandWorth(player, week, settings, null),
    ]);
    const bank = (settings.bankValuePerMillion * wealthOf(problem)) / 10;
    const vice = settings.viceWeight * highest(worths(players), 1);
    return settings.decay ** week * (squad + highest(armbands, 1) + vice + bank);
  });
  const chips = sumBy([...keptChipValues, ...chipCredits], ({ value }) => Math.max(0, value));
  return sum(weeks) + highest(settings.freeTransferStateValue, 1) + chips;
}
