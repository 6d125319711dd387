import { range } from '../../../collections.ts';
import { POSITIONS } from '../../rules/types.ts';
import type { Tables } from './tables.ts';

/** Tickets in a draw. Enough that the weakest player's single one wastes little time. */
const TICKETS = 4000;

/**
 * By week and position, a draw of players to buy. Everyone has a ticket, but the fewer who cost no more and score
 * more, from that week on or over a short stay, the more tickets a player has.
 */
export function drawUpShortlists(tables: Tables): Int32Array[] {
  const { players } = tables.problem;
  const byPosition = POSITIONS.map((position) =>
    [...players.keys()].filter((index) => players[index].position === position),
  );
  return range(0, tables.weekCount - 1).flatMap((week) =>
    byPosition.map((rivals) => {
      const long = countBetters(tables, rivals, week, tables.weekCount);
      const short = countBetters(tables, rivals, week, 2);
      const weights = rivals.map((_, index) => appeal(long[index]) + appeal(short[index]) / 2);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      const tickets: number[] = [];
      for (const [index, player] of rivals.entries()) {
        for (let left = Math.ceil((TICKETS * weights[index]) / total); left > 0; left--) tickets.push(player);
      }
      return Int32Array.from(tickets);
    }),
  );
}

function appeal(betters: number): number {
  return 1 / (2 + betters) ** 2;
}

function countBetters(tables: Tables, rivals: readonly number[], first: number, stay: number): Int32Array {
  const { worth, price, next, terms, weekCount, playerCount } = tables;
  const totals = new Float64Array(rivals.length);
  for (let week = first; week < Math.min(weekCount, first + stay); week = next[week]) {
    for (let own = 0; own < rivals.length; own++)
      totals[own] += terms[week].weight * worth[week * playerCount + rivals[own]];
  }
  const betters = new Int32Array(rivals.length);
  for (let own = 0; own < rivals.length; own++) {
    for (let other = 0; other < rivals.length; other++) {
      const ahead = totals[other] > totals[own] || (totals[other] === totals[own] && other < own);
      if (ahead && price[rivals[other]] <= price[rivals[own]]) betters[own]++;
    }
  }
  return betters;
}
