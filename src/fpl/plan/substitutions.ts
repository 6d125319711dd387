// The line-up that scores most once automatic substitutions are made. Each player plays or not, independently, and
// his expected points all come from the times that he does. So a starter is worth his mean, a substitute his mean times
// the chance that a place is open to him, and the vice-captain his mean times the chance that the captain is absent.
// Only the number absent in each line matters, so every case can be played out, and none has to be sampled.

import { range } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Picks, Position, Rules } from '../rules/types.ts';

export interface Member {
  readonly id: number;
  readonly position: Position;
  /** Expected points, allowing for the chance that he does not play. */
  readonly points: number;
  /** What the armband would add to them. */
  readonly armband: number;
  readonly playChance: number;
}

type Formation = Pick<Rules, 'lineupSize' | 'lineupMinimum'>;

const LINES: readonly Position[] = ['DEF', 'MID', 'FWD'];

/** Points that need an absence count for a little less, so that nobody unlikely to play is fielded for a trifle. */
const COVER_SHARE = 0.95;

/** The best eleven, bench order, captain and vice of a full squad, over all that are legal. */
export function bestPicks(squad: readonly Member[], rules: Formation, coverShare: number = COVER_SHARE): Picks {
  const ranked = squad.toSorted((one, other) => other.points - one.points || one.id - other.id);
  const inLine = (position: Position): Member[] => ranked.filter((member) => member.position === position);
  const [keepers, outfield] = [inLine('GKP'), LINES.flatMap(inLine)];
  const entrants = entrantTables(rules);
  let best = { worth: -Infinity, starters: outfield, bench: outfield, captain: outfield[0], vice: outfield[1] };
  for (const reserves of combinations(outfield.toReversed(), outfield.length - (rules.lineupSize - 1))) {
    const fielded = outfield.filter((member) => !reserves.includes(member));
    const lines = LINES.map((line) => fielded.filter(({ position }) => position === line));
    if (LINES.some((line, index) => lines[index].length < rules.lineupMinimum[line])) continue;
    const [goal] = [keepers, keepers.toReversed()]
      .map(([keeper, reserve]) => {
        const { worth, ...armbands } = bestArmbands([keeper, ...fielded], coverShare);
        const keeping = keeper.points + coverShare * (1 - keeper.playChance) * reserve.points;
        return { keeper, reserve, armbands, worth: worth + keeping };
      })
      .sort((one, other) => other.worth - one.worth);
    const sure = goal.worth + sumBy(fielded, ({ points }) => points);
    const anyAbsent = 1 - fielded.reduce((chance, { playChance }) => chance * playChance, 1);
    if (sure + coverShare * anyAbsent * sumBy(reserves, ({ points }) => Math.max(0, points)) <= best.worth) continue;
    const absences = absenceChances(lines, reserves.length);
    for (const order of permutations(ranked.filter((member) => reserves.includes(member)))) {
      const worth = sure + coverShare * benchPoints(order, absences, entrants(lines, order));
      if (worth <= best.worth + 1e-9) continue;
      best = { worth, starters: [goal.keeper, ...fielded], bench: [goal.reserve, ...order], ...goal.armbands };
    }
  }
  const ids = (members: readonly Member[]): number[] => members.map(({ id }) => id);
  return { lineup: ids(best.starters), bench: ids(best.bench), captain: best.captain.id, vice: best.vice.id };
}

/** Under a bench boost all fifteen count, so only the armbands are left to choose. */
export function bestArmbands(
  starters: readonly Member[],
  coverShare: number = COVER_SHARE,
): { readonly worth: number; readonly captain: Member; readonly vice: Member } {
  const [first, second] = starters.toSorted((one, other) => other.armband - one.armband || one.id - other.id);
  const choices = starters.map((captain) => {
    const vice = captain === first ? second : first;
    return { captain, vice, worth: captain.armband + coverShare * (1 - captain.playChance) * vice.armband };
  });
  return choices.reduce((best, choice) => (choice.worth > best.worth ? choice : best));
}

/** The chance of each case of `absenceCases`. More absentees in a line than there are substitutes change nothing. */
function absenceChances(lines: readonly (readonly Member[])[], seats: number): number[] {
  const withStarter = (chances: number[], { playChance }: Member): number[] =>
    chances.map((chance, absent) => {
      const oneMoreAbsent = (chances[absent - 1] ?? 0) * (1 - playChance);
      return chance * (absent === seats ? 1 : playChance) + oneMoreAbsent;
    });
  const noneAbsent = range(0, seats).map((absent) => Number(absent === 0));
  const byLine = lines.map((line) => line.reduce(withStarter, noneAbsent));
  return byLine.reduce((joint, line) => joint.flatMap((chance) => line.map((own) => chance * own)));
}

/** Every count of absent defenders, midfielders and forwards. */
function absenceCases(seats: number): number[][] {
  const counts = range(0, seats);
  return counts.flatMap((def) => counts.flatMap((mid) => counts.map((fwd) => [def, mid, fwd])));
}

/** By set of substitutes who play, then by case of absences: the set who come on. A set has a bit for each seat. */
type Entrants = readonly (readonly number[])[];

function benchPoints(bench: readonly Member[], absences: readonly number[], entrants: Entrants): number {
  return sumBy(entrants.entries(), ([playing, byCase]) => {
    const chances = bench.map(({ playChance }, seat) => (playing & (1 << seat) ? playChance : 1 - playChance));
    const comesOn = new Float64Array(entrants.length);
    for (let index = 0; index < absences.length; index++) comesOn[byCase[index]] += absences[index];
    return sumBy(bench.keys(), (seat) => {
      if (!(playing & (1 << seat))) return 0;
      // His own chance of playing is already in his points.
      const others = chances.reduce((product, chance, other) => (other === seat ? product : product * chance), 1);
      const open = comesOn.reduce((total, chance, set) => (set & (1 << seat) ? total + chance : total), 0);
      return others * open * bench[seat].points;
    });
  });
}

/** Who comes on depends only on the bench's positions, which also fix the formation, so each table is made once. */
function entrantTables(rules: Formation): (lines: readonly Member[][], bench: readonly Member[]) => Entrants {
  const tables = new Map<string, Entrants>();
  const least = LINES.map((line) => rules.lineupMinimum[line]);
  return (lines, bench) => {
    const seats = bench.map(({ position }) => LINES.indexOf(position));
    const spare = lines.map(({ length }, line) => length - least[line]);
    const known = tables.get(seats.join());
    if (known) return known;
    const cases = absenceCases(seats.length);
    const table = range(0, 2 ** seats.length - 1).map((playing) =>
      cases.map((absent) => whoComesOn(seats, playing, [...absent], [...spare])),
    );
    tables.set(seats.join(), table);
    return table;
  };
}

/** In bench order, each who plays replaces the first absentee whose line can spare him. */
function whoComesOn(seats: readonly number[], playing: number, absent: number[], spare: number[]): number {
  let entered = 0;
  for (const [seat, own] of seats.entries()) {
    const line = absent.findIndex((count, index) => count > 0 && (index === own || spare[index] > 0));
    if (line < 0 || !(playing & (1 << seat))) continue;
    absent[line]--;
    spare[line]--;
    spare[own]++;
    entered |= 1 << seat;
  }
  return entered;
}

function combinations<T>(items: readonly T[], size: number): T[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => combinations(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

function permutations<T>(items: readonly T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}
