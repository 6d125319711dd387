import type { Highs } from 'highs';
import { lookUp } from '../../../collections.ts';
import { LinearProgram } from '../../../math/highs-linear.ts';
import { sumBy } from '../../../math/statistics.ts';
import { scheduleValue } from '../schedule.ts';
import type { Market } from '../search/tables.ts';
import type { ChipSchedule } from '../transfer-rules.ts';
import { type Arc, ownedKey, playerBlock, sharedBlock, transferBlock } from './formulation.ts';
import { type Layout, layOut } from './layout.ts';
import { type Pricer, pricerOf } from './pricing.ts';

/** A variable held at 0 or 1. If it is a player's, he is named, since he must then be in the program. */
export interface Fix {
  readonly key: string;
  readonly value: number;
  readonly player?: number;
}

/** The optimum of the relaxation over all players. */
export interface RelaxedOptimum {
  readonly bound: number;
  readonly layout: Layout;
  readonly arcs: readonly Arc[];
  /** By player in the program, then by period: how much of him is owned. */
  readonly owned: ReadonlyMap<number, readonly number[]>;
  readonly shareOf: (key: string) => number;
}

interface Loaded {
  readonly layout: Layout;
  readonly arcs: readonly Arc[];
  readonly pricer: Pricer;
  /** The part of the objective that no variable carries. */
  readonly constant: number;
}

export const TOLERANCE = 1e-6;

/** The players added in a round of pricing. Early duals overrate many, so only the best few. */
const PRICED_AT_ONCE = 12;
/** A player leaves the program if he has not been owned in this many solutions, once enough others can go with him. */
const IDLE = { solutions: 60, betweenSchedules: 4, players: 15 } as const;

/** The linear relaxation of a problem over all players, by column generation: the solver holds only those who matter. */
export class Relaxation {
  private readonly market: Market;
  private readonly program: LinearProgram;
  /** By player in the program: the columns that say he is owned. */
  private readonly pool = new Map<number, number[]>();
  private readonly inside: Uint8Array;
  /** By player: the number of the last solution that owned him. */
  private readonly lastOwned: Int32Array;
  private solutions = 0;
  private loaded: Loaded | undefined;

  constructor(highs: Highs, market: Market, initialPlayers: readonly number[]) {
    this.market = market;
    this.program = new LinearProgram(highs);
    this.inside = new Uint8Array(market.playerCount);
    this.lastOwned = new Int32Array(market.playerCount);
    for (const player of [...market.start, ...initialPlayers]) this.pool.set(player, []);
  }

  /** Loads the program for these chips, unless it is loaded and has few idle players. */
  prepare(chips: ChipSchedule): Layout {
    const same = this.loaded?.layout.chips.join() === chips.join();
    const since = this.solutions - (same ? IDLE.solutions : IDLE.betweenSchedules);
    const idle = [...this.pool.keys()].filter((each) => this.lastOwned[each] < since && !this.market.heldBit[each]);
    if (this.loaded && same && idle.length < IDLE.players) return this.loaded.layout;
    for (const player of idle) this.pool.delete(player);
    const layout = layOut(this.market, chips);
    const transfers = transferBlock(layout);
    const players = [...this.pool.keys()];
    this.program.replace([sharedBlock(layout), transfers, ...players.map((player) => playerBlock(layout, player))]);
    this.inside.fill(0);
    this.register(layout, players);
    const bankValue = this.market.wealth * sumBy(layout.periods, (period) => period.bankValue);
    const constant = bankValue + scheduleValue(this.market.problem, chips);
    this.loaded = { layout, arcs: transfers.columns, pricer: pricerOf(layout, this.program.rows), constant };
    return layout;
  }

  /** Solves the prepared program under these fixes. Undefined if it cannot exceed `cutoff`. */
  solve(fixes: readonly Fix[], cutoff: number): RelaxedOptimum | undefined {
    if (!this.loaded) throw new Error('The relaxation has not been prepared');
    const { program } = this;
    const { layout, arcs, pricer, constant } = this.loaded;
    this.admit(layout, [...new Set(fixes.flatMap(({ player }) => player ?? []))]);
    program.fix(new Map(fixes.map(({ key, value }) => [lookUp(program.columns, key), value])));
    for (let stopAt = cutoff - constant; ; ) {
      const { objective, optimal, values, duals } = program.solve(stopAt);
      const gains = pricer(duals, this.inside);
      const wanted = [...gains.keys()].filter((player) => gains[player] > TOLERANCE);
      const bound = constant + objective + sumBy(wanted, (player) => gains[player]);
      if (bound <= cutoff || (optimal && wanted.length === 0)) {
        const owned = this.ownership(values);
        const shareOf = (key: string): number => values[lookUp(program.columns, key)];
        return bound <= cutoff ? undefined : { bound, layout, arcs, owned, shareOf };
      }
      if (wanted.length === 0) stopAt = Number.NEGATIVE_INFINITY;
      this.admit(layout, wanted.sort((one, other) => gains[other] - gains[one]).slice(0, PRICED_AT_ONCE));
    }
  }

  dispose(): void {
    this.program.dispose();
  }

  /** Also notes who was owned, and so is not idle. */
  private ownership(values: Float64Array): Map<number, number[]> {
    this.solutions++;
    const owned = new Map([...this.pool].map(([player, columns]) => [player, columns.map((each) => values[each])]));
    for (const [player, shares] of owned) {
      if (shares.some((share) => share > TOLERANCE)) this.lastOwned[player] = this.solutions;
    }
    return owned;
  }

  private admit(layout: Layout, players: readonly number[]): void {
    const entrants = players.filter((player) => !this.inside[player]);
    for (const player of players) this.lastOwned[player] = this.solutions;
    if (entrants.length === 0) return;
    this.program.add(entrants.map((player) => playerBlock(layout, player)));
    this.register(layout, entrants);
  }

  private register({ periods }: Layout, players: readonly number[]): void {
    for (const player of players) {
      this.inside[player] = 1;
      const columns = periods.map((_, period) => lookUp(this.program.columns, ownedKey(player, period)));
      this.pool.set(player, columns);
    }
  }
}
