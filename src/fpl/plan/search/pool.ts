import { POSITIONS } from '../../rules/types.ts';
import type { Market } from './tables.ts';

/** By position: the players whom the search may buy, cheapest first. */
export type Pool = readonly Int32Array[];

/** A stay that ends within the horizon costs two transfers, so only the very best at each price are worth it. */
const SHORT_STAY_PLACES = 2;

/**
 * Leaves out a player if, over every stay that is worth a transfer, enough others cost no more and score more to fill
 * his position. About a quarter are left. Those who are held, or named by a control, are always in.
 */
export function poolOf(market: Market): Pool {
  const { problem, price, heldBit, weekCount } = market;
  const { banned = [], locked = [], booked = [], pinned = [] } = problem.controls ?? {};
  const named = new Set([...locked, ...[...booked, ...pinned].map(({ id }) => id)]);
  return POSITIONS.map((name, position) => {
    const all = [...problem.players.keys()].filter((player) => market.position[player] === position);
    const allowed = all.filter((player) => !banned.includes(problem.players[player].id));
    const totals = runningTotals(market, allowed);
    const total = (index: number): number => totals[weekCount * allowed.length + index];
    const idOf = (index: number): number => problem.players[allowed[index]].id;
    const order = new Int32Array(
      [...allowed.keys()].sort(
        (one, other) =>
          price[allowed[one]] - price[allowed[other]] || total(other) - total(one) || idOf(one) - idOf(other),
      ),
    );
    const clubs = order.map((index) => market.club[allowed[index]]);
    const wanted = new Uint8Array(allowed.length);
    for (let from = 0; from < weekCount; from++) {
      for (let to = from + 1; to <= weekCount; to++) {
        const long = to === weekCount;
        const places = long ? problem.rules.squad[name] + named.size : SHORT_STAY_PLACES;
        markUndominated(totals, order, clubs, from, to, places, wanted);
      }
    }
    const isIn = (index: number): boolean =>
      wanted[index] === 1 || heldBit[allowed[index]] !== 0 || named.has(idOf(index));
    return order.filter(isIn).map((index) => allowed[index]);
  });
}

/** By week and index into `players`: the discounted worth of all the weeks before. */
function runningTotals({ problem, worth, weekCount, playerCount }: Market, players: readonly number[]): Float64Array {
  const totals = new Float64Array((weekCount + 1) * players.length);
  for (let week = 0, cell = 0; week < weekCount; week++) {
    const weight = problem.settings.decay ** week;
    for (let index = 0; index < players.length; index++, cell++) {
      totals[cell + players.length] = totals[cell] + weight * worth[week * playerCount + players[index]];
    }
  }
  return totals;
}

/**
 * Walks up the prices, and marks whoever is among the best `places` so far over the weeks `from` up to `to`. Only one
 * from each club counts against him, as a club with a double gameweek would otherwise crowd out all others.
 */
function markUndominated(
  totals: Float64Array,
  order: Int32Array,
  clubs: Int32Array,
  from: number,
  to: number,
  places: number,
  marks: Uint8Array,
): void {
  const best = new Float64Array(places).fill(Number.NEGATIVE_INFINITY);
  const bestClubs = new Int32Array(places).fill(-1);
  for (let rank = 0; rank < order.length; rank++) {
    const total = totals[to * order.length + order[rank]] - totals[from * order.length + order[rank]];
    if (total <= best[0]) continue;
    marks[order[rank]] = 1;
    let place = Math.max(0, bestClubs.indexOf(clubs[rank]));
    if (total <= best[place]) continue;
    for (; place + 1 < places && best[place + 1] < total; place++) {
      best[place] = best[place + 1];
      bestClubs[place] = bestClubs[place + 1];
    }
    best[place] = total;
    bestClubs[place] = clubs[rank];
  }
}
