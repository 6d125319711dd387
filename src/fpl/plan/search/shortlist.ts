import type { Calendar } from './calendar.ts';
import type { Evaluator } from './evaluator.ts';
import { hashOf } from './hash.ts';
import type { Prices } from './prices.ts';
import type { Swap, SwapList } from './swaps.ts';

/** Periods have a bit each, and any beyond this share one. */
const LAST_BIT = 29;

/** The best swaps of a solution, with what each does to the accounts. Every array is by rank. */
export class Shortlist {
  readonly size: number;
  swaps: Swap[] = [];
  readonly slot: Int32Array;
  readonly player: Int32Array;
  /** A bit for each of its periods. */
  readonly span: Int32Array;
  /** What the line-ups and the bank add to the objective. */
  readonly gain: Float64Array;
  /** The gain less the shadow prices. */
  readonly reduced: Float64Array;
  /** By rank and period: the extra money tied up, and the extra transfers. */
  readonly cost: Int32Array;
  readonly arrivals: Int32Array;
  /** A hash of the extra transfers, which adds up as they do. */
  readonly arrivalsKey: Int32Array;
  /** A bit for a club that it overfills, and for each full club that it takes a player from. */
  readonly crowds: Int32Array;
  readonly frees: Int32Array;
  private readonly evaluator: Evaluator;
  private readonly prices: Prices;

  constructor(evaluator: Evaluator, prices: Prices, size: number) {
    this.evaluator = evaluator;
    this.prices = prices;
    this.size = size;
    this.slot = new Int32Array(size);
    this.player = new Int32Array(size);
    this.span = new Int32Array(size);
    this.gain = new Float64Array(size);
    this.reduced = new Float64Array(size);
    this.cost = new Int32Array(size * evaluator.market.weekCount);
    this.arrivals = new Int32Array(size * evaluator.market.weekCount);
    this.arrivalsKey = new Int32Array(size);
    this.crowds = new Int32Array(size);
    this.frees = new Int32Array(size);
  }

  /** For the squads that the evaluator valued last, and that the list was made of. */
  fill(list: SwapList, { periodCount }: Calendar, squads: Int32Array): void {
    this.swaps = [];
    for (let rank = 0; rank < Math.min(this.size, list.count); rank++) {
      const swap = list.at(rank);
      this.swaps.push(swap);
      this.slot[rank] = swap.slot;
      this.player[rank] = swap.player;
      this.span[rank] = (1 << Math.min(swap.to, LAST_BIT + 1)) - (1 << Math.min(swap.from, LAST_BIT));
      this.gain[rank] = this.reduced[rank] = list.lineupGain(rank);
      this.countMoney(rank, periodCount, squads, list.owned);
      this.countTransfers(rank, periodCount, squads, list.owned);
      this.countClubmates(rank, squads);
    }
  }

  /** The player who leaves loses his selling price for good. One who comes back before he was ever sold keeps his. */
  private countMoney(rank: number, periodCount: number, squads: Int32Array, owned: Uint8Array): void {
    const { market, unsold } = this.evaluator;
    const { slotCount, playerCount, weekCount, price, heldBit, discount } = market;
    const { tenth, spending } = this.prices;
    const { slot, player, from, to } = this.swaps[rank];
    const leaving = squads[from * slotCount + slot];
    let saved = discount[heldBit[player] & (from > 0 ? unsold[from - 1] : market.unsold)];
    for (let period = 0; period < periodCount; period++) {
      if (period >= to && !owned[(period + 1) * playerCount + player]) saved = 0;
      let cost = period < from ? 0 : discount[heldBit[leaving] & unsold[period]] - saved;
      if (period >= from && period < to) cost += price[player] - price[squads[period * slotCount + slot]];
      this.cost[rank * weekCount + period] = cost;
      this.gain[rank] -= (spending[period] - tenth[period]) * cost;
      this.reduced[rank] -= spending[period] * cost;
    }
  }

  /** The run's first period may gain an arrival, its others lose theirs, and the period after it may go either way. */
  private countTransfers(rank: number, periodCount: number, squads: Int32Array, owned: Uint8Array): void {
    const { slotCount, playerCount, weekCount } = this.evaluator.market;
    const { slot, player, from, to } = this.swaps[rank];
    let key = 0;
    for (let period = 0; period < periodCount; period++) {
      const before = period * playerCount;
      const own = before + playerCount;
      let arrivals = 0;
      if (period === to) arrivals = owned[own + squads[(to - 1) * slotCount + slot]] - owned[own + player];
      else if (period >= from && period < to) {
        arrivals = owned[before + squads[period * slotCount + slot]] - (period === from ? owned[before + player] : 1);
      }
      this.arrivals[rank * weekCount + period] = arrivals;
      this.reduced[rank] -= this.prices.transfer[period] * arrivals;
      key = (key + Math.imul(arrivals, hashOf(period))) | 0;
    }
    this.arrivalsKey[rank] = key;
  }

  private countClubmates(rank: number, squads: Int32Array): void {
    const { market, clubSizes } = this.evaluator;
    const { slotCount, clubCount, club } = market;
    const { maxPerClub } = market.terms;
    const { slot, player, from, to } = this.swaps[rank];
    this.crowds[rank] = this.frees[rank] = 0;
    for (let period = from; period < to; period++) {
      const joined = club[player];
      const left = club[squads[period * slotCount + slot]];
      if (joined === left) continue;
      const row = period * clubCount;
      this.reduced[rank] -= this.prices.place[row + joined] - this.prices.place[row + left];
      if (clubSizes[row + joined] >= maxPerClub) this.crowds[rank] |= 1 << joined;
      if (clubSizes[row + left] >= maxPerClub) this.frees[rank] |= 1 << left;
    }
  }
}
