// The proof of optimality: branch and price on the integer program of formulation.ts.
//
//   Roots    one for each placing of the wildcards and free hits (frontier.ts). A free hit's week is a problem of its
//            own, solved the same way, whose optimum enters as a constant.
//   Bound    the linear relaxation, by column generation: it holds few players, and pricing adds any other who could
//            raise it (relaxation.ts, pricing.ts).
//   Branch   on a chip, a number of transfers or a player, chosen by pseudo-costs (branching.ts).
//   Prune    a node whose bound does not beat the incumbent, the best plan that has passed the rules checker.

import type { Highs } from 'highs';
import { lookUp } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { checkPlan } from '../check.ts';
import { freeHitProblem } from '../free-hit.ts';
import { searchPlans } from '../search/index.ts';
import { Planner } from '../search/planner.ts';
import type { Market } from '../search/tables.ts';
import type { Plan, Problem } from '../types.ts';
import { type Branching, branchingsOf, ownershipBranching, PseudoCosts, stepOf } from './branching.ts';
import { chipKey, ownedKey, PENALTY } from './formulation.ts';
import { type Node, rootsOf, type Sale } from './frontier.ts';
import { type Fix, Relaxation, type RelaxedOptimum, TOLERANCE } from './relaxation.ts';
import { controlFixes, roundedPlan } from './translation.ts';

export interface Explored {
  /** The nodes that may still hold a better plan. */
  readonly open: readonly Node[];
  /** The best plan found, if it beats the objective given. */
  readonly plan: Plan | undefined;
}

/** A bound below this comes only from breaking a row, so no legal plan lies under it. */
const INFEASIBLE = -PENALTY / 20;

/** The rounded relaxation gets a descent after every so many nodes. */
const POLISH_EVERY = 12;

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
  private readonly pseudoCosts = new PseudoCosts();
  private readonly freeHits = new Map<string, Plan | undefined>();
  private readonly planner: Planner;
  private expanded = 0;
  private cutoff = INFEASIBLE;
  private best: Plan | undefined;

  /** @param known A good plan, whose players the program starts with. */
  constructor(highs: Highs, problem: Problem, known?: Plan) {
    this.highs = highs;
    this.planner = new Planner(problem);
    this.market = this.planner.market;
    const initialPlayers = known?.weeks.flatMap(({ squad }) => squad.map((id) => lookUp(this.market.indexOf, id)));
    this.relaxation = new Relaxation(highs, this.market, initialPlayers ?? []);
  }

  /**
   * Works until no node is left or time is up. Roots come first, as most are pruned at once. Then it takes the highest
   * bound and dives depth first, since a node near the last one needs a third of the simplex pivots.
   */
  explore(nodes: readonly Node[], objective: number | undefined, seconds: number): Explored {
    const deadline = performance.now() + 1000 * seconds;
    this.cutoff = (objective ?? INFEASIBLE) + TOLERANCE;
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
    const extra = sumBy(freeHits.entries(), ([week, plan]) => layout.weekRules[week].weight * (plan?.objective ?? 0));
    const fixes = [...controls, ...node.fixes];
    const optimum = this.relaxation.solve(fixes, this.cutoff - extra);
    const bound = optimum ? Math.min(node.bound, optimum.bound + extra) : this.cutoff;
    if (step) this.pseudoCosts.learn(step, node.bound - bound);
    if (!optimum) return [];

    const branchings = branchingsOf(optimum);
    if (++this.expanded % POLISH_EVERY === 0) this.polish(roundedPlan(optimum, freeHits));
    if (branchings.length > 0) return this.branch({ ...node, bound }, this.pseudoCosts.choose(branchings));
    const plan = roundedPlan(optimum, freeHits);
    this.consider(plan);
    return bound <= this.cutoff + TOLERANCE ? [] : this.branchIntegral({ ...node, bound }, optimum, plan, fixes);
  }

  private branch(node: Node, branching: Branching): Node[] {
    const sides = this.pseudoCosts.expect(branching, 0) < this.pseudoCosts.expect(branching, 1) ? [0, 1] : [1, 0];
    return sides.map((side) => ({
      ...node,
      fixes: [...node.fixes, ...branching.sides[side]],
      step: stepOf(branching, side),
    }));
  }

  /**
   * Branches where the relaxation is integral but its plan falls short of the bound. Mostly a free hit has counted on
   * the selling price of a player who was sold: then one child sells him and pays in full, and the other keeps him.
   * Otherwise any variable that is still free is fixed.
   */
  private branchIntegral(
    node: Node,
    { layout, owned, shareOf }: RelaxedOptimum,
    plan: Plan,
    fixes: readonly Fix[],
  ): Node[] {
    const { problem, heldBit, discount } = this.market;
    const fixed = new Set(fixes.map(({ key }) => key));
    const child = (fix: Fix, sales = node.sales): Node => ({ ...node, fixes: [...node.fixes, fix], sales, step: null });
    const places = [...owned].flatMap(([player, shares]) => shares.map((share, period) => ({ player, period, share })));
    for (const { player, period, share } of problem.settings.freeHitAtFirstPrices ? [] : places) {
      const sale = { id: problem.players[player].id, week: layout.periods[period].first };
      const laterWeeks = plan.weeks.slice(sale.week + 1);
      const fielded = laterWeeks.some(({ chip, squad }) => chip === 'fh' && squad.includes(sale.id));
      const charged = node.sales.some(({ id, week }) => id === sale.id && week <= sale.week);
      if (share > 0.5 || discount[heldBit[player]] === 0 || !fielded || charged) continue;
      const [[sold], [kept]] = ownershipBranching(player, period, share).sides;
      return [child(sold, [...node.sales, sale]), ...(fixed.has(kept.key) ? [] : [child(kept)])];
    }
    const held = places.filter(({ share }) => share > 0.5);
    const loose = [
      ...held.map(({ player, period }) => ({ key: ownedKey(player, period), player })),
      ...layout.teamChips.flatMap((chips, week) => chips.map((chip) => ({ key: chipKey(chip, week) }))),
    ].find(({ key }) => !fixed.has(key));
    const value = loose ? Math.round(shareOf(loose.key)) : 0;
    return loose ? [child({ ...loose, value: 1 - value }), child({ ...loose, value })] : [];
  }

  /** Makes a plan the incumbent if it is better and legal. */
  private consider(plan: Plan): void {
    if (plan.objective <= this.cutoff || checkPlan(this.market.problem, plan).length > 0) return;
    this.best = plan;
    this.cutoff = plan.objective + TOLERANCE;
  }

  /** The rounded relaxation is seldom legal, but is often a few moves from a better plan than any known. */
  private polish(rounded: Plan): void {
    const { planner } = this;
    const solution = planner.solutionOf(rounded);
    const found = solution && planner.search.descend(solution);
    if (found?.legal && found.value > this.cutoff) this.consider(planner.planOf(found));
  }

  private freeHit(week: number, sales: readonly Sale[]): Plan | undefined {
    const sold = [...new Set(sales.filter((sale) => sale.week < week).map(({ id }) => id))].sort();
    const key = [week, ...sold].join();
    if (!this.freeHits.has(key)) {
      const alone = freeHitProblem(this.market.problem, week, sold);
      this.freeHits.set(key, provePlan(this.highs, alone, searchPlans(alone)[0]));
    }
    return this.freeHits.get(key);
  }
}
