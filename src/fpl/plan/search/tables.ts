import { groupBy, lookUp, range } from '../../../collections.ts';
import { PitchwallError } from '../../../errors.ts';
import { sumBy } from '../../../math/statistics.ts';
import { POSITIONS, type Rules } from '../../rules/types.ts';
import { freeTransferValue, worthOf } from '../objective.ts';
import { wealthOf } from '../transfer-rules.ts';
import type { PlanSettings, Problem } from '../types.ts';

/**
 * A problem laid out for the search. A player is his index in `problem.players`, and a squad is a row of slots, each
 * of one position, keepers first.
 */
export interface Market {
  readonly problem: Problem;
  readonly terms: Terms;
  /** By id. */
  readonly indexOf: ReadonlyMap<number, number>;
  readonly weekCount: number;
  readonly playerCount: number;
  readonly clubCount: number;
  readonly slotCount: number;
  /** By slot: an index into `POSITIONS`. */
  readonly slotPosition: Int32Array;
  /** By player: an index into `POSITIONS`. */
  readonly position: Int32Array;
  /** By position: how many may sit on the bench. */
  readonly spare: Int32Array;
  /** By week and player. */
  readonly worth: Float64Array;
  /** By week and player: the charge for his variance, which grows as the square of his multiplier. Null if there is none. */
  readonly varianceCharge: Float64Array | null;
  readonly price: Int32Array;
  readonly club: Int32Array;
  /** By player: a bit of his own if he is held now, else 0. */
  readonly heldBit: Int32Array;
  /** By set of held bits: how far those players' selling prices lie below their prices. */
  readonly discount: Int32Array;
  /** The held bits of those who still tie up only their selling prices. */
  readonly unsold: number;
  /** Whether a squad with too many from a club may be kept as it is. A real transfer can leave one so. */
  readonly mayStayCrowded: boolean;
  readonly wealth: number;
  /** By number of free transfers. */
  readonly freeValue: Float64Array;
  /** By slot: the squad held now or, without one, a cheap legal squad. */
  readonly start: Int32Array;
}

/** The rules and weights that the inner loops read. Problems come in many shapes, and each new one would slow them. */
interface Terms
  extends Pick<Rules, 'maxPerClub' | 'maxTransfers' | 'hitCost'>,
    Pick<PlanSettings, 'bankValuePerMillion' | 'viceWeight' | 'transferPenalty' | 'maxHitsPerWeek'> {
  readonly maxTotalHits: number;
  readonly freeTransfers: number;
}

/** Every market comes from here, so that all have one shape. */
export function marketOf(problem: Problem, given: Partial<Pick<Market, 'unsold' | 'mayStayCrowded'>> = {}): Market {
  const { players, rules, settings, team, gameweeks } = problem;
  const clubs = [...new Set(players.map(({ club }) => club))];
  const indexOf = new Map(players.map(({ id }, index) => [id, index]));
  const held = team.squad.map(({ id }) => lookUp(indexOf, id));
  const slotPosition = POSITIONS.flatMap((position, index) => Array<number>(rules.squad[position]).fill(index));
  const rank = (player: number): number => POSITIONS.indexOf(players[player].position);
  const mostFree = Math.max(rules.maxFreeTransfers, team.freeTransfers, ...Object.values(rules.freeTransferTopUps));
  const worth = new Float64Array(gameweeks.length * players.length);
  const varianceCharge = settings.risk?.measure === 'variance' ? worth.slice() : null;
  for (let cell = 0; cell < worth.length; cell++) {
    const week = Math.floor(cell / players.length);
    const player = players[cell % players.length];
    worth[cell] = worthOf(player, week, settings);
    if (varianceCharge) varianceCharge[cell] = player.points[week] - worth[cell];
  }
  return {
    problem,
    terms: termsOf(problem),
    indexOf,
    weekCount: gameweeks.length,
    playerCount: players.length,
    clubCount: clubs.length,
    slotCount: slotPosition.length,
    slotPosition: Int32Array.from(slotPosition),
    position: new Int32Array(players.map((_, player) => rank(player))),
    spare: Int32Array.from(POSITIONS, (position) => rules.squad[position] - rules.lineupMinimum[position]),
    worth,
    varianceCharge,
    price: new Int32Array(players.map(({ price }) => price)),
    club: new Int32Array(players.map(({ club }) => clubs.indexOf(club))),
    heldBit: new Int32Array(players.map((_, player) => (held.includes(player) ? 1 << held.indexOf(player) : 0))),
    discount: subsetSums(team.squad.map(({ sellingPrice }, bit) => players[held[bit]].price - sellingPrice)),
    unsold: given.unsold ?? (1 << held.length) - 1,
    mayStayCrowded: given.mayStayCrowded ?? true,
    wealth: wealthOf(problem),
    freeValue: Float64Array.from(range(0, mostFree), (count) => freeTransferValue(count, settings)),
    start: Int32Array.from(held.length > 0 ? held : cheapSquad(problem)).sort((one, other) => rank(one) - rank(other)),
  };
}

function termsOf({ rules, settings, team, gameweeks }: Problem): Terms {
  return {
    maxPerClub: rules.maxPerClub,
    maxTransfers: rules.maxTransfers,
    hitCost: rules.hitCost,
    bankValuePerMillion: settings.bankValuePerMillion,
    viceWeight: settings.viceWeight,
    transferPenalty: settings.transferPenalty,
    maxHitsPerWeek: settings.maxHitsPerWeek,
    maxTotalHits: settings.maxTotalHits ?? gameweeks.length * settings.maxHitsPerWeek,
    freeTransfers: team.freeTransfers,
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
