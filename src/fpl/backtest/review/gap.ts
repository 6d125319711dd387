// The gap between a manager's gameweek and the advised one, as a telescoping sum. The advised side is turned into his
// one choice at a time, and each step is a part:
//
//   advised → with his chip → his squad, picked by us → his eleven and bench → his armbands
//             chips           transfers                 bench                  captain
//
// A step's change in expected points is its decision, and the rest of its change in real points is luck. Expected points
// are rounded to a tenth before they are subtracted, so that the parts also add up as they are printed.

import { lookUp } from '../../../collections.ts';
import { round, sumBy } from '../../../math/statistics.ts';
import { bestArmbands, bestPicks, type Member } from '../../plan/substitutions.ts';
import { captainMultiplier, type Outcome, scoreGameweek } from '../../rules/lineup.ts';
import type { Picks, PlayedChip, Rules } from '../../rules/types.ts';
import { GAP_PARTS, type Gap, type GapPart, type Split } from './types.ts';

/** A gameweek's choices. */
export interface Side {
  readonly picks: Picks;
  readonly chip: PlayedChip | null;
  /** The points paid for transfers. */
  readonly hit: number;
}

/** What was expected of each player, and what he did. */
export interface Scorer {
  readonly members: ReadonlyMap<number, Member>;
  readonly outcomeOf: (id: number) => Outcome;
  readonly rules: Rules;
}

interface Score {
  readonly points: number;
  readonly expectedPoints: number;
}

/** Before hits, and without an assistant manager. */
export function scoreOf({ members, outcomeOf, rules }: Scorer, { picks, chip }: Omit<Side, 'hit'>): Score {
  const mean = (id: number): number => lookUp(members, id).points;
  const counted = chip === 'bb' ? squadOf(picks) : picks.lineup;
  return {
    points: scoreGameweek({ ...picks, assistantManager: undefined }, chip, outcomeOf, rules).points,
    expectedPoints: tenths(sumBy(counted, mean) + (captainMultiplier(chip) - 1) * mean(picks.captain)),
  };
}

/** @param official His points as the game gives them, before hits. */
export function gapBetween(scorer: Scorer, his: Side, advised: Side, official: number): Gap {
  const membersOf = (ids: readonly number[]): Member[] => ids.map((id) => lookUp(scorer.members, id));
  const withHisChip = (picks: Picks): Score => scoreOf(scorer, { picks, chip: his.chip });
  const ourPicks = sameIds(squadOf(his.picks), squadOf(advised.picks))
    ? advised.picks
    : bestPicks(membersOf(squadOf(his.picks)), scorer.rules);
  const { captain, vice } = bestArmbands(membersOf(his.picks.lineup));
  const armbands = sameIds(his.picks.lineup, ourPicks.lineup) ? ourPicks : { captain: captain.id, vice: vice.id };

  const start = scoreOf(scorer, advised);
  const afterChip = withHisChip(advised.picks);
  const afterSquad = withHisChip(ourPicks);
  const afterBench = withHisChip({ ...his.picks, captain: armbands.captain, vice: armbands.vice });
  const end = withHisChip(his.picks);

  // Where only one side rebuilt its squad with a chip, the squads differ because of that chip.
  const isChipSquad =
    his.chip !== advised.chip && [his.chip, advised.chip].some((chip) => chip === 'wc' || chip === 'fh');
  const beforeTransfers = isChipSquad ? afterSquad : afterChip;
  // An assistant manager is not forecast, and his points are what the footballers leave of the official figure.
  const managerPoints = his.picks.assistantManager === undefined ? 0 : official - end.points;
  const parts = {
    transfers: step(beforeTransfers, afterSquad),
    hits: split(advised.hit - his.hit, advised.hit - his.hit),
    captain: step(afterBench, end),
    bench: step(afterSquad, afterBench),
    chips: sumOf([step(start, beforeTransfers), split(managerPoints, 0)]),
  };
  return gapOf(parts, official - end.points - managerPoints);
}

export function totalGap(gaps: readonly Gap[]): Gap {
  const parts = GAP_PARTS.map((part) => [part, sumOf(gaps.map((gap) => gap.parts[part]))]);
  return gapOf(
    Object.fromEntries(parts),
    sumBy(gaps, ({ unexplained }) => unexplained),
  );
}

/** Rounded to one decimal, and never minus zero. */
export function tenths(points: number): number {
  return round(points, 1) || 0;
}

export function squadOf({ lineup, bench }: Picks): number[] {
  return [...lineup, ...bench];
}

function gapOf(parts: Readonly<Record<GapPart, Split>>, unexplained: number): Gap {
  return { ...sumOf([...Object.values(parts), split(unexplained, 0)]), parts, unexplained };
}

function step(from: Score, to: Score): Split {
  return split(to.points - from.points, to.expectedPoints - from.expectedPoints);
}

function sumOf(splits: readonly Split[]): Split {
  return split(
    sumBy(splits, ({ points }) => points),
    sumBy(splits, ({ decisions }) => decisions),
  );
}

function split(points: number, decisions: number): Split {
  return { points, decisions: tenths(decisions), luck: tenths(points - decisions) };
}

function sameIds(one: readonly number[], other: readonly number[]): boolean {
  return one.every((id) => other.includes(id));
}
