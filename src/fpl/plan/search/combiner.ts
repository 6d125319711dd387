// The best way to make several swaps at once. A lone swap seldom pays, as the money and the free transfers are spent.
// So combinations grow a swap at a time, in a beam search. Their swaps' gains, costs and transfers are simply added up,
// and only one that then promises to beat the best so far is valued exactly. The sum of the reduced gains is a
// Lagrangian bound on that promise, which ends most loops early.

import type { Solution } from './calendar.ts';
import { type Evaluator, PENALTY } from './evaluator.ts';
import { hashOf } from './hash.ts';
import type { Prices } from './prices.ts';
import type { Shortlist } from './shortlist.ts';
import { makeSwap } from './swaps.ts';

/** How many combinations of one swap, of two and so on are built on. */
const BEAM = [48, 16, 16];
/** The most exact valuations in a step. */
const CHECKS = 60;
/** Swaps can help each other, so a promise this far short, in points, is still checked. */
const TOLERANCE = 0.05;
/** In the beam, a combination loses this share of what separates it from its bound, and more for a crowded club. */
const IMBALANCE = { share: 0.3, most: 6, crowded: 0.5 };
/** The shortlist is in order of reduced gain to within about this. */
const DISORDER = 0.2;
const CACHE_SIZE = 512;

/** Some swaps made together. The solution itself is the combination of none. */
interface Combination {
  readonly parent: Combination | null;
  /** The last swap added, by its rank. */
  readonly swap: number;
  /** The same for the same swaps in any order. */
  readonly key: number;
  /** Of the line-ups, the bank and the kept chips. */
  readonly worth: number;
  readonly bound: number;
  /** The value that it promises, penalties included. */
  readonly estimate: number;
  readonly priority: number;
  readonly arrivalsKey: number;
  readonly crowds: number;
  readonly frees: number;
}

export class Combiner {
  private readonly evaluator: Evaluator;
  private readonly prices: Prices;
  private readonly shortlist: Shortlist;
  /** By period: the accounts of the combination at hand. */
  private readonly bank: Int32Array;
  private readonly transfers: Int32Array;
  /** A bit for each period in which it changes a slot, or brings in a player. */
  private readonly slotBusy: Int32Array;
  private readonly playerBusy: Int32Array;
  /** The values of the few patterns of transfers that occur, by their keys. */
  private readonly cachedKeys = new Int32Array(CACHE_SIZE);
  private readonly cachedValues = new Float64Array(CACHE_SIZE);
  private beam: Combination[] = [];
  private start!: Solution;
  private best!: Solution;
  private trial = new Int32Array(0);
  private checksLeft = 0;

  constructor(evaluator: Evaluator, prices: Prices, shortlist: Shortlist) {
    const { weekCount, slotCount, playerCount } = evaluator.market;
    this.evaluator = evaluator;
    this.prices = prices;
    this.shortlist = shortlist;
    this.bank = new Int32Array(weekCount);
    this.transfers = new Int32Array(weekCount);
    this.slotBusy = new Int32Array(slotCount);
    this.playerBusy = new Int32Array(playerCount);
  }

  /**
   * The best that the shortlist makes of the solution that the evaluator valued last, which may be that solution.
   * @param width Of the beam, as a multiple of the default.
   */
  bestFrom(start: Solution, width: number): Solution {
    this.start = this.best = start;
    if (this.trial.length !== start.squads.length) this.trial = new Int32Array(start.squads.length);
    this.checksLeft = Math.round(CHECKS * width);
    this.cachedValues.fill(Number.NaN);
    this.bank.set(this.evaluator.bank);
    this.transfers.set(this.evaluator.transfers);
    this.beam = [this.root()];
    for (let depth = 0; depth <= BEAM.length; depth++) {
      const parents = this.beam;
      const room = depth < BEAM.length ? Math.round(BEAM[depth] * width) : 0;
      this.beam = [];
      for (const parent of parents) {
        this.account(parent, 1);
        this.extend(parent, room);
        this.account(parent, -1);
      }
    }
    return this.best;
  }

  private root(): Combination {
    const { worth, clubSizes, market } = this.evaluator;
    const { calendar, value: estimate } = this.start;
    const transferValue = this.evaluator.transferValue(calendar, this.transfers);
    // Swaps may lift a penalty for too many transfers, so the bound is without it.
    let bound = worth + transferValue - PENALTY.transfer * Math.round(transferValue / PENALTY.transfer);
    let crowds = 0;
    for (let period = calendar.firstOpen; period < calendar.periodCount; period++) {
      bound += this.prices.tenth[period] * this.bank[period];
      for (let club = 0; club < market.clubCount; club++) {
        if (clubSizes[period * market.clubCount + club] > market.terms.maxPerClub) crowds |= 1 << club;
      }
    }
    return {
      parent: null,
      swap: -1,
      key: 0,
      worth,
      bound,
      estimate,
      priority: bound,
      arrivalsKey: 0,
      crowds,
      frees: 0,
    };
  }

