import { groupBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { chipKey, ownedKey } from './formulation.ts';
import { type Fix, type RelaxedOptimum, TOLERANCE } from './relaxation.ts';

/** A candidate for branching: a yes-or-no decision that is fractional in the relaxation. */
export interface Branching {
  readonly key: string;
  /** One that has never been branched on borrows its family's pseudo-cost. */
  readonly family: string;
  /** Its value in the relaxation, between 0 and 1. */
  readonly share: number;
  /** What the down branch fixes, and what the up branch does. */
  readonly sides: readonly [readonly Fix[], readonly Fix[]];
}

/** The branch that led to a node, from which pseudo-costs are learnt. */
export interface Step {
  readonly keys: readonly string[];
  readonly distance: number;
}

/** The pseudo-costs to begin with, in points a unit. */
const FIRST_GUESS = { chip: 20, transfers: 3, player: 1 } as const;

export function ownershipBranching(player: number, period: number, share: number): Branching {
  const key = ownedKey(player, period);
  return { key, family: `player ${player}`, share, sides: [[{ key, value: 0, player }], [{ key, value: 1, player }]] };
}

/** The fractional decisions: is a chip played in a week, are more than so many transfers made, is a player owned? */
export function branchingsOf({ layout, arcs, owned, shareOf }: RelaxedOptimum): Branching[] {
  const open = (share: number): boolean => share > TOLERANCE && share < 1 - TOLERANCE;
  const branchings: Branching[] = [];
  for (const [week, chips] of layout.teamChips.entries()) {
    for (const key of chips.map((chip) => chipKey(chip, week)).filter((each) => open(shareOf(each)))) {
      branchings.push({ key, family: 'chip', share: shareOf(key), sides: [[{ key, value: 0 }], [{ key, value: 1 }]] });
    }
  }
  for (const [week, own] of groupBy(arcs, (arc) => arc.week)) {
    const used = own.filter(({ key }) => shareOf(key) > TOLERANCE);
    for (const most of new Set(used.map(({ transfers }) => transfers))) {
      const share = sumBy(used, ({ key, transfers }) => (transfers > most ? shareOf(key) : 0));
      if (!open(share)) continue;
      const closing = (more: boolean): Fix[] =>
        own.filter(({ transfers }) => transfers > most === more).map(({ key }) => ({ key, value: 0 }));
      const key = `transfers ${week} ${most}`;
      branchings.push({ key, family: 'transfers', share, sides: [closing(true), closing(false)] });
    }
  }
  for (const [player, shares] of owned) {
    for (const [period, share] of shares.entries())
      if (open(share)) branchings.push(ownershipBranching(player, period, share));
  }
  return branchings;
}

/** How far each branch has lowered the bound so far, for each unit that it moved the relaxation. */
export class PseudoCosts {
  private readonly falls = new Map<string, { total: number; count: number }>();

  learn({ keys, distance }: Step, fall: number): void {
    for (const key of keys) {
      const { total, count } = this.falls.get(key) ?? { total: 0, count: 0 };
      this.falls.set(key, { total: total + Math.max(0, fall) / distance, count: count + 1 });
    }
  }

  /** The fall in the bound that a branch is likely to bring. */
  expect(branching: Branching, side: number): number {
    const { keys, distance } = stepOf(branching, side);
    const known = this.falls.get(keys[0]) ?? this.falls.get(keys[1]);
    const guess = FIRST_GUESS[branching.family as keyof typeof FIRST_GUESS] ?? FIRST_GUESS.player;
    return distance * (known ? known.total / known.count : guess);
  }

  /** The product rule: the candidate whose two branches should both lower the bound most. */
  choose(branchings: readonly Branching[]): Branching {
    const scores = branchings.map(
      (branching) => (this.expect(branching, 0) + 0.001) * (this.expect(branching, 1) + 0.001),
    );
    return branchings[scores.indexOf(Math.max(...scores))];
  }
}

export function stepOf({ key, family, share }: Branching, side: number): Step {
  return { keys: [`${key} ${side}`, `${family} ${side}`], distance: Math.max(TOLERANCE, Math.abs(side - share)) };
}
