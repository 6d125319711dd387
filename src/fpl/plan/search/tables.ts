import { groupBy, lookUp, range } from '../../../collections.ts';
import { PitchwallError } from '../../../errors.ts';
import { sumBy } from '../../../math/statistics.ts';
import { captainMultiplier } from '../../rules/lineup.ts';
import { POSITIONS } from '../../rules/types.ts';
import { benchShares, freeTransferValue, worthOf } from '../objective.ts';
import { type ChipSchedule, type WeekTerms, wealthOf, weekTerms } from '../terms.ts';
import type { Problem } from '../types.ts';

/**
 * A problem with its chips fixed, laid out for the search. A player is his index in `problem.players`, and a squad
 * is a row of slots, each of one position, keepers first.
 */
export interface Tables {
  readonly problem: Problem;
  readonly terms: readonly WeekTerms[];
  readonly weekCount: number;
  readonly playerCount: number;
  readonly clubCount: number;
  readonly slotCount: number;
  /** By slot: an index into `POSITIONS`. */
  readonly slotPosition: Int32Array;
  /** By position: how many may sit on the bench. */
  readonly spare: Int32Array;
  /** By week: the week whose squad is carried into it, or -1 for the squad held now. Free hits are passed over. */
  readonly previous: Int32Array;
  /** By week: the week that its squad is carried into, or `weekCount` if there is none. */
  readonly next: Int32Array;
  /** By week and player. */
  readonly worth: Float64Array;
  /** By week: how many more times the captain counts, and the shares of the places on the bench. */
  readonly armband: Float64Array;
  readonly bench: readonly Float64Array[];
  readonly price: Int32Array;
  readonly club: Int32Array;
  /** By player: a bit of his own if he is held now, else 0. */
  readonly heldBit: Int32Array;
  /** By set of held bits: how far those players' selling prices lie below their prices. */
  readonly discount: Int32Array;
  readonly wealth: number;
  /** By number of free transfers. */
  readonly freeValue: Float64Array;
  /** By slot: the squad held now or, without one, a cheap legal squad. */
  readonly start: Int32Array;
}

export function tabulate(problem: Problem, chips: ChipSchedule): Tables {
  const { players, rules, settings, team } = problem;
  const weeks = range(0, chips.length - 1);
  const lasting = weeks.filter((week) => chips[week] !== 'fh');
  const clubs = [...new Set(players.map(({ club }) => club))];
  const indexOf = new Map(players.map(({ id }, index) => [id, index]));
  const held = team.squad.map(({ id }) => lookUp(indexOf, id));
  const slotPosition = POSITIONS.flatMap((position, index) => Array<number>(rules.squad[position]).fill(index));
  const rank = (player: number): number => POSITIONS.indexOf(players[player].position);
  const mostFree = Math.max(rules.maxFreeTransfers, team.freeTransfers, ...Object.values(rules.freeTransferTopUps));
  return {
    problem,
    terms: weekTerms(problem, chips),
    weekCount: weeks.length,
    playerCount: players.length,
    clubCount: clubs.length,
    slotCount: slotPosition.length,
    slotPosition: Int32Array.from(slotPosition),
    spare: Int32Array.from(POSITIONS, (position) => rules.squad[position] - rules.lineupMinimum[position]),
    previous: Int32Array.from(weeks, (week) => lasting.findLast((other) => other < week) ?? -1),
    next: Int32Array.from(
      weeks,
      (week) => lasting.find((other) => other > week && chips[week] !== 'fh') ?? weeks.length,
    ),
    worth: Float64Array.from(weeks.flatMap((week) => players.map((player) => worthOf(player, week, settings)))),
    armband: Float64Array.from(chips, (chip) => captainMultiplier(chip) - 1),
    bench: chips.map((chip) => Float64Array.from(benchShares(settings, chip))),
    price: Int32Array.from(players, ({ price }) => price),
    club: Int32Array.from(players, ({ club }) => clubs.indexOf(club)),
    heldBit: Int32Array.from(players, (_, player) => (held.includes(player) ? 1 << held.indexOf(player) : 0)),
    discount: subsetSums(team.squad.map(({ sellingPrice }, bit) => players[held[bit]].price - sellingPrice)),
    wealth: wealthOf(problem),
    freeValue: Float64Array.from(range(0, mostFree), (count) => freeTransferValue(count, settings)),
    start: Int32Array.from(held.length > 0 ? held : cheapSquad(problem)).sort((one, other) => rank(one) - rank(other)),
  };
}

function subsetSums(amounts: readonly number[]): Int32Array {
  const sums = new Int32Array(1 << amounts.length);
  for (const [bit, amount] of amounts.entries()) {
    for (let rest = 0; rest < 1 << bit; rest++) sums[(1 << bit) | rest] = sums[rest] + amount;
  }
  return sums;
}

function cheapSquad({ players, rules }: Problem): number[] {
  const squad: number[] = [];
  for (const index of [...players.keys()].sort((one, other) => players[one].price - players[other].price)) {
    const { position, club } = players[index];
    const clubmates = groupBy(squad, (member) => players[member].club).get(club)?.length ?? 0;
    const rivals = squad.filter((member) => players[member].position === position).length;
    if (clubmates < rules.maxPerClub && rivals < rules.squad[position]) squad.push(index);
    if (squad.length === sumBy(POSITIONS, (each) => rules.squad[each])) return squad;
  }
  throw new PitchwallError('There are too few players to fill a squad. Sync again once the game has opened.');
}
