import type { Solution } from './calendar.ts';
import { Combiner } from './combiner.ts';
import type { Evaluator } from './evaluator.ts';
import type { Pool } from './pool.ts';
import { Prices } from './prices.ts';
import { Shortlist } from './shortlist.ts';
import { type Limits, SwapList } from './swaps.ts';
import type { Market } from './tables.ts';

/** The swaps that a step may combine. */
const SHORTLIST = 160;
/** Swaps are listed again, up to so many times in all, while the prices are out of balance by so many points. */
const REPRICING = { rounds: 3, imbalance: 0.4 };

/** The solutions that lie a few swaps from another. */
export class Neighbourhood {
  /** Its breadth, as a multiple of the default. */
  readonly width: number;
  readonly swaps: SwapList;
  private readonly evaluator: Evaluator;
  private readonly prices: Prices;
  private readonly shortlist: Shortlist;
  private readonly combiner: Combiner;

  constructor(evaluator: Evaluator, pool: Pool, width = 1) {
    this.width = width;
    this.evaluator = evaluator;
    this.swaps = new SwapList(evaluator, pool);
    this.prices = new Prices(evaluator);
    this.shortlist = new Shortlist(evaluator, this.prices, Math.round(SHORTLIST * width));
    this.combiner = new Combiner(evaluator, this.prices, this.shortlist);
  }

  /**
   * One step of the search: a better solution, or undefined if none is found.
   * @param share Of the beam's usual width.
   */
  improve(solution: Solution, limits: Limits, share: number): Solution | undefined {
    const start = this.survey(solution, limits, this.shortlist.size);
    this.shortlist.fill(this.swaps, start.calendar, start.squads);
    const best = this.combiner.bestFrom(start, share * this.width);
    return best === start ? undefined : best;
  }

  /** Lists a solution's best swaps in `swaps`. Gives the same plan, with its slots as the swaps have them. */
  survey({ calendar, squads }: Solution, limits: Limits, wanted: number): Solution {
    const { evaluator, prices, swaps } = this;
    const start = evaluator.solution(calendar, keepingSlots(evaluator.market, squads));
    swaps.load(calendar, start.squads, limits);
    for (let round = 0; round < REPRICING.rounds; round++) {
      prices.set(calendar);
      swaps.list(calendar, start.squads, limits.firstOpen, prices, wanted);
      if (prices.balance(calendar, start.squads, swaps) < REPRICING.imbalance) break;
    }
    return start;
  }
}

/** The same squads, in which whoever stays from one period to the next keeps his slot. */
function keepingSlots({ slotCount, start }: Market, given: Int32Array): Int32Array {
  const squads = given.slice();
  for (let row = 0; row < squads.length; row += slotCount) {
    for (let slot = 0; slot < slotCount; slot++) {
      const before = row === 0 ? start[slot] : squads[row - slotCount + slot];
      const cell = squads[row + slot] === before ? -1 : squads.indexOf(before, row);
      if (cell < 0 || cell >= row + slotCount) continue;
      squads[cell] = squads[row + slot];
      squads[row + slot] = before;
    }
  }
  return squads;
}
