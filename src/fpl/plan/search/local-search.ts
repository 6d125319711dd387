// Local search under one schedule of chips. A descent takes the neighbourhood's best step until there is none.

import type { ChipSchedule } from '../transfer-rules.ts';
import { type Calendar, calendarOf, type Solution } from './calendar.ts';
import { Evaluator, type FreeHitWorth } from './evaluator.ts';
import { squadKey } from './hash.ts';
import { type Kick, kickedSquads, kicksOf } from './kicks.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { obeyPins } from './pinning.ts';
import { type Pool, poolOf } from './pool.ts';
import type { Limits } from './swaps.ts';
import type { Market } from './tables.ts';

/** After a kick, steps are taken in a beam of this share of the usual width. */
const NARROW = 0.4;
/** A kick is given up if its first step leaves it this far behind, in points, or a later one half as far. */
const HOPELESS = 12;
/** While it breaks a rule its value says little, so it has this many more steps to mend that. */
const REPAIRS = 2;
/** Kicks are chosen from so many of the best swaps. */
const KICK_CHOICES = 1500;

export class LocalSearch {
  readonly market: Market;
  readonly pool: Pool;
  readonly evaluator: Evaluator;
  /** The best legal solution met for each schedule of chips and first squad. */
  readonly found = new Map<Calendar, Map<number, Solution>>();
  /** How many have been taken: the measure of work, which unlike time is the same on every machine. */
  steps = 0;
  private neighbourhood: Neighbourhood;
  /** By `performance.now()`. After it no step is taken. */
  private deadline = Number.POSITIVE_INFINITY;
  private readonly calendars = new Map<string, Calendar | undefined>();
  /** The values of solutions that no step improves, and the first period that was open to it. */
  private readonly localOptima = new Map<number, number>();
  /** The kicks that have been followed, by their solution's value. */
  private readonly followed = new Map<number, Set<number>>();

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
    this.followed.clear();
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

  /** The kicks of a solution that have not been followed, best first. */
  kicksOf(solution: Solution, keepFirst = false): Kick[] {
    const surveyed = this.neighbourhood.survey(solution, limitsOf(solution, keepFirst), KICK_CHOICES);
    const followed = this.followed.get(surveyed.value);
    return kicksOf(this.market, surveyed, this.neighbourhood.swaps).filter(({ key }) => !followed?.has(key));
  }

  /** Descends from a kick with its pins in force, and gives up if that stays far below a rival's value. */
  follow(kick: Kick, rival: number, keepFirst = false): Solution {
    const { calendar, value } = kick.solution;
    if (!keepFirst) this.followed.set(value, (this.followed.get(value) ?? new Set<number>()).add(kick.key));
    const limits = { ...limitsOf(kick.solution, keepFirst), pins: [...calendar.pins, ...kick.pins] };
    let solution = this.record(this.evaluator.solution(calendar, kickedSquads(this.market, kick)));
    for (let margin = HOPELESS, repairs = REPAIRS; ; margin = HOPELESS / 2) {
      const better = this.step(solution, limits, NARROW);
      if (!better) return solution;
      solution = this.record(better);
      if (!solution.legal && repairs > 0) repairs--;
      else if (solution.value < rival - margin) return solution;
    }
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

  private step(solution: Solution, limits: Limits, share = 1): Solution | undefined {
    this.steps++;
    return performance.now() < this.deadline ? this.neighbourhood.improve(solution, limits, share) : undefined;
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

/** Legal solutions first, and then the best. */
export function ranked(solutions: Iterable<Solution | undefined>): Solution[] {
  return [...solutions]
    .filter((solution) => solution !== undefined)
    .sort((one, other) => Number(other.legal) - Number(one.legal) || other.value - one.value);
}
