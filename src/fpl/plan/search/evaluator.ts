import { lookUp } from '../../../collections.ts';
import { freeAfter } from '../transfer-rules.ts';
import type { Calendar, Solution } from './calendar.ts';
import { LineupValuer } from './lineup-worth.ts';
import type { Market } from './tables.ts';

/** What breaking a rule costs, in points: enough that any legal plan is better, and a smaller breach beats a larger. */
export const PENALTY = { tenth: 1000, transfer: 20_000, clubmate: 20_000 } as const;

/** The rule for ties, as charges too small to outweigh anything else: fewer transfers now, then lower ids. */
const TIE = { transfer: 1e-7, id: 1e-11 } as const;

/** The worth of a free hit's line-up, given the held players who were never sold, a bit each. */
export type FreeHitWorth = (week: number, unsold: number) => number;

/** Works out a solution's value, and keeps the accounts of the last one. */
export class Evaluator {
  readonly market: Market;
  readonly lineups: LineupValuer;
  /** By period. */
  readonly transfers: Int32Array;
  readonly bank: Int32Array;
  /** By period: the held players who have not been sold by its end, and so tie up only their selling prices. */
  readonly unsold: Int32Array;
  /** By period and club. */
  readonly clubSizes: Int32Array;
  /** The line-ups, the bank and the kept chips: the objective but for what the numbers of transfers decide. */
  worth = 0;
  legal = true;
  private readonly freeHitWorth: FreeHitWorth;
  private readonly idRanks: Int32Array;
  /** By player: the last time that he was seen in a squad. */
  private readonly seen: Int32Array;
  private time = 0;

  constructor(market: Market, freeHitWorth: FreeHitWorth) {
    this.market = market;
    this.freeHitWorth = freeHitWorth;
    this.lineups = new LineupValuer(market);
    this.transfers = new Int32Array(market.weekCount);
    this.bank = new Int32Array(market.weekCount);
    this.unsold = new Int32Array(market.weekCount);
    this.clubSizes = new Int32Array(market.weekCount * market.clubCount);
    this.seen = new Int32Array(market.playerCount);
    const ids = market.problem.players.map(({ id }) => id);
    const ranks = new Map(ids.toSorted((one, other) => one - other).map((id, rank) => [id, rank]));
    this.idRanks = Int32Array.from(ids, (id) => lookUp(ranks, id));
  }

  solution(calendar: Calendar, squads: Int32Array): Solution {
    const value = this.value(calendar, squads, Number.NEGATIVE_INFINITY);
    return { calendar, squads, value, legal: this.legal };
  }

  /** The value, or -Infinity as soon as it is clear that it falls short of `needed`. */
  value(calendar: Calendar, squads: Int32Array, needed: number): number {
    const { market, transfers } = this;
    const { periodOf, weekRules } = calendar;
    const penalty = this.runAccounts(calendar, squads);
    if (penalty > 0 && needed > -PENALTY.tenth / 2) return Number.NEGATIVE_INFINITY;
    let worth = calendar.scheduleValue;
    for (let week = 0; week < market.weekCount; week++) {
      const period = periodOf[week];
      const { chip, weight } = weekRules[week];
      worth += (weight * market.terms.bankValuePerMillion * this.bank[period]) / 10;
      if (chip === 'fh') worth += weight * this.freeHitWorth(week, this.unsold[period]);
      else worth += weight * this.lineups.value(squads, period * market.slotCount, week, chip);
    }
    this.worth = worth;
    const transferValue = this.transferValue(calendar, transfers);
    this.legal = penalty === 0 && transferValue > -PENALTY.transfer / 2 && worth > -PENALTY.transfer;
    let tie = TIE.transfer * transfers[0];
    for (let slot = 0; slot < market.slotCount; slot++) tie += TIE.id * this.idRanks[squads[slot]];
    return worth + transferValue - penalty - tie;
  }

  /** What these numbers of transfers, by period, add to the objective: hits, charges and saved free transfers. */
  transferValue({ weekRules, periodOf, firstWeek }: Calendar, byPeriod: Int32Array): number {
    const { freeValue, terms } = this.market;
    let value = 0;
    let free = terms.freeTransfers;
    let savedBefore = 0;
    let hitsLeft = terms.maxTotalHits;
    for (let week = 0; week < weekRules.length; week++) {
      const { weight, unlimited } = weekRules[week];
      const transfers = firstWeek[periodOf[week]] === week ? Math.max(0, byPeriod[periodOf[week]]) : 0;
      if (!unlimited) {
        const allowed = Math.min(transfers, terms.maxTransfers, free + Math.min(terms.maxHitsPerWeek, hitsLeft));
        const hits = Math.max(0, allowed - free);
        hitsLeft -= hits;
        value -= weight * (terms.transferPenalty * transfers + terms.hitCost * hits);
        value -= PENALTY.transfer * (transfers - allowed);
      }
      value += weight * (freeValue[free] - savedBefore);
      savedBefore = freeValue[free];
      free = freeAfter(weekRules[week], free, transfers);
    }
    return value;
  }

  /** Counts each period's transfers, money and clubmates. Gives the penalty for overspending and for clubmates. */
  private runAccounts({ periodCount }: Calendar, squads: Int32Array): number {
    const { seen, clubSizes } = this;
    const { slotCount, clubCount, price, club, heldBit, discount, wealth, terms } = this.market;
    const { maxPerClub } = terms;
    clubSizes.fill(0);
    let unsold = this.market.unsold;
    let penalty = 0;
    this.time++;
    for (let period = 0; period < periodCount; period++) {
      const before = this.time++;
      let stayed = 0;
      let held = 0;
      let cost = 0;
      let crowding = 0;
      for (let cell = period * slotCount; cell < (period + 1) * slotCount; cell++) {
        const player = squads[cell];
        if (period === 0 ? heldBit[player] !== 0 : seen[player] === before) stayed++;
        seen[player] = before + 1;
        held |= heldBit[player];
        cost += price[player];
        if (++clubSizes[period * clubCount + club[player]] > maxPerClub) crowding++;
      }
      unsold &= held;
      this.unsold[period] = unsold;
      this.transfers[period] = slotCount - stayed;
      this.bank[period] = wealth - cost + discount[unsold];
      penalty += PENALTY.tenth * Math.max(0, -this.bank[period]);
      if (stayed < slotCount || !this.market.mayStayCrowded) penalty += PENALTY.clubmate * crowding;
    }
    return penalty;
  }
}
