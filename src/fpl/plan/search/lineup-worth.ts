import { range } from '../../../collections.ts';
import type { Tables } from './tables.ts';

/**
 * Values a squad's best line-up in one week, as `pickLineup` and the objective would, without allocating. It keeps
 * the outfield slots in order of worth, so that after a transfer one short insertion sort puts them right.
 * Under aversion to variance it is close but not exact: it does not ask whether the best captain starts.
 */
export class LineupValuer {
  readonly tables: Tables;
  readonly week: number;
  readonly keepers: number;
  readonly viceWeight: number;
  readonly order: Int32Array;
  readonly sorted: Float64Array;
  readonly benched = new Int32Array(4);

  constructor(tables: Tables, week: number) {
    this.tables = tables;
    this.week = week;
    this.keepers = tables.market.problem.rules.squad.GKP;
    this.viceWeight = tables.market.problem.settings.viceWeight;
    this.order = Int32Array.from(range(this.keepers, tables.market.slotCount - 1));
    this.sorted = new Float64Array(this.order.length);
  }

  /** @param squads Every week's slots, a row a week. */
  value(squads: Int32Array): number {
    const { tables, week, order, sorted, benched } = this;
    const { worth, slotPosition, spare } = tables.market;
    const row = week * tables.market.slotCount;
    const column = week * tables.market.playerCount;
    let total = 0;
    for (let index = 0; index < order.length; index++) {
      const slot = order[index];
      const own = worth[column + squads[row + slot]];
      let place = index;
      for (; place > 0 && sorted[place - 1] > own; place--) {
        sorted[place] = sorted[place - 1];
        order[place] = order[place - 1];
      }
      sorted[place] = own;
      order[place] = slot;
      total += own;
    }

    // The weakest whom the formation can spare fill the bench from its far end.
    const shares = tables.bench[week];
    benched[1] = benched[2] = benched[3] = 0;
    for (let index = 0, seat = shares.length - 1; seat > 0; index++) {
      const position = slotPosition[order[index]];
      if (benched[position]++ < spare[position]) total -= (1 - shares[seat--]) * sorted[index];
    }

    const one = worth[column + squads[row]];
    const other = worth[column + squads[row + 1]];
    const keeper = Math.max(one, other);
    const best = sorted[order.length - 1];
    const second = sorted[order.length - 2];
    const captain = Math.max(keeper, best);
    const vice = Math.max(second, Math.min(keeper, best));
    const { varianceCharge } = tables.market;
    const armband = varianceCharge ? this.steadiestArmband(squads, varianceCharge) : tables.armband[week] * captain;
    return total + keeper + shares[0] * (one + other - keeper) + armband + this.viceWeight * vice;
  }

  private steadiestArmband(squads: Int32Array, varianceCharge: Float64Array): number {
    const { worth, slotCount, playerCount } = this.tables.market;
    const extra = this.tables.armband[this.week];
    let best = Number.NEGATIVE_INFINITY;
    for (let slot = 0; slot < slotCount; slot++) {
      const cell = this.week * playerCount + squads[this.week * slotCount + slot];
      best = Math.max(best, extra * (worth[cell] - (extra + 1) * varianceCharge[cell]));
    }
    return best;
  }
}
