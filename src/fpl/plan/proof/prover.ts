// Branch and price. Each placing of the wildcards and free hits is the root of a tree, whose nodes fix chips, numbers of
// transfers and players. A free hit's week is a problem of its own, solved the same way, whose optimum is a constant.

import type { Highs } from 'highs';
import { lookUp } from '../../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import { sumBy } from '../../../math/statistics.ts';
import { checkPlan } from '../check.ts';
import { freeHitProblem } from '../free-hit.ts';
import { Workshop } from '../search/drafts.ts';
import { searchPlans } from '../search/index.ts';
import type { Market } from '../search/tables.ts';
import type { Plan, Problem } from '../types.ts';
import { Experience, ownershipSplit, type Split, splitsOf, stepOf } from './branching.ts';
import { chipKey, ownedKey, PENALTY } from './formulation.ts';
import { type Node, rootsOf, type Sale } from './frontier.ts';
import { type Fix, type Point, Relaxation, TOLERANCE } from './relaxation.ts';
import { controlFixes, roundedPlan } from './translation.ts';

export interface Explored {
  /** The nodes that may still hold a better plan. */
  readonly open: readonly Node[];
  /** The best plan found, if it beats the objective given. */
  readonly plan: Plan | undefined;
}

/** A bound below this comes only from breaking a row, so no legal plan lies under it. */
const HOPELESS = -PENALTY / 20;

const FREE_HIT_MOVES = 8000;

/** After every so many nodes, a cool run of annealing that takes about a tenth of their time. */
const POLISH = { every: 12, moves: 8000, heat: 0.25 } as const;

/** The optimal plan, with its bound, on this thread. Undefined if no plan is legal. */
export function provePlan(highs: Highs, problem: Problem, known?: Plan): Plan | undefined {
  const prover = new Prover(highs, problem, known);
  try {
    const best = prover.explore(rootsOf(problem), known?.objective, Number.POSITIVE_INFINITY).plan ?? known;
    return best && { ...best, bound: best.objective };
  } finally {
    prover.dispose();
  }
}

/** Works through nodes of one problem. It holds a model in the solver, so dispose of it. */
export class Prover {
  private readonly highs: Highs;
  private readonly market: Market;
  private readonly relaxation: Relaxation;
  private readonly experience = new Experience();
  private readonly freeHits = new Map<string, Plan | undefined>();
  private readonly workshop: Workshop;
  private expanded = 0;
  private cutoff = HOPELESS;
  private best: Plan | undefined;

  /** @param known A good plan, whose players the program starts with. */
  constructor(highs: Highs, problem: Problem, known?: Plan) {
    this.highs = highs;
    this.workshop = new Workshop(problem, seededRandom(DEFAULT_SEED));
    this.market = this.workshop.market;
    const favourites = known?.weeks.flatMap(({ squad }) => squad.map((id) => lookUp(this.market.indexOf, id)));
    this.relaxation = new Relaxation(highs, this.market, favourites ?? []);
  }

