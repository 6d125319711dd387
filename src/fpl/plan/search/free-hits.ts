import { freeHitProblem } from '../free-hit.ts';
import { covers } from '../schedule.ts';
import type { Solution } from './calendar.ts';
import { PENALTY } from './evaluator.ts';
import { iterate } from './iterated-search.ts';
import { LocalSearch } from './local-search.ts';
import { type Market, marketOf } from './tables.ts';

/** A free hit's week, searched as a problem of its own. */
export interface FreeHit {
  readonly search: LocalSearch;
  /** Its value is the line-up's worth. */
  readonly best: Solution;
}

/** Steps after the descent for the coming week, whose squad may be fielded, and for a later one, which is only weighed. */
const STEPS = { now: 40, later: 6 };

/** The best squad for a free hit in each week, found when it is first wanted. */
export class FreeHits {
  private readonly market: Market;
  /** By week and held bits. */
  private readonly known: Map<number, FreeHit | undefined>[];

  constructor(market: Market) {
    this.market = market;
    this.known = market.problem.gameweeks.map(() => new Map());
  }

  worth(week: number, unsold: number): number {
    return this.of(week, unsold)?.best.value ?? -10 * PENALTY.transfer;
  }

  /**
   * Undefined if no squad is legal.
   * @param unsold The held players who have not been sold by then. The others cost their full price.
   */
  of(week: number, unsold: number = this.market.unsold): FreeHit | undefined {
    const { price, heldBit, discount, wealth, problem } = this.market;
    // Most sales do not touch the best squad, so they are charged for only as far as they do.
    let charged = this.market.unsold;
    let freeHit = this.searched(week, charged);
    while (freeHit && !problem.settings.freeHitAtFirstPrices) {
      const { squads } = freeHit.best;
      let cost = 0;
      let discounted = 0;
      for (let slot = 0; slot < squads.length; slot++) {
        cost += price[squads[slot]];
        if (discount[heldBit[squads[slot]]] > 0) discounted |= heldBit[squads[slot]];
      }
      if (cost - discount[discounted & unsold] <= wealth) break;
      charged &= unsold | ~discounted;
      freeHit = this.searched(week, charged, freeHit);
    }
    return freeHit;
  }

  private searched(week: number, unsold: number, like?: FreeHit): FreeHit | undefined {
    if (!this.known[week].has(unsold)) {
      const problem = like?.search.market.problem ?? freeHitProblem(this.market.problem, week);
      const market = marketOf(problem, { unsold, mayStayCrowded: week === 0 });
      const search = new LocalSearch(market, () => 0, like?.search.pool);
      const start = search.place([null], () => like?.best.squads ?? market.start);
      const { team, gameweeks } = this.market.problem;
      const mayBeFielded = week === 0 && team.chips.some((window) => covers(window, 'fh', gameweeks[0]));
      const steps = like ? 0 : STEPS[mayBeFielded ? 'now' : 'later'];
      const best = start && iterate(search, [search.descend(start)], { steps, effort: 1 });
      this.known[week].set(unsold, best?.legal ? { search, best } : undefined);
    }
    return this.known[week].get(unsold);
  }
}
