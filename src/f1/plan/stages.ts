// The best way through a pool of teams, by dynamic programming from the last race back. A stage is a race together with
// the chips still in hand, and its values are what the rest of the horizon is worth to each team that enters it.
import { FREE_TRANSFERS, MOST_FREE_TRANSFERS } from '../rules/seasons.ts';
import type { Chip } from '../rules/types.ts';

export interface Pool {
  readonly size: number;
  /** At `from * size + to`, the transfers between two teams, or `NO_WAY`. */
  readonly transfers: Uint8Array;
  readonly transferPenalty: number;
  /** What each team is worth in a race: minus infinity if it may not be fielded. Under Limitless, the team that waits. */
  readonly worth: (race: number, chip: Chip | null) => Float64Array;
}

export interface Stage {
  readonly race: number;
  /** None once the horizon is over. */
  readonly choices: readonly Choice[];
  readonly values: () => Values;
}

export interface Choice {
  readonly chip: Chip | null;
  readonly next: Stage;
}

/** By team, with the usual free transfers and with one carried over. */
interface Values {
  readonly usual: Float64Array;
  readonly carried: Float64Array;
}

/** How a team enters a race. With unlimited transfers, none carries over. */
export interface Entry {
  readonly team: number;
  readonly freeTransfers: number;
}

/** One race's decision. Its team and free transfers are those that enter the next stage. */
export interface Move extends Choice, Entry {
  readonly penalty: number;
  /** Of this race and all that follows. */
  readonly value: number;
}

/** Stands for a change that would buy a driver without a seat. */
export const NO_WAY = 255;

export function finalStage({ size }: Pool, race: number, value: number): Stage {
  const values = new Float64Array(size).fill(value);
  return { race, choices: [], values: () => ({ usual: values, carried: values }) };
}

export function stageOf(pool: Pool, race: number, choices: readonly Choice[]): Stage {
  let values: Values | undefined;
  return { race, choices, values: () => (values ??= solve(pool, race, choices)) };
}

/** Every move from an entry that is worth at least `least`. */
export function movesFrom(pool: Pool, { race, choices }: Stage, entry: Entry, least = -Number.MAX_VALUE): Move[] {
  const moves: Move[] = [];
  for (const { chip, next } of choices) {
    const [worth, { usual, carried }] = [pool.worth(race, chip), next.values()];
    const free = chip === 'wildcard' || chip === 'limitless' ? Infinity : entry.freeTransfers;
    for (let team = 0; team < pool.size; team++) {
      const transfers = pool.transfers[entry.team * pool.size + team];
      if (transfers === NO_WAY || (chip === 'limitless' && team !== entry.team)) continue;
      const carries = transfers < free && free < Infinity;
      const penalty = Math.max(0, transfers - free) * pool.transferPenalty;
      const value = worth[team] + (carries ? carried : usual)[team] - penalty;
      const freeTransfers = carries ? MOST_FREE_TRANSFERS : FREE_TRANSFERS;
      if (value >= least) moves.push({ chip, next, team, freeTransfers, penalty, value });
    }
  }
  return moves;
}

/** A move, and the best ones after it to the end of the horizon. Of equal moves, the earlier choice and holding win. */
export function pathFrom(pool: Pool, move: Move): Move[] {
  if (move.next.choices.length === 0) return [move];
  const { usual, carried } = move.next.values();
  const best = (move.freeTransfers === FREE_TRANSFERS ? usual : carried)[move.team];
  const equals = movesFrom(pool, move.next, move, best - ROUNDING);
  return [move, ...pathFrom(pool, equals.find(({ team }) => team === move.team) ?? equals[0])];
}

const ROUNDING = 1e-7;

/** What fielding each team leads to, if that spends every free transfer and if it spares one. */
interface Arrivals {
  readonly spending: Float64Array;
  readonly sparing: Float64Array;
  /** The teams by `sparing`, best first. */
  readonly order: Int32Array;
}

// Each loop has a small function of its own, which a new process compiles much sooner than one long one.
function solve(pool: Pool, race: number, choices: readonly Choice[]): Values {
  const unreached = (): Float64Array => new Float64Array(pool.size).fill(-Infinity);
  const [spending, sparing, wildcard, usual, carried] = [
    unreached(),
    unreached(),
    unreached(),
    unreached(),
    unreached(),
  ];
  for (const { chip, next } of choices) {
    const worth = pool.worth(race, chip);
    const after = next.values();
    raise(chip === 'wildcard' ? wildcard : chip === 'limitless' ? usual : spending, worth, after.usual);
    if (chip !== 'wildcard' && chip !== 'limitless') raise(sparing, worth, after.carried);
  }
  const values = { usual, carried };
  moveAll(pool, { spending, sparing, order: bestFirst(sparing) }, greatest(wildcard), values);
  return values;
}

function raise(best: Float64Array, now: Float64Array, later: Float64Array): void {
  for (let team = 0; team < best.length; team++) best[team] = Math.max(best[team], now[team] + later[team]);
}

function greatest(values: Float64Array): number {
  return values.reduce((best, value) => Math.max(best, value), -Infinity);
}

function bestFirst(values: Float64Array): Int32Array {
  const order = new Int32Array(values.length).map((_, team) => team);
  return order.sort((one, other) => (values[one] > values[other] ? -1 : +(values[one] < values[other])));
}

/** Raises each team's values to those of its best move, or of the wildcard. */
function moveAll(
  pool: Pool,
  { spending, sparing, order }: Arrivals,
  wildcard: number,
  { usual, carried }: Values,
): void {
  const { size, transfers, transferPenalty } = pool;
  for (let from = 0; from < size; from++) {
    let withUsual = Math.max(usual[from], wildcard, sparing[from]);
    let withCarried = withUsual;
    for (let rank = 0; rank < size; rank++) {
      const to = order[rank];
      if (sparing[to] <= withUsual) break;
      const count = transfers[from * size + to];
      if (count === NO_WAY) continue;
      const extra = count - FREE_TRANSFERS;
      const value = extra < 0 ? sparing[to] : spending[to] - extra * transferPenalty;
      const eased = extra < 1 ? sparing[to] : value + transferPenalty;
      if (value > withUsual) withUsual = value;
      if (eased > withCarried) withCarried = eased;
    }
    usual[from] = withUsual;
    carried[from] = withCarried;
  }
}
