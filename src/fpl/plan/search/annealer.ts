import { lookUp } from '../../../collections.ts';
import type { Random } from '../../../math/random.ts';
import { buildPlan } from '../build.ts';
import { freeHitProblem } from '../free-hit.ts';
import type { ChipSchedule } from '../transfer-rules.ts';
import type { Plan, Problem } from '../types.ts';
import { anneal, type Found } from './anneal.ts';
import { type Shortlists, shortlistsOf } from './shortlists.ts';
import { type Market, marketOf, type Tables, tabulate } from './tables.ts';
import { Timeline } from './timeline.ts';

/** A plan as the search holds it. If it is not legal, its objective is lowered by its violation. */
export interface Solution extends Found {
  readonly chips: ChipSchedule;
}

/** Enough moves to bring a single week within a point or so of its optimum. */
const FREE_HIT_MOVES = 3000;

/** Makes and improves solutions of one problem under any schedule of chips, and remembers what schedules share. */
export class Annealer {
  readonly problem: Problem;
  readonly market: Market;
  readonly shortlists: Shortlists;
  random: Random;
  /** Sets of players, none of which the first week may have in full. */
  excluded: readonly Int32Array[] = [];
  /** The moves tried so far. */
  spent = 0;
  private readonly tables = new Map<string, Tables | undefined>();
  private readonly freeHits = new Map<number, Int32Array>();

  constructor(problem: Problem, random: Random) {
    this.problem = problem;
    this.market = marketOf(problem);
    this.shortlists = shortlistsOf(this.market);
    this.random = random;
  }

  /** The squad held now, in every week. */
  holding(chips: ChipSchedule): Solution {
    return this.evaluate(chips, Int32Array.from(chips.flatMap(() => [...this.market.start])));
  }

  /** Each newcomer takes the slot of the player whom he replaces. Undefined if the plan does not fit the problem. */
  solutionOf({ weeks }: Plan): Solution | undefined {
    const { problem, market } = this;
    const known = weeks.every(({ squad }) => squad.every((id) => market.indexOf.has(id)));
    if (!known || weeks.length !== market.weekCount) return undefined;
    let held = [...market.start];
    const squads = weeks.flatMap(({ squad, chip }) => {
      const members = this.indicesOf(squad);
      const arrivals = [...members].filter((player) => !held.includes(player));
      const successor = (player: number): number => {
        const { position } = problem.players[player];
        const index = arrivals.findIndex((arrival) => problem.players[arrival].position === position);
        return arrivals.splice(index, 1)[0];
      };
      const slots = held.map((player) => (members.includes(player) ? player : successor(player)));
      if (chip !== 'fh') held = slots;
      return slots;
    });
    const chips = weeks.map(({ chip }) => chip);
    return this.evaluate(chips, Int32Array.from(squads));
  }

  planOf({ chips, squads }: Solution): Plan {
    const { problem, slotCount } = this.market;
    const ids = [...squads].map((player) => problem.players[player].id);
    const decisions = chips.map((chip, week) => ({ chip, squad: ids.slice(week * slotCount, (week + 1) * slotCount) }));
    return buildPlan(problem, decisions);
  }

  indicesOf(ids: readonly number[]): Int32Array {
    return Int32Array.from(ids, (id) => lookUp(this.market.indexOf, id));
  }

  evaluate(chips: ChipSchedule, squads: Int32Array): Solution {
    const tables = this.tablesFor(chips);
    if (!tables) return { chips, squads, objective: Number.NEGATIVE_INFINITY, legal: false };
    const timeline = new Timeline(tables, squads, this.excluded);
    const objective = timeline.evaluate(Number.NEGATIVE_INFINITY, 0);
    return { chips, squads, objective: objective - timeline.violation, legal: timeline.violation === 0 };
  }

  /** The best that one run of annealing makes of a solution. */
  improve(solution: Solution, iterations: number, startTemperature: number): Solution {
    const { shortlists, excluded, random } = this;
    const tables = this.tablesFor(solution.chips);
    this.spent += iterations;
    const found =
      tables && anneal({ tables, shortlists, from: solution.squads, excluded, iterations, startTemperature, random });
    return found ? { ...found, chips: solution.chips } : solution;
  }

  /** A solution under another schedule, with the least change to its squads. */
  reschedule(solution: Solution, chips: ChipSchedule): Solution {
    const { slotCount, start } = this.market;
    const squadOf = (week: number): Int32Array => solution.squads.subarray(week * slotCount, (week + 1) * slotCount);
    const squads = new Int32Array(solution.squads.length);
    let held = start;
    // A wildcard's squad comes forward with the chip. Without the chip it cannot be reached, nor can those after it.
    let stranded = false;
    let until = -1;
    for (const [week, chip] of chips.entries()) {
      const was = solution.chips[week];
      if (chip === 'wc') {
        const later = solution.chips.findIndex((old, other) => other > week && old === 'wc' && chips[other] !== 'wc');
        until = later >= 0 ? later : solution.chips.findIndex((old, other) => other >= week && old !== 'fh');
        stranded = false;
        if (until >= 0) held = squadOf(until);
      } else if (was === 'wc' && week > until) stranded = true;
      else if (chip !== 'fh' && was !== 'fh' && !stranded && week >= until) held = squadOf(week);
      squads.set(chip !== 'fh' ? held : was === 'fh' ? squadOf(week) : this.freeHit(week), week * slotCount);
    }
    return this.evaluate(chips, squads);
  }

  /** A good squad for one week alone. */
  freeHit(week: number): Int32Array {
    const known = this.freeHits.get(week);
    if (known) return known;
    const alone = new Annealer(freeHitProblem(this.problem, week), this.random);
    const { squads } = alone.improve(alone.holding([null]), FREE_HIT_MOVES, 0.5);
    this.freeHits.set(week, squads);
    this.spent += FREE_HIT_MOVES;
    return squads;
  }

  private tablesFor(chips: ChipSchedule): Tables | undefined {
    const key = chips.join();
    if (!this.tables.has(key)) this.tables.set(key, tabulate(this.market, chips));
    return this.tables.get(key);
  }
}
