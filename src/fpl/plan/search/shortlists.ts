import { POSITIONS } from '../../rules/types.ts';
import type { Market } from './tables.ts';

/** The players of one position to buy in a week, to keep or for a free hit. Each is repeated by his sampling weight. */
export type Shortlists = (week: number, position: number, freeHit: boolean) => Int32Array;

/** The length of a list: enough that the weakest player's single entry is seldom drawn. */
const LIST_LENGTH = 4000;

/** A player dominated by this many has the least weight, so counting can stop. */
const MOST_DOMINATORS = 60;

/**
 * Everyone who is not banned can be drawn. His weight falls with the number who dominate him: who cost no more and
 * score more, from that week on or over a short stay. Each list is made when it is first wanted.
 */
export function shortlistsOf(market: Market): Shortlists {
  const { players, controls } = market.problem;
  const byPosition = POSITIONS.map((position) => {
    const all = [...players.keys()].filter((index) => players[index].position === position);
    const allowed = all.filter((index) => !controls?.banned?.includes(players[index].id));
    return allowed.length > 0 ? allowed : all;
  });
  const draws = new Array<Int32Array | undefined>(2 * market.weekCount * POSITIONS.length).fill(undefined);
  return (week, position, freeHit) => {
    const index = 2 * (week * POSITIONS.length + position) + Number(freeHit);
    draws[index] ??= weightedList(market, byPosition[position], week, freeHit);
    return draws[index];
  };
}

function weightedList(market: Market, rivals: readonly number[], week: number, freeHit: boolean): Int32Array {
  const long = countDominators(market, rivals, week, freeHit ? 1 : market.weekCount);
  const short = freeHit || week === market.weekCount - 1 ? long : countDominators(market, rivals, week, 2);
  const weights = rivals.map((_, index) => samplingWeight(long[index]) + samplingWeight(short[index]) / 2);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const entries = new Int32Array(LIST_LENGTH + rivals.length);
  let end = 0;
  for (const [index, player] of rivals.entries()) {
    const count = Math.ceil((LIST_LENGTH * weights[index]) / total);
    entries.fill(player, end, end + count);
    end += count;
  }
  return entries.subarray(0, end);
}

function samplingWeight(dominators: number): number {
  return 1 / (2 + dominators) ** 2;
}

function countDominators(market: Market, rivals: readonly number[], first: number, stay: number): Int32Array {
  const { worth, price, weekCount, playerCount, problem } = market;
  const totals = new Float64Array(rivals.length);
  for (let week = first; week < Math.min(weekCount, first + stay); week++) {
    const weight = problem.settings.decay ** week;
    for (let own = 0; own < rivals.length; own++) totals[own] += weight * worth[week * playerCount + rivals[own]];
  }
  const order = [...rivals.keys()].sort((one, other) => totals[other] - totals[one]);
  const prices = order.map((own) => price[rivals[own]]);
  const dominators = new Int32Array(rivals.length);
  for (let rank = 0; rank < order.length; rank++) {
    let count = 0;
    for (let ahead = 0; ahead < rank && count < MOST_DOMINATORS; ahead++) if (prices[ahead] <= prices[rank]) count++;
    dominators[order[rank]] = count;
  }
  return dominators;
}
