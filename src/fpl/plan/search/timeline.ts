import { freeAfter } from '../transfer-rules.ts';
import { LineupValuer } from './lineup-worth.ts';
import type { Market, Tables } from './tables.ts';

/** The penalty for each broken constraint, in points: a tenth overspent for a week, a player or a transfer too many, a control unmet. */
const PENALTY = { overspending: 0.15, tenth: 0.04, clubmate: 2, transfer: 3, repeat: 3, control: 3 } as const;

/** More changes than one move can make: a few slots in each of 38 weeks. */
const LOG_SIZE = 1024;

/**
 * The plan that the search works on: who fills each slot in each week. A move is a few `put`s, then `evaluate`, then
 * `commit` or `undo`. It may break the rules on the way, and `violation` says how badly.
 */
export class Timeline {
  readonly tables: Tables;
  readonly market: Market;
  /** By week and slot. */
  readonly squads: Int32Array;
  /** By week and player. */
  readonly owned: Uint8Array;
  violation = 0;

  readonly clubSizes: Int32Array;
  readonly crowding: Int32Array;
  readonly cost: Int32Array;
  readonly heldBits: Int32Array;
  /** Of each week's line-up. Between a `put` and `evaluate`, the most that it can be. */
  readonly worth: Float64Array;
  readonly transfers: Int32Array;
  readonly committedWorth: Float64Array;
  readonly committedTransfers: Int32Array;
  readonly changed: Uint8Array;
  readonly valuers: readonly LineupValuer[];
  /** Sets of players, none of which the first week may have in full. */
  readonly excluded: readonly Int32Array[];
  /** Week, slot and former player of each `put` since the last commit. */
  readonly log = new Int32Array(3 * LOG_SIZE);
  logged = 0;

  constructor(tables: Tables, squads: Int32Array, excluded: readonly Int32Array[]) {
    const { weekCount, slotCount } = tables.market;
    this.tables = tables;
    this.market = tables.market;
    this.excluded = excluded;
    this.squads = squads.slice();
    this.owned = new Uint8Array(weekCount * tables.market.playerCount);
    this.clubSizes = new Int32Array(weekCount * tables.market.clubCount);
    this.crowding = new Int32Array(weekCount);
    this.cost = new Int32Array(weekCount);
    this.heldBits = new Int32Array(weekCount);
    this.worth = new Float64Array(weekCount);
    this.transfers = new Int32Array(weekCount);
    this.committedWorth = new Float64Array(weekCount);
    this.committedTransfers = new Int32Array(weekCount);
    this.changed = new Uint8Array(weekCount).fill(1);
    this.valuers = tables.weekRules.map((_, week) => new LineupValuer(tables, week));
    for (const [cell, player] of squads.entries()) this.enter(Math.floor(cell / slotCount), player);
  }

  /** Who fills a slot. Week -1 is the squad held now. */
  at(week: number, slot: number): number {
    return week < 0 ? this.market.start[slot] : this.squads[week * this.market.slotCount + slot];
  }

  owns(week: number, player: number): boolean {
    return this.owned[week * this.market.playerCount + player] === 1;
  }

  /** Puts a player in a slot for one week, unless he is in that week's squad already. */
  put(week: number, slot: number, player: number): boolean {
    const { armband } = this.tables;
    const { playerCount, worth } = this.market;
    if (this.owns(week, player)) return false;
    const rise = worth[week * playerCount + player] - worth[week * playerCount + this.at(week, slot)];
    if (rise > 0) this.worth[week] += rise * (1 + armband[week]);
    this.log[this.logged++] = week;
    this.log[this.logged++] = slot;
    this.log[this.logged++] = this.at(week, slot);
    this.changed[week] = 1;
    this.swap(week, slot, player);
    return true;
  }

  /**
   * The objective, with `violation` brought up to date. Line-ups are the dear part and most moves are bad, so it stops
   * with -Infinity as soon as the objective less `penaltyWeight` times the violation cannot reach `needed`.
   */
  evaluate(needed: number, penaltyWeight: number): number {
    const { tables, changed, worth } = this;
    for (let week = 0; week < tables.market.weekCount; week++) {
      const before = tables.previous[week];
      if (changed[week] || (before >= 0 && changed[before])) this.transfers[week] = this.arrivals(week, before);
    }
    let objective = this.runAccounts();
    const floor = needed + penaltyWeight * this.violation;
    for (let week = 0; week < tables.market.weekCount; week++) {
      if (objective < floor) return Number.NEGATIVE_INFINITY;
      if (!changed[week]) continue;
      const exact = this.valuers[week].value(this.squads);
      objective += tables.weekRules[week].weight * (exact - worth[week]);
      worth[week] = exact;
    }
    return objective < floor ? Number.NEGATIVE_INFINITY : objective;
  }

