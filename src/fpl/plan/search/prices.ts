import type { Calendar } from './calendar.ts';
import type { Evaluator } from './evaluator.ts';
import type { SwapList } from './swaps.ts';

/** What a tenth of a million buys in a week, and what a transfer gains, in points. */
const TYPICAL = { tenth: 0.025, transfer: 2.3 };
const DEAREST_TRANSFER = 8;
/** With this many tenths in the bank, money is half as scarce as with none. */
const RICH = 30;
/** Demand and supply are compared at the swaps of these ranks on each side, as the very best are erratic. */
const MARGINAL = { money: 20, club: 4 };
/** The share of the way to balance that a rate moves at a time. */
const DAMPING = 0.5;
/** How much scarcer money is in an overspent period. */
const OVERSPENT = 1.5;
/** What a place costs more, in points a week, at a club that is over its limit. */
const OVERFULL = 0.7;
/** A swap that changes the cost by fewer tenths is on neither side. */
const NOTABLE = 5;

/** Shadow prices, by period, in points. They only rank swaps: no plan's value depends on them. */
export class Prices {
  readonly tenth: Float64Array;
  /** A tenth's shadow price plus its value in the bank. */
  readonly spending: Float64Array;
  readonly transfer: Float64Array;
  /** By period and club: of a place, if the club is full. */
  readonly place: Float64Array;
  private readonly evaluator: Evaluator;
  /** For a week of weight 1. They carry over from one solution to the next. The last is for money, the rest for clubs. */
  private readonly rates: Float64Array;
  /** By rate and side: the swaps counted, the last one's reduced gain, and how much they all use or free. */
  private readonly counts: Int32Array;
  private readonly margins: Float64Array;
  private readonly amounts: Float64Array;

  constructor(evaluator: Evaluator) {
    const { weekCount, clubCount } = evaluator.market;
    this.evaluator = evaluator;
    this.tenth = new Float64Array(weekCount);
    this.spending = new Float64Array(weekCount);
    this.transfer = new Float64Array(weekCount);
    this.place = new Float64Array(weekCount * clubCount);
    this.rates = new Float64Array(clubCount + 1);
    this.rates[clubCount] = TYPICAL.tenth;
    this.counts = new Int32Array(2 * this.rates.length);
    this.margins = new Float64Array(2 * this.rates.length);
    this.amounts = new Float64Array(2 * this.rates.length);
  }

  /** For the solution that the evaluator valued last. */
  set(calendar: Calendar): void {
    const { evaluator, rates } = this;
    const { transfers, bank, clubSizes } = evaluator;
    const { clubCount, terms } = evaluator.market;
    const now = evaluator.transferValue(calendar, transfers);
    for (let period = 0; period < calendar.periodCount; period++) {
      // A transfer's price lies between what one fewer would save and what one more would cost.
      transfers[period]--;
      const least = Math.min(DEAREST_TRANSFER, evaluator.transferValue(calendar, transfers) - now);
      transfers[period] += 2;
      const most = now - evaluator.transferValue(calendar, transfers);
      transfers[period]--;
      const typical = TYPICAL.transfer * calendar.weekRules[calendar.firstWeek[period]].weight;
      this.transfer[period] = Math.min(most, Math.max(least, typical));

      const weight = calendar.weight[period];
      const scarcity = bank[period] < 0 ? OVERSPENT : 1 / (1 + bank[period] / RICH);
      this.tenth[period] = rates[clubCount] * scarcity * weight;
      this.spending[period] = this.tenth[period] + (terms.bankValuePerMillion / 10) * weight;
      for (let club = 0, cell = period * clubCount; club < clubCount; club++, cell++) {
        const surcharge = clubSizes[cell] > terms.maxPerClub ? OVERFULL : 0;
        this.place[cell] = clubSizes[cell] < terms.maxPerClub ? 0 : (rates[club] + surcharge) * weight;
      }
    }
  }

  /**
   * Moves each rate towards the one at which the swaps that want money, or a club's place, gain as much as those that
   * give it up. Gives the largest imbalance that it found, in points.
   */
  balance(calendar: Calendar, squads: Int32Array, swaps: SwapList): number {
    const { rates, counts, margins, amounts } = this;
    const { clubSizes } = this.evaluator;
    const { clubCount, slotCount, club, price, terms } = this.evaluator.market;
    counts.fill(0);
    amounts.fill(0);
    const listed = Math.min(swaps.count, 400);
    if (listed === 0) return 0;
    for (let rank = 0; rank < listed; rank++) {
      const { slot, player, from, to } = swaps.at(rank);
      const leaving = squads[from * slotCount + slot];
      const gain = swaps.reducedGain(rank);
      let weight = 0;
      for (let period = from; period < to; period++) weight += calendar.weight[period];
      const extra = price[player] - price[leaving];
      if (Math.abs(extra) >= NOTABLE)
        this.tally(2 * clubCount + (extra < 0 ? 1 : 0), MARGINAL.money, gain, weight * Math.abs(extra));
      if (club[player] === club[leaving]) continue;
      if (clubSizes[from * clubCount + club[player]] >= terms.maxPerClub)
        this.tally(2 * club[player], MARGINAL.club, gain, weight);
      if (clubSizes[from * clubCount + club[leaving]] >= terms.maxPerClub)
        this.tally(2 * club[leaving] + 1, MARGINAL.club, gain, weight);
    }
    let largest = 0;
    for (let rate = 0; rate <= clubCount; rate++) {
      const [wanting, giving] = [2 * rate, 2 * rate + 1];
      if (counts[wanting] + counts[giving] === 0) continue;
      const rank = rate < clubCount ? MARGINAL.club : MARGINAL.money;
      const last = swaps.reducedGain(listed - 1);
      const excess =
        (counts[wanting] < rank ? last : margins[wanting]) - (counts[giving] < rank ? last : margins[giving]);
      const amount = (amounts[wanting] + amounts[giving]) / (counts[wanting] + counts[giving]);
      if (amount === 0) continue;
      const change = Math.max(-rates[rate], (DAMPING * excess) / (2 * amount));
      rates[rate] += change;
      largest = Math.max(largest, Math.abs(change) * amount);
    }
    return largest;
  }

  private tally(side: number, most: number, gain: number, amount: number): void {
    if (this.counts[side] === most) return;
    this.counts[side]++;
    this.margins[side] = gain;
    this.amounts[side] += amount;
  }
}
