// A swap gives one slot to another player for a run of periods. That is a new transfer, another target, another player
// sold, or a transfer made sooner, later or not at all. Each has a reduced gain: what the line-ups gain, less shadow
// prices for the money and the transfers that it uses. Those that gain most are the shortlist.

import { captainMultiplier } from '../../rules/lineup.ts';
import type { Calendar, Pin } from './calendar.ts';
import type { Evaluator } from './evaluator.ts';
import type { Pool } from './pool.ts';
import type { Market } from './tables.ts';

export interface Swap {
  readonly slot: number;
  readonly player: number;
  /** The first period, and the one after the last. */
  readonly from: number;
  readonly to: number;
}

/** What a search may not change: the periods before `firstOpen`, and the pins. */
export interface Limits {
  readonly firstOpen: number;
  readonly pins: readonly Pin[];
}

/** Shadow prices in points, by period: of a tenth of a million, of a transfer and, by club, of a place. */
type Prices = Readonly<Record<'spending' | 'transfer' | 'place', Float64Array>>;

/** The reduced gain of a period in which a swap is not allowed. */
const BARRED = -1e6;
/** Swaps are listed down to a little below the last list's end, in points, and then lower until there are enough. */
const DROPS = [0.2, 1, 3, 8, 30, -BARRED / 2];
/** Swaps are sorted by counting, into this many grades. */
const GRADES = 512;

/** Lists the swaps of one solution after another, best first. */
export class SwapList {
  count = 0;
  private floor = -1.1;
  /** By period and player: whether he is in the squad. The squad held now comes first, as period -1. */
  readonly owned: Uint8Array;
  private readonly market: Market;
  private readonly pool: Pool;
  private readonly evaluator: Evaluator;
  private readonly poolSize: number;
  /** By slot, period and place in the pool: what the line-ups gain. */
  private readonly gains: Float64Array;
  private readonly pinned: Uint8Array;
  private readonly knots = new Float64Array(5);
  private readonly shares = new Float64Array(5);
  /** By period, for the slot and the player at hand. */
  private readonly base: Float64Array;
  private readonly starts: Float64Array;
  /** By swap as found: slot, place in the pool, from and to. */
  private readonly found: Int32Array;
  private readonly reduced: Float64Array;
  private readonly order: Int32Array;
  private readonly grades = new Int32Array(GRADES + 1);

  constructor(evaluator: Evaluator, pool: Pool) {
    const { slotCount, weekCount, playerCount } = evaluator.market;
    this.market = evaluator.market;
    this.pool = pool;
    this.evaluator = evaluator;
    this.poolSize = Math.max(...pool.map(({ length }) => length));
    this.gains = new Float64Array(slotCount * weekCount * this.poolSize);
    this.owned = new Uint8Array((weekCount + 1) * playerCount);
    this.pinned = new Uint8Array(weekCount * playerCount);
    this.base = new Float64Array(weekCount);
    this.starts = new Float64Array(weekCount);
    const most = (this.gains.length * (weekCount + 1)) / 2;
    this.found = new Int32Array(4 * most);
    this.reduced = new Float64Array(most);
    this.order = new Int32Array(most);
  }

  /** Takes up the squads that the evaluator valued last, in which whoever stays must keep his slot. */
  load(calendar: Calendar, squads: Int32Array, { firstOpen, pins }: Limits): void {
    const { owned, pinned } = this;
    const { slotCount, playerCount, weekCount, heldBit, start } = this.market;
    owned.fill(0);
    for (let slot = 0; slot < slotCount; slot++) if (heldBit[start[slot]]) owned[start[slot]] = 1;
    for (let cell = 0; cell < squads.length; cell++)
      owned[(((cell / slotCount) | 0) + 1) * playerCount + squads[cell]] = 1;
    pinned.fill(0);
    for (const { period, player } of pins) pinned[period * playerCount + player] = 1;
    this.gains.fill(0);
    for (let week = calendar.firstWeek[firstOpen]; week < weekCount; week++) {
      if (calendar.chips[week] !== 'fh') this.addWeek(calendar, squads, week);
    }
  }

  /** Lists at least the best `wanted` swaps at these prices, if there are so many. */
  list(calendar: Calendar, squads: Int32Array, firstOpen: number, prices: Prices, wanted: number): void {
    for (const drop of DROPS) {
      const floor = Math.max(BARRED / 2, this.floor - drop);
      this.count = 0;
      for (let slot = 0; slot < this.market.slotCount; slot++)
        this.listSlot(calendar, squads, slot, firstOpen, prices, floor);
      if (this.count >= wanted) break;
    }
    this.sort();
    if (this.count > 0) this.floor = Math.min(0, this.reducedGain(Math.min(this.count, 300) - 1));
  }

  at(rank: number): Swap {
    const { found } = this;
    const cell = 4 * this.order[rank];
    const player = this.pool[this.market.slotPosition[found[cell]]][found[cell + 1]];
    return { slot: found[cell], player, from: found[cell + 2], to: found[cell + 3] };
  }

  reducedGain(rank: number): number {
    return this.reduced[this.order[rank]];
  }

  lineupGain(rank: number): number {
    const { found } = this;
    const cell = 4 * this.order[rank];
    let gain = 0;
    for (let period = found[cell + 2]; period < found[cell + 3]; period++) {
      gain += this.gains[(found[cell] * this.market.weekCount + period) * this.poolSize + found[cell + 1]];
    }
    return gain;
  }

