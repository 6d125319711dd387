import { groupBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { chipKey, ownedKey } from './formulation.ts';
import { type Fix, type Point, TOLERANCE } from './relaxation.ts';

/** A yes-or-no question that the relaxation answers with a fraction. */
export interface Split {
  readonly key: string;
  /** Questions of one family tend to matter alike. */
  readonly family: string;
  /** How far the relaxation says yes. */
  readonly share: number;
  /** What each answer fixes: no, then yes. */
  readonly sides: readonly [readonly Fix[], readonly Fix[]];
}

/** The answer that led to a node, for learning what such answers cost. */
export interface Step {
  readonly keys: readonly string[];
  readonly distance: number;
}

/** In points for a whole unit: what a question is taken to cost until it has been tried. */
const FIRST_GUESS = { chip: 20, transfers: 3, player: 1 } as const;

export function ownershipSplit(player: number, spell: number, share: number): Split {
  const key = ownedKey(player, spell);
  return { key, family: `player ${player}`, share, sides: [[{ key, value: 0, player }], [{ key, value: 1, player }]] };
}

/** The open questions: is a chip played in a week, are more than so many transfers made, is a player owned? */
export function splitsOf({ layout, arcs, owned, shareOf }: Point): Split[] {
  const open = (share: number): boolean => share > TOLERANCE && share < 1 - TOLERANCE;
  const splits: Split[] = [];
  for (const [week, chips] of layout.teamChips.entries()) {
    for (const key of chips.map((chip) => chipKey(chip, week)).filter((each) => open(shareOf(each)))) {
      splits.push({ key, family: 'chip', share: shareOf(key), sides: [[{ key, value: 0 }], [{ key, value: 1 }]] });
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
      splits.push({ key, family: 'transfers', share, sides: [closing(true), closing(false)] });
    }
  }
  for (const [player, shares] of owned) {
    for (const [spell, share] of shares.entries()) if (open(share)) splits.push(ownershipSplit(player, spell, share));
  }
  return splits;
}

/** Pseudo-costs: how far each answer has lowered the bound so far, for each unit that it moved the relaxation. */
export class Experience {
  private readonly falls = new Map<string, { total: number; count: number }>();

  learn({ keys, distance }: Step, fall: number): void {
    for (const key of keys) {
      const { total, count } = this.falls.get(key) ?? { total: 0, count: 0 };
      this.falls.set(key, { total: total + Math.max(0, fall) / distance, count: count + 1 });
    }
  }

  /** The fall in the bound that an answer is likely to bring. */
  expect(split: Split, side: number): number {
    const { keys, distance } = stepOf(split, side);
    const known = this.falls.get(keys[0]) ?? this.falls.get(keys[1]);
    const guess = FIRST_GUESS[split.family as keyof typeof FIRST_GUESS] ?? FIRST_GUESS.player;
    return distance * (known ? known.total / known.count : guess);
  }

  /** The question whose two answers should both lower the bound most. */
  choose(splits: readonly Split[]): Split {
    const scores = splits.map((split) => (this.expect(split, 0) + 0.001) * (this.expect(split, 1) + 0.001));
    return splits[scores.indexOf(Math.max(...scores))];
  }
}

export function stepOf({ key, family, share }: Split, side: number): Step {
  return { keys: [`${key} ${side}`, `${family} ${side}`], distance: Math.max(TOLERANCE, Math.abs(side - share)) };
}
