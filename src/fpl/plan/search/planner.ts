import { lookUp } from '../../../collections.ts';
import { buildPlan } from '../build.ts';
import type { ChipSchedule } from '../transfer-rules.ts';
import type { Plan, Problem } from '../types.ts';
import { type Solution, squadIn } from './calendar.ts';
import { FreeHits } from './free-hits.ts';
import { LocalSearch, ranked } from './local-search.ts';
import { type Market, marketOf } from './tables.ts';

/**
 * All that has been found about one problem, so that each further question about it is cheap. It does not ask whether
 * a schedule of chips is allowed, and so also serves problems that differ only in that.
 */
export class Planner {
  readonly market: Market;
  readonly search: LocalSearch;
  readonly freeHits: FreeHits;
  private readonly descents = new Map<string, Solution | undefined>();

  /** @param like A planner to build on, whose problem differs only in its chips' weeks and values. */
  constructor(problem: Problem, like?: Planner) {
    this.market = marketOf(problem);
    this.freeHits = like?.freeHits ?? new FreeHits(this.market);
    this.search = new LocalSearch(this.market, (week, unsold) => this.freeHits.worth(week, unsold), like?.search.pool);
    for (const leader of like?.leaders() ?? [])
      this.search.place(leader.calendar.chips, (week) => squadIn(leader, week));
  }

  /** The best solution met under each schedule of chips, best first. */
  leaders(): Solution[] {
    const best = (solutions: Iterable<Solution>): Solution =>
      [...solutions].reduce((one, other) => (other.value > one.value ? other : one));
    return ranked([...this.search.found.values()].map((byFirstSquad) => best(byFirstSquad.values())));
  }

  /** The best solution met under these chips, after at least one descent. */
  bestUnder(chips: ChipSchedule): Solution | undefined {
    const name = chips.join();
    const leaders = this.leaders();
    if (!this.descents.has(name)) {
      const start = this.startUnder(chips, leaders);
      this.descents.set(name, start && this.search.descend(start));
    }
    const descent = this.descents.get(name);
    return ranked([descent, leaders.find(({ calendar }) => calendar === descent?.calendar)])[0];
  }

  /**
   * The best start under these chips that can be pieced together from known solutions. A wildcard all but cuts a plan
   * in two, so each part comes from the first of them whose wildcard is nearest.
   * @param first The squad of the first week, if that is settled.
   */
  startUnder(chips: ChipSchedule, known: readonly Solution[], first?: Int32Array): Solution | undefined {
    const { search, market } = this;
    if (known.length === 0) return search.place(chips, () => first ?? market.start, first);
    const nextWildcard = (schedule: ChipSchedule, from: number): number => {
      const week = schedule.indexOf('wc', from);
      return week < 0 ? 2 * chips.length : week;
    };
    const nearest = (distance: (schedule: ChipSchedule) => number): Solution =>
      known.reduce((best, each) => (distance(each.calendar.chips) < distance(best.calendar.chips) ? each : best));
    const opening = nextWildcard(chips, 0);
    let donor = nearest((other) => (nextWildcard(other, 0) < opening ? 100 : nextWildcard(other, 0) - opening));
    let earliest = 0;
    const pieced = chips.map((chip, week) => {
      if (chip === 'wc') {
        donor = nearest((other) => Math.abs(nextWildcard(other, Math.max(0, week - 1)) - week));
        earliest = Math.max(0, donor.calendar.chips.indexOf('wc', Math.max(0, week - 1)));
      }
      return squadIn(donor, Math.max(week, earliest));
    });
    const starts = [(week: number) => pieced[week], (week: number) => squadIn(known[0], week)];
    return ranked(starts.map((squads) => search.place(chips, squads, first)))[0];
  }

  /** Undefined if the plan does not fit the problem. */
  solutionOf({ weeks }: Plan, chips: ChipSchedule = weeks.map(({ chip }) => chip)): Solution | undefined {
    const { market } = this;
    const known = weeks.every(({ squad }) => squad.every((id) => market.indexOf.has(id)));
    if (!known || weeks.length !== market.weekCount) return undefined;
    return this.search.place(chips, (week) => {
      const lasting = weeks.findLast(({ chip }, other) => other <= week && chip !== 'fh');
      return lasting ? this.squadOf(lasting.squad) : market.start;
    });
  }

  /** Players' ids as a row of slots. */
  squadOf(ids: readonly number[]): Int32Array {
    const { indexOf, position } = this.market;
    return Int32Array.from(ids, (id) => lookUp(indexOf, id)).sort((one, other) => position[one] - position[other]);
  }

  /** @param fielded Another squad for a free hit in the first week. */
  planOf(solution: Solution, fielded?: Int32Array): Plan {
    const { problem } = this.market;
    const { calendar, squads } = solution;
    this.search.evaluator.solution(calendar, squads);
    const { unsold } = this.search.evaluator;
    const decisions = calendar.chips.map((chip, week) => {
      const freeHit = chip === 'fh' ? this.freeHits.of(week, unsold[calendar.periodOf[week]]) : undefined;
      const squad = (week === 0 && fielded) || freeHit?.best.squads || squadIn(solution, week);
      return { chip, squad: Array.from(squad, (player) => problem.players[player].id) };
    });
    return buildPlan(problem, decisions);
  }
}
