import { captainMultiplier } from '../../rules/lineup.ts';
import type { Chip } from '../../rules/types.ts';
import { benchShares } from '../objective.ts';
import type { Market } from './tables.ts';

/** The keepers' slots come first. */
const KEEPERS = 2;
/** The outfield places on the bench. */
const SEATS = 3;

/**
 * Values a squad's best line-up in one week, as `pickLineup` and the objective would, without allocating.
 * Under aversion to variance it is close but not exact: it does not ask whether the best captain starts.
 */
export class LineupValuer {
  private readonly market: Market;
  private readonly viceWeight: number;
  /** The bench's, without a boost and with one. */
  private readonly shares: readonly Float64Array[];
  /** The outfield slots, weakest first, and their worth. */
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;
  private readonly benched = new Int32Array(4);
  /** Indices into `sorted`, weakest first. */
  private readonly seats = new Int32Array(SEATS);
  private readonly keepers = new Float64Array(KEEPERS);

  constructor(market: Market) {
    this.market = market;
    this.viceWeight = market.terms.viceWeight;
    this.shares = ([null, 'bb'] as const).map((chip) => new Float64Array(benchShares(market.problem.settings, chip)));
    this.order = new Int32Array(market.slotCount - KEEPERS);
    this.sorted = new Float64Array(this.order.length);
  }

  /** The worth of the squad that begins at `row`. The other methods then speak of that squad. */
  value(squads: Int32Array, row: number, week: number, chip: Chip | null): number {
    const { market, order, sorted, seats, keepers } = this;
    const { worth } = market;
    const column = week * market.playerCount;
    let total = 0;
    for (let index = 0; index < order.length; index++) {
      const own = worth[column + squads[row + KEEPERS + index]];
      let place = index;
      for (; place > 0 && sorted[place - 1] > own; place--) {
        sorted[place] = sorted[place - 1];
        order[place] = order[place - 1];
      }
      sorted[place] = own;
      order[place] = KEEPERS + index;
      total += own;
    }
    this.fillBench(-1);
    const shares = this.benchShares(chip);
    for (let seat = 0; seat < SEATS; seat++) total -= (1 - shares[SEATS - seat]) * sorted[seats[seat]];

    keepers[0] = worth[column + squads[row]];
    keepers[1] = worth[column + squads[row + 1]];
    const keeper = Math.max(keepers[0], keepers[1]);
    const best = sorted[order.length - 1];
    const vice = Math.max(sorted[order.length - 2], Math.min(keeper, best));
    const extra = captainMultiplier(chip) - 1;
    const armband = market.varianceCharge
      ? steadiestArmband(market, market.varianceCharge, squads.subarray(row), column, extra)
      : extra * Math.max(keeper, best);
    return total + keeper + shares[0] * (keepers[0] + keepers[1] - keeper) + armband + this.viceWeight * vice;
  }

  benchShares(chip: Chip | null): Float64Array {
    return this.shares[chip === 'bb' ? 1 : 0];
  }

  /** A bit for each slot on the bench. */
  benchSlots(): number {
    const { order, seats, keepers } = this;
    this.fillBench(-1);
    return seats.reduce((bits, seat) => bits | (1 << order[seat]), keepers[0] < keepers[1] ? 1 : 2);
  }

  /**
   * The line-up's worth is piecewise linear in the worth of one slot's player. This writes its five knots, rising: he
   * climbs to the second seat, to the first, into the eleven, to vice-captain and to captain.
   */
  knotsOf(slot: number, knots: Float64Array): void {
    const { order, sorted, seats } = this;
    const { slotPosition, spare } = this.market;
    const last = order.length - 1;
    knots[3] = sorted[order[last] === slot || order[last - 1] === slot ? last - 2 : last - 1];
    knots[4] = sorted[order[last] === slot ? last - 1 : last];
    if (slot < KEEPERS) {
      knots[0] = knots[1] = knots[2] = this.keepers[1 - slot];
      return;
    }
    // He competes for his place with the best substitute, unless the formation can spare no more of his position.
    this.fillBench(slot);
    const position = slotPosition[slot];
    let rival = SEATS - 1;
    if (this.benched[position] >= spare[position]) while (slotPosition[order[seats[rival]]] !== position) rival--;
    knots[2] = sorted[seats[rival]];
    knots[1] = sorted[seats[Math.min(rival, 1)]];
    knots[0] = sorted[seats[0]];
  }

  /** Seats the weakest whom the formation can spare, as if one slot were empty. */
  private fillBench(empty: number): void {
    const { order, benched, seats } = this;
    const { slotPosition, spare } = this.market;
    benched[1] = benched[2] = benched[3] = 0;
    for (let index = 0, seat = 0; seat < SEATS; index++) {
      const position = slotPosition[order[index]];
      if (order[index] === empty || benched[position] === spare[position]) continue;
      benched[position]++;
      seats[seat++] = index;
    }
  }
}

function steadiestArmband(
  { worth, slotCount }: Market,
  charge: Float64Array,
  squad: Int32Array,
  column: number,
  extra: number,
): number {
  let best = Number.NEGATIVE_INFINITY;
  for (let slot = 0; slot < slotCount; slot++) {
    const cell = column + squad[slot];
    best = Math.max(best, extra * (worth[cell] - (extra + 1) * charge[cell]));
  }
  return best;
}