  /** Tries each swap on top of a combination, and keeps the best `room` in the beam. */
  private extend(parent: Combination, room: number): void {
    const { bank, slotBusy, playerBusy, cachedKeys, cachedValues, shortlist } = this;
    const { slot, player, span, gain, reduced, cost } = shortlist;
    const { weekCount } = this.evaluator.market;
    const { periodCount } = this.start.calendar;
    const { tenth } = this.prices;
    let floor = this.lowestPriority(room);
    let needed = this.best.value - TOLERANCE;
    for (let swap = 0; swap < shortlist.swaps.length; swap++) {
      const bound = parent.bound + reduced[swap];
      if (bound + DISORDER < needed && bound + DISORDER < floor) break;
      if ((slotBusy[slot[swap]] | playerBusy[player[swap]]) & span[swap]) continue;

      const arrivalsKey = (parent.arrivalsKey + shortlist.arrivalsKey[swap]) | 0;
      const place = arrivalsKey & (CACHE_SIZE - 1);
      if (cachedKeys[place] !== arrivalsKey || Number.isNaN(cachedValues[place]))
        this.cacheTransferValue(arrivalsKey, swap);
      const worth = parent.worth + gain[swap];
      const objective = worth + cachedValues[place];
      if (objective <= needed && priorityOf(bound, bound > objective ? bound - objective : 0) <= floor) continue;

      let overspent = 0;
      let overspentWorth = 0;
      for (let period = 0; period < periodCount; period++) {
        const left = bank[period] - cost[swap * weekCount + period];
        if (left >= 0) continue;
        overspent -= left;
        overspentWorth -= tenth[period] * left;
      }
      const crowds = parent.crowds | shortlist.crowds[swap];
      const frees = parent.frees | shortlist.frees[swap];
      const crowded = crowds & ~frees ? 1 : 0;
      const estimate = objective - PENALTY.tenth * overspent - PENALTY.clubmate * crowded;
      if (estimate > needed && this.checksLeft > 0) {
        this.check(parent, swap);
        needed = this.best.value - TOLERANCE;
      }

      // A swap that mends nothing and adds nothing would only fill the beam with copies of its parent.
      if (parent.parent && estimate <= parent.estimate) continue;
      const priority =
        priorityOf(bound, Math.abs(bound - objective + 2 * overspentWorth)) - IMBALANCE.crowded * crowded;
      if (priority <= floor) continue;
      const key = (parent.key + hashOf(swap)) | 0;
      this.admit({ parent, swap, key, worth, bound, estimate, priority, arrivalsKey, crowds, frees }, room);
      floor = this.lowestPriority(room);
    }
  }

  private lowestPriority(room: number): number {
    if (room === 0) return Number.POSITIVE_INFINITY;
    return this.beam.length < room ? Number.NEGATIVE_INFINITY : this.beam[room - 1].priority;
  }

  private admit(child: Combination, room: number): void {
    const { beam } = this;
    for (let place = 0; place < beam.length; place++) if (beam[place].key === child.key) return;
    let place = Math.min(beam.length, room - 1);
    for (; place > 0 && beam[place - 1].priority < child.priority; place--) beam[place] = beam[place - 1];
    beam[place] = child;
  }

  /** Enters a combination's swaps in the accounts, or with a sign of -1 takes them out again. */
  private account(combination: Combination, sign: number): void {
    const { slot, player, span, cost, arrivals } = this.shortlist;
    const { weekCount } = this.evaluator.market;
    for (let each = combination; each.parent; each = each.parent) {
      const { swap } = each;
      this.slotBusy[slot[swap]] ^= span[swap];
      this.playerBusy[player[swap]] ^= span[swap];
      for (let period = 0; period < weekCount; period++) {
        this.bank[period] -= sign * cost[swap * weekCount + period];
        this.transfers[period] += sign * arrivals[swap * weekCount + period];
      }
    }
  }

  private cacheTransferValue(key: number, swap: number): void {
    const { transfers, evaluator } = this;
    const { arrivals } = this.shortlist;
    const row = swap * transfers.length;
    for (let period = 0; period < transfers.length; period++) transfers[period] += arrivals[row + period];
    this.cachedKeys[key & (CACHE_SIZE - 1)] = key;
    this.cachedValues[key & (CACHE_SIZE - 1)] = evaluator.transferValue(this.start.calendar, transfers);
    for (let period = 0; period < transfers.length; period++) transfers[period] -= arrivals[row + period];
  }

  private check(parent: Combination, swap: number): void {
    const { trial, evaluator } = this;
    const { swaps } = this.shortlist;
    const { calendar, squads } = this.start;
    const { slotCount } = evaluator.market;
    this.checksLeft--;
    trial.set(squads);
    makeSwap(trial, slotCount, swaps[swap]);
    for (let each = parent; each.parent; each = each.parent) makeSwap(trial, slotCount, swaps[each.swap]);
    const value = evaluator.value(calendar, trial, this.best.value);
    if (value > this.best.value) this.best = { calendar, squads: trial.slice(), value, legal: evaluator.legal };
  }
}

/** @param imbalance What the money and the transfers that it leaves over, or lacks, are worth. */
function priorityOf(bound: number, imbalance: number): number {
  return bound - IMBALANCE.share * Math.min(imbalance, IMBALANCE.most);
}