  commit(): void {
    for (let week = 0; week < this.market.weekCount; week++) {
      this.committedWorth[week] = this.worth[week];
      this.committedTransfers[week] = this.transfers[week];
      this.changed[week] = 0;
    }
    this.logged = 0;
  }

  undo(): void {
    const { log } = this;
    for (let end = this.logged; end > 0; end -= 3) this.swap(log[end - 3], log[end - 2], log[end - 1]);
    for (let week = 0; week < this.market.weekCount; week++) {
      this.worth[week] = this.committedWorth[week];
      this.transfers[week] = this.committedTransfers[week];
      this.changed[week] = 0;
    }
    this.logged = 0;
  }

  /** Runs the accounts through the weeks. A player never sold ties up his selling price, and any other his price. */
  private runAccounts(): number {
    const { weekRules } = this.tables;
    const { discount, wealth, freeValue, problem } = this.market;
    const { settings, rules } = problem;
    let objective = this.tables.keptValue;
    let violation = this.repeatsFirstWeek() ? PENALTY.repeat : 0;
    for (const { week, player, owned } of this.tables.constraints) {
      if (this.owns(week, player) !== owned) violation += PENALTY.control;
    }
    let neverSold = discount.length - 1;
    let free = problem.team.freeTransfers;
    let savedBefore = 0;
    let hitsLeft = settings.maxTotalHits ?? weekRules.length * settings.maxHitsPerWeek;
    let bank = problem.team.bank;
    for (let week = 0; week < weekRules.length; week++) {
      const { chip, weight, unlimited, closed } = weekRules[week];
      const transfers = this.transfers[week];
      const kept = this.heldBits[week] & (chip === 'fh' && settings.freeHitAtFirstPrices ? -1 : neverSold);
      const left = wealth - this.cost[week] + discount[kept];
      if (chip !== 'fh') {
        neverSold = kept;
        bank = left;
      }
      if (left < 0) violation += PENALTY.overspending - PENALTY.tenth * left;
      if (transfers > 0) violation += PENALTY.clubmate * this.crowding[week];
      let charges = 0;
      if (!unlimited) {
        const allowed = closed ? 0 : Math.min(rules.maxTransfers, free + Math.min(settings.maxHitsPerWeek, hitsLeft));
        if (transfers > allowed) violation += PENALTY.transfer * (transfers - allowed);
        const hits = Math.max(0, Math.min(transfers, allowed) - free);
        hitsLeft -= hits;
        charges = settings.transferPenalty * transfers + rules.hitCost * hits;
      }
      const assets = freeValue[free] - savedBefore + (settings.bankValuePerMillion * bank) / 10;
      objective += weight * (this.worth[week] - charges + assets);
      savedBefore = freeValue[free];
      free = freeAfter(weekRules[week], free, transfers);
    }
    this.violation = violation;
    return objective;
  }

  private arrivals(week: number, before: number): number {
    const { slotCount, playerCount, heldBit } = this.market;
    let stayed = 0;
    for (let cell = week * slotCount; cell < (week + 1) * slotCount; cell++) {
      const player = this.squads[cell];
      stayed += before < 0 ? Math.min(1, heldBit[player]) : this.owned[before * playerCount + player];
    }
    return slotCount - stayed;
  }

  private repeatsFirstWeek(): boolean {
    for (const squad of this.excluded) {
      let slot = 0;
      while (slot < squad.length && this.owned[squad[slot]]) slot++;
      if (slot === squad.length) return true;
    }
    return false;
  }

  private swap(week: number, slot: number, player: number): void {
    this.leave(week, this.at(week, slot));
    this.enter(week, player);
    this.squads[week * this.market.slotCount + slot] = player;
  }

  private enter(week: number, player: number): void {
    const { playerCount, clubCount, club, price, heldBit, problem } = this.market;
    this.owned[week * playerCount + player] = 1;
    this.cost[week] += price[player];
    this.heldBits[week] ^= heldBit[player];
    if (++this.clubSizes[week * clubCount + club[player]] > problem.rules.maxPerClub) this.crowding[week]++;
  }

  private leave(week: number, player: number): void {
    const { playerCount, clubCount, club, price, heldBit, problem } = this.market;
    this.owned[week * playerCount + player] = 0;
    this.cost[week] -= price[player];
    this.heldBits[week] ^= heldBit[player];
    if (this.clubSizes[week * clubCount + club[player]]-- > problem.rules.maxPerClub) this.crowding[week]--;
  }
}
