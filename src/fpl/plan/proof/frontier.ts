import { range } from '../../../collections.ts';
import { sum, sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { armbandWorth, worthOf } from '../objective.ts';
import { transferChipSchedules } from '../schedule.ts';
import { type ChipSchedule, wealthOf } from '../terms.ts';
import type { Problem } from '../types.ts';
import type { Step } from './branching.ts';
import type { Fix } from './relaxation.ts';

/** A part of the plans that is still to be searched. It is plain data, so any thread can take it up. */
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
  const bound = ceilingOf(problem);
  const wildcards = (chips: ChipSchedule): string => chips.map((chip) => Number(chip === 'wc')).join('');
  return transferChipSchedules(problem)
    .sort((one, other) => wildcards(other).localeCompare(wildcards(one)))
    .map((chips) => ({ chips, fixes: [], sales: [], bound, step: null }));
}

/** Splits off a share of the open nodes for one of `threads`, keeping to one schedule of chips once roots are bounded. */
export function takeShare(open: readonly Node[], threads: number): { taken: Node[]; left: Node[] } {
  const ranked = open.toSorted((one, other) => other.bound - one.bound);
  const roots = ranked.filter(({ fixes }) => fixes.length === 0);
  const kin = ranked.filter(({ chips }) => chips.join() === ranked[0].chips.join());
  const taken = new Set(
    roots.length > 0 ? roots.slice(0, Math.ceil(roots.length / threads)) : kin.filter((_, at) => at % threads === 0),
  );
  return { taken: [...taken], left: ranked.filter((node) => !taken.has(node)) };
}

/** A loose bound that needs no solver: the best players of each week, whatever they cost, with every chip. */
function ceilingOf(problem: Problem): number {
  const { players, gameweeks, rules, settings, keptChipValues = [] } = problem;
  const highest = (values: readonly number[], count: number): number =>
    sum(
      values
        .map((value) => Math.max(0, value))
        .sort((one, other) => other - one)
        .slice(0, count),
    );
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
    return (
      settings.decay ** week * (squad + highest(armbands, 1) + settings.viceWeight * highest(worths(players), 1) + bank)
    );
  });
  return (
    sum(weeks) + highest(settings.freeTransferStateValue, 1) + sumBy(keptChipValues, ({ value }) => Math.max(0, value))
  );
}
