// From plans to what a manager is told. Nothing here searches: it is a pure function of an advice's plans.

import { capitalised, counted, fixed, pounds } from '../../format.ts';
import { round, sumBy } from '../../math/statistics.ts';
import type { ControlsCost, NextBest, Summary } from '../../summary.ts';
import { keptValue } from '../plan/schedule.ts';
import type { Plan } from '../plan/types.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import type { Rules } from '../rules/types.ts';
import { assumptionsOf } from './assumptions.ts';
import { captainShortlist } from './captains.ts';
import { chanceOfBeating, whyTransfers } from './certainty.ts';
import { describeMove } from './describe-move.ts';
import { chipsKeptFor } from './kept-for.ts';
import { rolls, waits } from './planning.ts';
import { priceRisk } from './prices.ts';
import type { Advice, Baselines, Comparison, Findings, Margin, Move } from './types.ts';

type Planned = Advice & { readonly baselines: Baselines };

/** A lead in the rating below this is within the forecast's and the search's error. */
const CLOSE_CALL = 1;

/** @param others Further plans whose players should be named. */
export function findingsOf(advice: Advice, others: readonly Plan[] = []): Findings {
  const { plans, team, holding, problem } = advice;
  const baselines = advice.baselines ?? { rolling: plans.find((plan) => rolls(plan, team)) ?? holding, free: null };
  const planned = { ...advice, baselines };
  const comparisons = plans.map((plan) => compare(planned, plan));
  const weeks = [...plans, ...others, holding, baselines.rolling, baselines.free?.plan].flatMap(
    (plan) => plan?.weeks ?? [],
  );
  const named = new Set(weeks.flatMap(({ squad }) => squad));
  const players = problem.players.filter(({ id }) => named.has(id));
  return {
    summary: summarise(planned, comparisons),
    comparisons,
    baselines,
    captains: captainShortlist(advice),
    players: Object.fromEntries(players.map(({ points, risk, ...player }) => [player.id, player])),
  };
}

/** Keeps the snapshot and forecast, which run to tens of megabytes, out of an advice's JSON. Copies still have them. */
export function withSmallJson<Given extends Advice>(advice: Given): Given {
  const toJSON = (): object => ({ ...advice, snapshot: undefined, forecast: undefined });
  return Object.defineProperty(advice, 'toJSON', { value: toJSON });
}

/** A plan's expected points after hits, not discounted, over its first `weeks` or all of them. */
export function netPoints(plan: Plan, { hitCost }: Rules, weeks: number = plan.weeks.length): number {
  return sumBy(plan.weeks.slice(0, weeks), ({ expectedPoints, hits }) => expectedPoints - hitCost * hits);
}

/** Rounded, and never minus zero, so that it is the same after a trip through JSON. */
export function difference(one: number, other: number): number {
  return round(one - other, 6) || 0;
}

/** A plan's objective on the baselines' scale: a control on a chip also changes what keeping that chip is worth. */
function freeRating({ problem, baselines: { free } }: Planned, plan: Plan): number {
  if (!free) return plan.objective;
  const chips = plan.weeks.map(({ chip }) => chip);
  const freeProblem = { ...problem, keptChipValues: free.keptChipValues };
  return plan.objective - keptValue(problem, chips) + keptValue(freeProblem, chips);
}

function compare(advice: Planned, plan: Plan): Comparison {
  const { plans, problem, holding, baselines } = advice;
  const { rules } = problem;
  const over = (other: Plan | null, rating = plan.objective): Margin | null =>
    other && {
      rating: difference(rating, other.objective),
      points: difference(netPoints(plan, rules), netPoints(other, rules)),
      now: difference(netPoints(plan, rules, 1), netPoints(other, rules, 1)),
    };
  return {
    move: describeMove(plan, problem, plans[0]),
    points: netPoints(plan, rules),
    behind: difference(plans[0].objective, plan.objective),
    overRolling: over(baselines.rolling, freeRating(advice, plan)),
    overWaiting: over(plans.find(waits) ?? holding),
    overHolding: over(holding),
  };
}