  /**
   * Works until no node is left or time is up. It starts from the highest bound but then goes depth first, since a
   * node near the last one takes a third of the pivots. Roots come before all, as most then need no search.
   */
  explore(nodes: readonly Node[], objective: number | undefined, seconds: number): Explored {
    const deadline = performance.now() + 1000 * seconds;
    this.cutoff = (objective ?? HOPELESS) + TOLERANCE;
    this.best = undefined;
    const roots = nodes.filter(({ fixes }) => fixes.length === 0);
    const waiting = nodes.filter(({ fixes }) => fixes.length > 0);
    const path: Node[] = [];
    do {
      const node = roots.shift() ?? path.pop() ?? waiting.sort((one, other) => one.bound - other.bound).pop();
      if (!node) break;
      (node.fixes.length === 0 ? waiting : path).push(...this.expand(node).reverse());
    } while (performance.now() < deadline);
    return { open: [...roots, ...waiting, ...path].filter(({ bound }) => bound > this.cutoff), plan: this.best };
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  /** A node's children, the more promising first. None if it holds nothing better than the best plan. */
  private expand(node: Node): Node[] {
    if (node.bound <= this.cutoff) return [];
    const { chips, sales, step } = node;
    const layout = this.relaxation.prepare(chips);
    const controls = controlFixes(layout);
    const freeHits = chips.map((chip, week) => (chip === 'fh' ? this.freeHit(week, sales) : undefined));
    if (!controls || chips.some((chip, week) => chip === 'fh' && !freeHits[week])) return [];
    const extra = sumBy(freeHits.entries(), ([week, plan]) => layout.terms[week].weight * (plan?.objective ?? 0));
    const fixes = [...controls, ...node.fixes];
    const point = this.relaxation.solve(fixes, this.cutoff - extra);
    const bound = point ? Math.min(node.bound, point.bound + extra) : this.cutoff;
    if (step) this.experience.learn(step, node.bound - bound);
    if (!point) return [];

    const splits = splitsOf(point);
    if (++this.expanded % POLISH.every === 0) this.polish(roundedPlan(point, freeHits));
    if (splits.length > 0) return this.divide({ ...node, bound }, this.experience.choose(splits));
    const plan = roundedPlan(point, freeHits);
    this.consider(plan);
    return bound <= this.cutoff + TOLERANCE ? [] : this.divideWhole({ ...node, bound }, point, plan, fixes);
  }

  private divide(node: Node, split: Split): Node[] {
    const sides = this.experience.expect(split, 0) < this.experience.expect(split, 1) ? [0, 1] : [1, 0];
    return sides.map((side) => ({ ...node, fixes: [...node.fixes, ...split.sides[side]], step: stepOf(split, side) }));
  }

  /**
   * Whole squads can still fall short of their bound, above all when a free hit counts on the selling price of a player
   * who has been sold. Then one child sells him and pays in full, and the other keeps him.
   */
  private divideWhole(node: Node, { layout, owned, shareOf }: Point, plan: Plan, fixes: readonly Fix[]): Node[] {
    const { problem, heldBit, discount } = this.market;
    const fixed = new Set(fixes.map(({ key }) => key));
    const child = (fix: Fix, sales = node.sales): Node => ({ ...node, fixes: [...node.fixes, fix], sales, step: null });
    const places = [...owned].flatMap(([player, shares]) => shares.map((share, spell) => ({ player, spell, share })));
    for (const { player, spell, share } of problem.settings.freeHitAtFirstPrices ? [] : places) {
      const sale = { id: problem.players[player].id, week: layout.spells[spell].first };
      const fielded = plan.weeks
        .slice(sale.week + 1)
        .some(({ chip, squad }) => chip === 'fh' && squad.includes(sale.id));
      const charged = node.sales.some(({ id, week }) => id === sale.id && week <= sale.week);
      if (share > 0.5 || discount[heldBit[player]] === 0 || !fielded || charged) continue;
      const [[sold], [kept]] = ownershipSplit(player, spell, share).sides;
      return [child(sold, [...node.sales, sale]), ...(fixed.has(kept.key) ? [] : [child(kept)])];
    }
    const loose = [
      ...places
        .filter(({ share }) => share > 0.5)
        .map(({ player, spell }) => ({ key: ownedKey(player, spell), player })),
      ...layout.teamChips.flatMap((chips, week) => chips.map((chip) => ({ key: chipKey(chip, week) }))),
    ].find(({ key }) => !fixed.has(key));
    const value = loose ? Math.round(shareOf(loose.key)) : 0;
    return loose ? [child({ ...loose, value: 1 - value }), child({ ...loose, value })] : [];
  }

  private consider(plan: Plan): void {
    if (plan.objective <= this.cutoff || checkPlan(this.market.problem, plan).length > 0) return;
    this.best = plan;
    this.cutoff = plan.objective + TOLERANCE;
  }

  /** The rounded relaxation is seldom legal, but is often a few moves from a better plan than any known. */
  private polish(rounded: Plan): void {
    const { workshop } = this;
    const draft = workshop.draftOf(rounded);
    const found = draft && workshop.improve(draft, POLISH.moves, POLISH.heat);
    if (found?.legal && found.objective > this.cutoff) this.consider(workshop.planOf(found));
  }

  private freeHit(week: number, sales: readonly Sale[]): Plan | undefined {
    const sold = [...new Set(sales.filter((sale) => sale.week < week).map(({ id }) => id))].sort();
    const key = [week, ...sold].join();
    if (!this.freeHits.has(key)) {
      const alone = freeHitProblem(this.market.problem, week, sold);
      this.freeHits.set(key, provePlan(this.highs, alone, searchPlans(alone, { iterations: FREE_HIT_MOVES })[0]));
    }
    return this.freeHits.get(key);
  }
}
