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

function solve(pool: Pool, race: number, choices: readonly Choice[]): Values {
  const { size, transfers, transferPenalty } = pool;
  const unreached = (): Float64Array => new Float64Array(size).fill(-Infinity);
  // What fielding each team leads to, if that spends every free transfer and if it spares one.
  const [spending, sparing] = [unreached(), unreached()];
  const usual = unreached();
  let wildcard = -Infinity;
  for (const { chip, next } of choices) {
    const [worth, after] = [pool.worth(race, chip), next.values()];
    for (let team = 0; team < size; team++) {
      const value = worth[team] + after.usual[team];
      if (chip === 'wildcard') wildcard = Math.max(wildcard, value);
      else if (chip === 'limitless') usual[team] = value;
      else {
        spending[team] = Math.max(spending[team], value);
        sparing[team] = Math.max(sparing[team], worth[team] + after.carried[team]);
      }
    }
  }
  const order = new Int32Array(size).map((_, team) => team).sort((one, other) => sparing[other] - sparing[one] || 0);
  const carried = new Float64Array(size);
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
  return { usual, carried };
}