  private addWeek(calendar: Calendar, squads: Int32Array, week: number): void {
    const { gains, knots, shares } = this;
    const { slotCount, playerCount, weekCount, slotPosition, worth, terms } = this.market;
    const { lineups } = this.evaluator;
    const period = calendar.periodOf[week];
    const { weight, chip } = calendar.weekRules[week];
    const bench = lineups.benchShares(chip);
    const column = week * playerCount;
    lineups.value(squads, period * slotCount, week, chip);
    shares[3] = terms.viceWeight;
    shares[4] = captainMultiplier(chip) - 1 - shares[3];
    for (let slot = 0; slot < slotCount; slot++) {
      const keeper = slotPosition[slot] === 0;
      shares[0] = keeper ? 0 : bench[2] - bench[3];
      shares[1] = keeper ? 0 : bench[1] - bench[2];
      shares[2] = 1 - bench[keeper ? 0 : 1];
      lineups.knotsOf(slot, knots);
      const rivals = this.pool[slotPosition[slot]];
      const row = (slot * weekCount + period) * this.poolSize;
      const own = slotWorth(worth[column + squads[period * slotCount + slot]], knots, shares);
      for (let place = 0; place < rivals.length; place++) {
        gains[row + place] += weight * (slotWorth(worth[column + rivals[place]], knots, shares) - own);
      }
    }
  }

  private listSlot(
    { periodCount }: Calendar,
    squads: Int32Array,
    slot: number,
    firstOpen: number,
    prices: Prices,
    floor: number,
  ): void {
    const { owned, pinned, gains, base, starts, found, reduced, poolSize } = this;
    const { slotCount, playerCount, weekCount, slotPosition, price, heldBit, discount } = this.market;
    const { unsold } = this.evaluator;
    const { spending, transfer } = prices;
    const { club, clubCount } = this.market;
    // What emptying the slot frees in each period.
    for (let period = firstOpen; period < periodCount; period++) {
      const leaving = squads[period * slotCount + slot];
      const money = spending[period] * (price[leaving] - discount[heldBit[leaving] & unsold[period]]);
      const arrival = owned[period * playerCount + leaving] ? 0 : transfer[period];
      base[period] = pinned[period * playerCount + leaving]
        ? BARRED
        : money + arrival + prices.place[period * clubCount + club[leaving]];
    }
    const rivals = this.pool[slotPosition[slot]];
    let { count } = this;
    for (let place = 0; place < rivals.length; place++) {
      const player = rivals[place];
      const cost = price[player] - discount[heldBit[player]];
      // A run's reduced gain is the running total at its end less that at its start.
      let total = 0;
      let lowest = -BARRED;
      for (let period = firstOpen; period < periodCount; period++) {
        const cell = period * playerCount + player;
        starts[period] = owned[cell] ? total : total + transfer[period];
        if (starts[period] < lowest) lowest = starts[period];
        if (owned[cell + playerCount] | pinned[cell]) {
          total += BARRED;
          continue;
        }
        total +=
          gains[(slot * weekCount + period) * poolSize + place] +
          base[period] -
          spending[period] * cost -
          prices.place[period * clubCount + club[player]];
        let end = total;
        if (period + 1 < periodCount) {
          const next = (period + 2) * playerCount;
          end -= transfer[period + 1] * (owned[next + squads[period * slotCount + slot]] - owned[next + player]);
        }
        if (end - lowest < floor) continue;
        for (let from = firstOpen; from <= period; from++) {
          if (end - starts[from] < floor) continue;
          found[4 * count] = slot;
          found[4 * count + 1] = place;
          found[4 * count + 2] = from;
          found[4 * count + 3] = period + 1;
          reduced[count++] = end - starts[from];
        }
      }
    }
    this.count = count;
  }

  private sort(): void {
    const { reduced, grades, order, count } = this;
    let most = Number.NEGATIVE_INFINITY;
    let least = Number.POSITIVE_INFINITY;
    for (let swap = 0; swap < count; swap++) {
      if (reduced[swap] > most) most = reduced[swap];
      if (reduced[swap] < least) least = reduced[swap];
    }
    const scale = (GRADES - 1) / (most - least + 1);
    grades.fill(0);
    for (let swap = 0; swap < count; swap++) grades[(((most - reduced[swap]) * scale) | 0) + 1]++;
    for (let grade = 1; grade < GRADES; grade++) grades[grade] += grades[grade - 1];
    for (let swap = 0; swap < count; swap++) order[grades[((most - reduced[swap]) * scale) | 0]++] = swap;
  }
}

/** The line-up's worth with a player of this worth in one slot, but for a constant. `shares` are the changes of slope. */
function slotWorth(worth: number, knots: Float64Array, shares: Float64Array): number {
  let total = worth;
  if (worth < knots[2]) {
    total += shares[2] * (knots[2] - worth);
    if (worth < knots[1]) total += shares[1] * (knots[1] - worth);
    if (worth < knots[0]) total += shares[0] * (knots[0] - worth);
  } else if (worth > knots[3]) {
    total += shares[3] * (worth - knots[3]);
    if (worth > knots[4]) total += shares[4] * (worth - knots[4]);
  }
  return total;
}

/** Makes a swap in place. */
export function makeSwap(squads: Int32Array, slotCount: number, { slot, player, from, to }: Swap): void {
  for (let period = from; period < to; period++) squads[period * slotCount + slot] = player;
}
