import type { Random } from '../../../math/random.ts';
import { POSITIONS } from '../../rules/types.ts';
import type { Shortlists } from './shortlists.ts';
import type { Market, Tables } from './tables.ts';
import type { Timeline } from './timeline.ts';

/** Draws made for a player whose price balances the other half of a move. */
const PRICE_DRAWS = 6;

/**
 * Random changes to a timeline, of the kinds that a manager tries: another target, a transfer sooner, later or not
 * at all, a downgrade that pays for an upgrade. A transfer is known by its cell, `week * slotCount + slot`.
 */
export class Neighbourhood {
  readonly timeline: Timeline;
  readonly tables: Tables;
  readonly market: Market;
  readonly shortlists: Shortlists;
  readonly random: Random;
  readonly openWeeks: Int32Array;
  readonly transfers: Int32Array;
  transferCount = 0;

  constructor(timeline: Timeline, shortlists: Shortlists, random: Random) {
    this.timeline = timeline;
    this.tables = timeline.tables;
    this.market = timeline.tables.market;
    this.shortlists = shortlists;
    this.random = random;
    this.openWeeks = Int32Array.from(this.tables.weekRules.flatMap(({ closed }, week) => (closed ? [] : [week])));
    this.transfers = new Int32Array(timeline.squads.length);
    this.listTransfers();
  }

  /** Call after each commit. */
  listTransfers(): void {
    const { timeline, tables } = this;
    this.transferCount = 0;
    for (const week of this.openWeeks) {
      for (let slot = 0; slot < tables.market.slotCount; slot++) {
        if (timeline.at(week, slot) === timeline.at(tables.previous[week], slot)) continue;
        this.transfers[this.transferCount++] = week * tables.market.slotCount + slot;
      }
    }
  }

  move(): void {
    if (this.tables.constraints.length > 0 && this.below(4) === 0 && this.repairConstraint()) return;
    if (this.transferCount === 0) this.buy(this.anyCell(), Number.NaN);
    else this.changeTransfer(this.anyTransfer());
  }

  /** Meets one of the controls, if the one drawn is unmet, and perhaps balances the books. */
  private repairConstraint(): boolean {
    const { timeline } = this;
    const { constraints } = this.tables;
    const { slotCount, slotPosition, problem } = this.market;
    const { week, player, owned } = constraints[this.below(constraints.length)];
    if (timeline.owns(week, player) === owned) return false;
    const fits = (slot: number): boolean =>
      owned ? POSITIONS[slotPosition[slot]] === problem.players[player].position : timeline.at(week, slot) === player;
    let slot = this.below(slotCount);
    while (!fits(slot)) slot = this.below(slotCount);
    const cell = week * slotCount + slot;
    const extra = owned ? this.replace(week, slot, player) : this.buy(cell, 0);
    if (this.below(2) === 0) this.buy(this.sameWeek(cell), -extra);
    return true;
  }

  private changeTransfer(cell: number): void {
    const anyPrice = Number.NaN;
    switch (this.below(12)) {
      case 0:
        this.buy(this.anyCell(), anyPrice);
        break;
      case 1:
        this.buy(cell, anyPrice);
        break;
      case 2:
        this.buy(this.anyTransfer(), -this.buy(cell, anyPrice));
        break;
      case 3:
        this.buy(this.sameWeek(cell), -this.buy(cell, anyPrice));
        break;
      case 4: {
        const fresh = this.anyCell();
        this.buy(this.sameWeek(fresh), -this.buy(fresh, anyPrice));
        break;
      }
      case 5:
        this.cancel(cell);
        break;
      case 6:
        this.buy(this.sameWeek(cell), -this.cancel(cell));
        break;
      case 7:
        this.buy(this.anyTransfer(), -this.cancel(cell) - this.buy(this.sameWeek(cell), anyPrice));
        break;
      case 8:
        this.retime(cell, this.anyWeek());
        break;
      case 9: {
        const other = this.anyTransfer();
        this.retime(cell, this.weekOf(other));
        this.retime(other, this.below(2) === 0 ? this.weekOf(cell) : this.anyWeek());
        break;
      }
      case 10:
        this.sellAnother(cell);
        break;
      default:
        this.buy(this.anyCell(), -this.cancel(cell));
    }
  }

  /** Brings in someone who costs about `extra` more than the player there, or anyone for NaN. Gives the true extra. */
  private buy(cell: number, extra: number): number {
    const { price, slotPosition, slotCount } = this.market;
    const week = this.weekOf(cell);
    const shortlist = this.shortlists(week, slotPosition[cell % slotCount], this.tables.weekRules[week].chip === 'fh');
    const target = price[this.timeline.squads[cell]] + extra;
    let player = shortlist[this.below(shortlist.length)];
    for (let draws = Number.isNaN(extra) ? 0 : this.below(PRICE_DRAWS); draws > 0; draws--) {
      const other = shortlist[this.below(shortlist.length)];
      if (Math.abs(price[other] - target) < Math.abs(price[player] - target)) player = other;
    }
    return this.replace(week, cell % slotCount, player);
  }

  private cancel(cell: number): number {
    const { previous } = this.tables;
    const { slotCount } = this.market;
    const week = this.weekOf(cell);
    return this.replace(week, cell % slotCount, this.timeline.at(previous[week], cell % slotCount));
  }

  private retime(cell: number, to: number): void {
    const { timeline } = this;
    const { previous, next } = this.tables;
    const { slotCount } = this.market;
    const week = this.weekOf(cell);
    const slot = cell % slotCount;
    const player = to > week ? timeline.at(previous[week], slot) : timeline.at(week, slot);
    for (let each = Math.min(week, to); each < Math.max(week, to); each = next[each]) timeline.put(each, slot, player);
  }

  /** The same player comes in for a different one. If that one was to be sold later, the first is sold in his stead. */
  private sellAnother(cell: number): void {
    const { timeline } = this;
    const { previous, next } = this.tables;
    const { slotPosition, slotCount, weekCount } = this.market;
    const week = this.weekOf(cell);
    const slot = cell % slotCount;
    let other = this.below(slotCount);
    while (slotPosition[other] !== slotPosition[slot]) other = this.below(slotCount);
    const spared = timeline.at(previous[week], slot);
    const sold = timeline.at(week, other);
    for (let each = week; each < weekCount && timeline.at(each, other) === sold; each = next[each]) {
      timeline.put(each, other, spared);
    }
  }

  /** Replaces a player from this week until he was to leave. Gives how much more the newcomer costs. */
  private replace(first: number, slot: number, player: number): number {
    const { timeline } = this;
    const { next } = this.tables;
    const { price, weekCount } = this.market;
    const leaving = timeline.at(first, slot);
    for (let week = first; week < weekCount && timeline.at(week, slot) === leaving; week = next[week]) {
      if (!timeline.put(week, slot, player)) break;
    }
    return price[timeline.at(first, slot)] - price[leaving];
  }

  private anyTransfer(): number {
    return this.transfers[this.below(this.transferCount)];
  }

  private anyWeek(): number {
    return this.openWeeks[this.below(this.openWeeks.length)];
  }

  private anyCell(): number {
    return this.anyWeek() * this.market.slotCount + this.below(this.market.slotCount);
  }

  private sameWeek(cell: number): number {
    return this.weekOf(cell) * this.market.slotCount + this.below(this.market.slotCount);
  }

  private weekOf(cell: number): number {
    return (cell / this.market.slotCount) | 0;
  }

  private below(count: number): number {
    return (this.random() * count) | 0;
  }
}
