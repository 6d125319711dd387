// Iterated local search under one schedule of chips. A descent takes the neighbourhood's best step until there is none.
// A kick then forces a player in or out, and descends with him pinned and again without.

import type { ChipSchedule } from '../transfer-rules.ts';
import { type Calendar, calendarOf, type Pin, type Solution } from './calendar.ts';
import { Evaluator, type FreeHitWorth } from './evaluator.ts';
import { squadKey } from './hash.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { obeyPins } from './pinning.ts';
import { type Pool, poolOf } from './pool.ts';
import { type Limits, makeSwap } from './swaps.ts';
import type { Market } from './tables.ts';

/** A kicked solution that ends further behind than this, in points, is not worth a descent without its pin. */
const NEAR = 0.6;
const HOPELESS = 2;

/** A solution just after a swap that was not chosen on its merits, and the pin that stops it from being undone. */
export interface Kick {
  readonly solution: Solution;
  readonly pin: Pin;
}

export class LocalSearch {
  readonly market: Market;
  readonly pool: Pool;
  readonly evaluator: Evaluator;
  /** The best legal solution met for each schedule of chips and first squad. */
  readonly found = new Map<Calendar, Map<number, Solution>>();
  private neighbourhood: Neighbourhood;
  /** By `performance.now()`. After it no step is taken. */
  private deadline = Number.POSITIVE_INFINITY;
  private readonly calendars = new Map<string, Calendar | undefined>();
  /** The values of solutions that no step improves, and the first period that was open to it. */
  private readonly localOptima = new Map<number, number>();

  constructor(market: Market, freeHitWorth: FreeHitWorth, pool: Pool = poolOf(market)) {
    this.market = market;
    this.pool = pool;
    this.evaluator = new Evaluator(market, freeHitWorth);
    this.neighbourhood = new Neighbourhood(this.evaluator, pool);
  }

  /** Fits the neighbourhood to an effort, as a multiple of the default, and sets or lifts a deadline. */
  widen(effort: number, deadline: number = Number.POSITIVE_INFINITY): void {
    const width = Math.sqrt(Math.max(1, effort));
    this.deadline = deadline;
    if (width === this.neighbourhood.width) return;
    this.neighbourhood = new Neighbourhood(this.evaluator, this.pool, width);
    this.localOptima.clear();
  }

  /**
   * The solution with these chips and each week's squad, changed as far as the controls demand. Transfers in a closed
   * week are put off. It need not be legal, and is undefined if the controls cannot be met.
   * @param first The squad of the first week, if that is settled.
   */
  place(chips: ChipSchedule, squadIn: (week: number) => Int32Array, first?: Int32Array): Solution | undefined {
    const { market } = this;
    const name = chips.join();
    if (!this.calendars.has(name)) this.calendars.set(name, calendarOf(market, chips));
    const calendar = this.calendars.get(name);
    if (!calendar) return undefined;
    const squads = new Int32Array(calendar.periodCount * market.slotCount);
    for (let period = 0; period < calendar.periodCount; period++) {
      squads.set(
        period < calendar.firstOpen ? market.start : squadIn(calendar.firstWeek[period]),
        period * market.slotCount,
      );
    }
    if (first && calendar.firstOpen === 0) squads.set(first);
    if (!obeyPins(market, this.pool, squads, calendar.pins)) return undefined;
    if (
      first?.some((player, slot) =>
        calendar.firstOpen === 0 ? squads[slot] !== player : !market.start.includes(player),
      )
    )
      return undefined;
    return this.record(this.evaluator.solution(calendar, squads));
  }

  /** @param keepFirst Leave the first week as it is. */
  descend(start: Solution, keepFirst = false): Solution {
    const limits = limitsOf(start, keepFirst);
    let solution = start;
    while ((this.localOptima.get(solution.value) ?? Number.POSITIVE_INFINITY) > limits.firstOpen) {
      const better = this.step(solution, limits);
      if (better) solution = this.record(better);
      else this.localOptima.set(solution.value, limits.firstOpen);
    }
    return solution;
  }

