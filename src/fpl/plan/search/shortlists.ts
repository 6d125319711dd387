import { POSITIONS } from '../../rules/types.ts';
import type { Market } from './tables.ts';

/** A draw of players of one position to buy in a week: to keep, or for that week alone. */
export type Shortlists = (week: number, position: number, freeHit: boolean) => Int32Array;

/** Tickets in a draw. Enough that the weakest player's single one wastes little time. */
const TICKETS = 4000;

/** With this many betters a player has the least share of tickets, so counting can stop. */
const MOST_BETTERS = 60;

/**
 * Everyone who is not banned has a ticket, but the fewer who cost no more and score more, from that week on or over a
 * short stay, the more tickets a player has. Each draw is made when it is first wanted.
 */
export function drawUpShortlists(market: Market): Shortlists {
  const { players, controls } = market.problem;
  const byPosition = POSITIONS.map((position) => {
    const all = [...players.keys()].filter((index) => players[index].position === position);
    const allowed = all.filter((index) => !controls?.banned?.includes(players[index].id));
    return allowed.length > 0 ? allowed : all;
  });
  const draws = new Array<Int32Array | undefined>(2 * market.weekCount * POSITIONS.length).fill(undefined);
  return (week, position, freeHit) => {
    const index = 2 * (week * POSITIONS.length + position) + Number(freeHit);
    draws[index] ??= drawUp(market, byPosition[position], week, freeHit);
    return draws[index];
  };
}

function drawUp(market: Market, rivals: readonly number[], week: number, freeHit: boolean): Int32Array {
  const long = countBetters(market, rivals, week, freeHit ? 1 : market.weekCount);
  const short = freeHit || week === market.weekCount - 1 ? long : countBetters(market, rivals, week, 2);
  const weights = rivals.map((_, index) => appeal(long[index]) + appeal(short[index]) / 2);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const tickets = new Int32Array(TICKETS + rivals.length);
  let end = 0;
  for (const [index, player] of rivals.entries()) {
    const count = Math.ceil((TICKETS * weights[index]) / total);
    tickets.fill(player, end, end + count);
    end += count;
  }
  return tickets.subarray(0, end);
}

function appeal(betters: number): number {
  return 1 / (2 + betters) ** 2;
}

function countBetters(market: Market, rivals: readonly number[], first: number, stay: number): Int32Array {
  const { worth, price, weekCount, playerCount, problem } = market;
  const totals = new Float64Array(rivals.length);
  for (let week = first; week < Math.min(weekCount, first + stay); week++) {
    const weight = problem.settings.decay ** week;
    for (let own = 0; own < rivals.length; own++) totals[own] += weight * worth[week * playerCount + rivals[own]];
  }
  const order = [...rivals.keys()].sort((one, other) => totals[other] - totals[one]);
  const prices = order.map((own) => price[rivals[own]]);
  const betters = new Int32Array(rivals.length);
  for (let rank = 0; rank < order.length; rank++) {
    let count = 0;
    for (let ahead = 0; ahead < rank && count < MOST_BETTERS; ahead++) if (prices[ahead] <= prices[rank]) count++;
    betters[order[rank]] = count;
  }
  return betters;
}
