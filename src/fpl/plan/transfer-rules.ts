// The optimisers' own reading of the transfer rules, reduced to a few numbers a week. The checker reads rules/
// instead, so that a mistake here is caught there.

import type { Chip } from '../rules/types.ts';
import { savedTransfers } from '../team/types.ts';
import type { Problem } from './types.ts';

/** The chip played in each week of a problem. */
export type ChipSchedule = readonly (Chip | null)[];

export interface TransferRules {
  readonly chip: Chip | null;
  /** The week's weight in the objective. */
  readonly weight: number;
  readonly unlimited: boolean;
  /** No transfers are allowed. */
  readonly closed: boolean;
  /** What becomes of the free transfers: they accrue as usual, stay, stay only if unused, or are lost. */
  readonly carry: 'accrue' | 'keep' | 'keepIfIdle' | 'lose';
  /** The next week begins with between these many free transfers. */
  readonly leastNext: number;
  readonly mostNext: number;
}

export function forcedSchedule({ gameweeks, forcedChips }: Problem): ChipSchedule {
  return gameweeks.map((gameweek) => forcedChips[gameweek] ?? null);
}

export function transferRules(problem: Problem, chips: ChipSchedule): TransferRules[] {
  const { gameweeks, rules, settings } = problem;
  return gameweeks.map((gameweek, week) => {
    const carry = carryOf(problem, week, chips[week]);
    // A wildcard gives back the free transfers that were spent before it was played.
    const restored = week === 0 && chips[0] === 'wc' && carry === 'keep' ? savedTransfers(problem.team) : 0;
    return {
      chip: chips[week],
      weight: settings.decay ** week,
      unlimited: carry !== 'accrue',
      closed: carry === 'accrue' && settings.noTransferGameweeks.includes(gameweek),
      carry,
      leastNext: Math.max(restored, rules.freeTransferTopUps[gameweek + 1] ?? 1),
      mostNext: rules.maxFreeTransfers,
    };
  });
}

/** The next week's free transfers. */
export function freeAfter({ carry, leastNext, mostNext }: TransferRules, free: number, transfers: number): number {
  const accrued = Math.min(mostNext, free - transfers + 1);
  const isIdle = transfers === 0;
  const kept = carry === 'keep' || (carry === 'keepIfIdle' && isIdle) ? free : 0;
  return Math.max(leastNext, carry === 'accrue' ? accrued : kept);
}

/** The bank plus the squad's selling value: as prices stand still, all that a plan can ever spend. */
export function wealthOf({ team }: Problem): number {
  return team.squad.reduce((total, { sellingPrice }) => total + sellingPrice, team.bank);
}

function carryOf({ gameweeks, rules, team }: Problem, week: number, chip: Chip | null): TransferRules['carry'] {
  if (week === 0 && team.beforeFirstDeadline) return 'lose';
  if (chip === 'wc' || chip === 'fh') return rules.chipsKeepFreeTransfers ? 'keep' : 'lose';
  return rules.unlimitedGameweeks.includes(gameweeks[week]) ? 'keepIfIdle' : 'accrue';
}