function summarise(advice: Planned, [first, second]: readonly Comparison[]): Summary<Move> {
  const { gameweek, plans, team, baselines } = advice;
  const [decision] = plans;
  const isRolling = rolls(decision, team);
  const margin = isRolling ? { rating: 0, now: 0 } : first.overRolling;
  const rival = isRolling ? null : baselines.rolling;
  const risk = priceRisk(advice.snapshot, team, decision.weeks[0]);
  return {
    occasion: `Gameweek ${gameweek.id}`,
    deadline: gameweek.deadline,
    decision: first.move,
    gain: margin && { baseline: 'rolling', points: margin.rating, now: margin.now, horizon: decision.weeks.length },
    nextBest: nextBestOf(advice, first, second),
    chance: rival && margin && round(chanceOfBeating(advice, decision, rival, margin.rating), 6),
    why: [why(advice, first), ...givenBack(advice), ...chipsKeptFor(advice)].join(' '),
    controls: controlsCost(advice),
    ...(risk && { warnings: [risk.sentence] }),
    assumptions: assumptionsOf(advice),
  };
}

/** The second plan, or rolling if that is closer: the plans leave it out where a chip does better on the same squad. */
function nextBestOf(advice: Planned, first: Comparison, second: Comparison | undefined): NextBest<Move> | null {
  const { plans, team, problem, baselines } = advice;
  const { rolling, free } = baselines;
  let next: Pick<Comparison, 'move' | 'behind'> | undefined = second;
  if (rolling && first.overRolling && !free && !plans.some((plan) => rolls(plan, team))) {
    const behind = first.overRolling.rating;
    if (!next || behind < next.behind) next = { move: describeMove(rolling, problem), behind };
  }
  return next ? { move: next.move, behind: next.behind, close: Math.abs(next.behind) < CLOSE_CALL } : null;
}

function controlsCost(advice: Planned): ControlsCost<Move> | null {
  const { free } = advice.baselines;
  if (!free) return null;
  const [decision] = advice.plans;
  const labels = free.lifted.map(capitalised);
  const together = freeRating(advice, decision);
  const costAt = (rating: number): number => Math.max(0, difference(free.plan.objective, rating));
  // The decision meets every control, so none alone can cost more than all together.
  const alone = (index: number): number => Math.max(free.alone?.[index] ?? together, together);
  return {
    labels,
    cost: costAt(together),
    each: labels.map((label, index) => ({ label, cost: costAt(alone(index)) })),
    freeMove: describeMove(free.plan, advice.problem, decision),
  };
}

/** What a wildcard or free hit does to the transfers that were already made. */
function givenBack({ team: { spent }, plans: [{ weeks }] }: Advice): string[] {
  if (!spent) return [];
  const hit = spent.hitPoints > 0 && `your ${spent.hitPoints}-point hit`;
  if (weeks[0].chip === 'wc') return hit ? [`The wildcard also cancels ${hit}, which counts in its gain.`] : [];
  if (weeks[0].chip !== 'fh') return [];
  const undone = hit ? `the transfers that you have made, and ${hit}` : 'the transfers that you have made';
  return [`The free hit also undoes ${undone}; the later weeks suppose that you make them again.`];
}

function why(advice: Planned, { points, overRolling }: Comparison): string {
  const { plans, chips, baselines } = advice;
  const [decision] = plans;
  const [{ chip, bank, gameweek }] = decision.weeks;
  const horizon = counted(decision.weeks.length, 'gameweek');
  if (!overRolling) return `These 15 should score ${fixed(points)} over ${horizon}, and leave ${pounds(bank)} unspent.`;
  const outlook = chips.find((each) => each.chip === chip && each.firstGameweek <= gameweek);
  const added = chip === 'bb' || chip === 'tc' ? outlook?.gains[0] : null;
  const boost = chip && added ? `The ${CHIP_NAMES[chip]} should add ${fixed(added)} points` : null;
  if (!waits(decision)) {
    // Where controls force a poor move, the summary gives their cost, and no verdict on the move is needed.
    const transfers = whyTransfers(advice, decision, overRolling.rating < 0 ? null : overRolling.rating);
    return boost ? `${boost}; ${transfers.replace(/^The /, 'the ')}` : transfers;
  }
  if (boost) return `${boost}, with no transfer needed.`;
  const move = plans.find((plan) => !waits(plan));
  if (move) return whyTransfers(advice, move, move.objective - decision.objective);
  const reason = baselines.free ? 'Within your controls, no' : 'No';
  return `${reason} transfer improves on a squad that should score ${fixed(points)} over ${horizon}.`;
}