  /** Descends, and tries so many kicks, each from the best solution so far. */
  improve(start: Solution, kickCount: number, keepFirst = false, tried = new Set<number>()): Solution {
    let best = this.descend(start, keepFirst);
    let kicks: Kick[] | undefined;
    for (let left = kickCount; left > 0; left--) {
      kicks ??= this.kicksOf(best, keepFirst, left, (pin) => !tried.has(keyOf(pin)));
      const kick = kicks.shift();
      if (!kick) break;
      tried.add(keyOf(kick.pin));
      const reached = this.follow(kick, best.value, keepFirst);
      const released = reached.value > best.value - NEAR ? this.descend(reached, keepFirst) : reached;
      if (released.value <= best.value) continue;
      best = released;
      kicks = undefined;
    }
    return best;
  }

  /** The most promising kicks whose pins are wanted, each with another pin. */
  kicksOf(solution: Solution, keepFirst: boolean, count: number, isWanted: (pin: Pin) => boolean): Kick[] {
    const { slotCount } = this.market;
    const { swaps } = this.neighbourhood;
    const { calendar, squads } = this.neighbourhood.survey(solution, limitsOf(solution, keepFirst), 2000);
    const kicks = new Map<number, Kick>();
    for (let rank = 0; rank < swaps.count && kicks.size < count; rank++) {
      const swap = swaps.at(rank);
      const pin = { period: swap.from, player: squads[swap.from * slotCount + swap.slot], owned: false };
      if (kicks.has(keyOf(pin)) || !isWanted(pin)) continue;
      const kicked = squads.slice();
      makeSwap(kicked, slotCount, swap);
      kicks.set(keyOf(pin), {
        solution: { calendar, squads: kicked, value: Number.NEGATIVE_INFINITY, legal: false },
        pin,
      });
    }
    return [...kicks.values()];
  }

  /** Descends from a kick with its pin in force, and gives up if that stays far below a rival's value. */
  follow({ solution: kicked, pin }: Kick, rival: number, keepFirst = false): Solution {
    const { firstOpen, pins } = limitsOf(kicked, keepFirst);
    const limits = { firstOpen, pins: [...pins, pin] };
    let solution = this.record(this.evaluator.solution(kicked.calendar, kicked.squads));
    do {
      const better = this.step(solution, limits);
      if (!better) break;
      solution = this.record(better);
    } while (solution.value > rival - HOPELESS);
    return solution;
  }

  /** The players who make a solution's first move what it is. With unlimited transfers, another substitute is no real choice. */
  signatureOf({ calendar, squads }: Solution): Int32Array {
    const squad = squads.subarray(0, this.market.slotCount);
    if (!calendar.weekRules[0].unlimited || calendar.firstOpen > 0) return squad;
    this.evaluator.lineups.value(squads, 0, 0, calendar.chips[0]);
    const bench = this.evaluator.lineups.benchSlots();
    return squad.filter((_, slot) => !(bench & (1 << slot)));
  }

  /** The best solution met under each schedule of chips that begins with this squad. */
  startingWith(first: Int32Array): Solution[] {
    const key = squadKey(first);
    return [...this.found.values()].flatMap((byFirstSquad) => byFirstSquad.get(key) ?? []);
  }

  private step(solution: Solution, limits: Limits): Solution | undefined {
    return performance.now() < this.deadline ? this.neighbourhood.improve(solution, limits) : undefined;
  }

  private record(solution: Solution): Solution {
    if (!solution.legal) return solution;
    const byFirstSquad = this.found.get(solution.calendar) ?? new Map<number, Solution>();
    this.found.set(solution.calendar, byFirstSquad);
    const key = squadKey(solution.squads.subarray(0, this.market.slotCount));
    if (solution.value > (byFirstSquad.get(key)?.value ?? Number.NEGATIVE_INFINITY)) byFirstSquad.set(key, solution);
    return solution;
  }
}

function limitsOf({ calendar }: Solution, keepFirst: boolean): Limits {
  return { firstOpen: keepFirst ? 1 : calendar.firstOpen, pins: calendar.pins };
}

function keyOf({ player, period }: Pin): number {
  return 2 * player + Math.min(1, period);
}

/** Legal solutions first, and then the best. */
export function ranked(solutions: Iterable<Solution | undefined>): Solution[] {
  return [...solutions]
    .filter((solution) => solution !== undefined)
    .sort((one, other) => Number(other.legal) - Number(one.legal) || other.value - one.value);
}
