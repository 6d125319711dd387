// The best plan that starts with a manager's own transfers, and how it compares with the best of all.

import { InputError } from '../../errors.ts';
import { counted, fixed, listed } from '../../format.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { ConflictError } from '../plan/conflicts.ts';
import type { ManagerConstraint } from '../plan/constraints.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { planStartingWith, type SearchOptions } from '../plan/search/index.ts';
import { Planner } from '../plan/search/planner.ts';
import type { Plan, PlanWeek, Problem } from '../plan/types.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import { hitsTaken } from '../rules/transfers.ts';
import { checkTransfers, transferWeek } from '../team/corrections.ts';
import { checkAffordable, isBuyable, trade } from '../team/moves.ts';
import type { NamedTransfer, Team } from '../team/types.ts';
import { whyTransfers } from './certainty.ts';
import { describeMove, nameIn } from './describe-move.ts';
import { type Prepared, waits } from './planning.ts';
import { priceRisk } from './prices.ts';
import { difference, netPoints } from './summary.ts';
import type { Advice, Tried } from './types.ts';

/** A plan, with the problem in which it is legal. */
export interface Trial {
  readonly plan: Plan;
  readonly prepared: Prepared;
}

/** A gap that prints as 0.0. */
const NEGLIGIBLE = 0.05;

/**
 * The squad that some transfers lead to.
 * @throws {InputError} with the reason why the game would refuse them.
 */
export function squadAfter(team: Team, snapshot: Snapshot, transfers: readonly NamedTransfer[]): number[] {
  // A move that has yet to be made has today's prices.
  const named = checkTransfers(transfers, 'try').map((transfer) => ({ out: transfer.out, in: transfer.in }));
  const traded = trade(team, snapshot, named, 'try');
  const gone = traded.transfers.find((transfer) => !isBuyable(transfer.in));
  if (gone)
    throw new InputError('try', `${gone.in.name} has left his club or may not play for it`, 'Buy someone else.');
  checkAffordable(traded, team, 'try', 'Buy someone cheaper, or add a transfer that frees the money.');
  return traded.squad.map(({ id }) => id);
}

/**
 * The best plan with this squad in its first week. The manager asked for these transfers by name, so they may take more
 * hits than his weekly limit, unless that is none.
 * @param known Plans of the same problem, of which one may already start so.
 * @throws {InputError} if his controls rule the squad out.
 */
export function planTrial(
  own: Prepared,
  squad: readonly number[],
  known: readonly Plan[],
  { iterations }: SearchOptions,
): Trial {
  const { team, gameweeks, rules, settings } = own.problem;
  const held = team.squad.map(({ id }) => id);
  const moves = { in: squad.filter((id) => !held.includes(id)), out: held.filter((id) => !squad.includes(id)) };
  const hits = hitsTaken(transferWeek(team, gameweeks[0], moves.in.length), rules);
  const isOverLimit = settings.maxHitsPerWeek > 0 && hits > settings.maxHitsPerWeek;
  const prepared = isOverLimit ? withHitLimit(own, hits) : own;
  const found = planStartingWith(prepared.problem, squad, {
    iterations,
    planner: isOverLimit ? undefined : own.planner,
  });
  const same = known.filter(({ weeks }) => squad.every((id) => weeks[0].squad.includes(id)));
  const [plan] = [...same, ...(found ? [found] : [])].sort((one, other) => other.objective - one.objective);
  if (plan) return { plan, prepared };

  const against = own.constraints.filter((each) => rulesOut(each, { ...moves, squad, hits, gameweek: gameweeks[0] }));
  if (against.length > 0) throw new ConflictError([{ label: 'the move that you tried' }, against[0]]);
  throw new InputError('try', 'no plan that starts so meets your controls', 'Drop one of them, or try another move.');
}

function withHitLimit(own: Prepared, maxHitsPerWeek: number): Prepared {
  const problem = { ...own.problem, settings: { ...own.problem.settings, maxHitsPerWeek } };
  return { ...own, problem, planner: new Planner(problem) };
}

function rulesOut(
  { locked, banned, booked, pinned, held, maxHits, maxTotalHits }: ManagerConstraint,
  week: Pick<PlanWeek, 'gameweek' | 'in' | 'out' | 'squad' | 'hits'>,
): boolean {
  const { gameweek, squad, hits } = week;
  if (locked !== undefined) return !squad.includes(locked);
  if (banned !== undefined) return squad.includes(banned);
  if (booked) return booked.gameweek === gameweek && !week[booked.direction].includes(booked.id);
  if (pinned) return pinned.gameweek === gameweek && squad.includes(pinned.id) !== pinned.owned;
  if (held !== undefined) return held === gameweek && week.in.length > 0;
  return hits > 0 && (maxHits === 0 || hits > (maxTotalHits ?? Infinity));
}

/** A tried plan beside the advice's best, which it does not beat. */
export function describeTrial(advice: Advice, trial: Trial): Tried {
  const { problem, plans, forecast } = advice;
  const plan = withFinalPicks(trial.prepared.problem, trial.plan, forecast);
  const [best] = plans;
  const net = ({ expectedPoints, hits }: PlanWeek): number => expectedPoints - problem.rules.hitCost * hits;
  const behind = difference(best.objective, plan.objective);
  const byWeek = plan.weeks.map((week, index) => {
    const [points, bestPoints] = [net(week), net(best.weeks[index])];
    return { gameweek: week.gameweek, points, bestPoints, behind: difference(bestPoints, points) };
  });
  const why = [
    !waits(plan) && whyTransfers(advice, plan, null),
    behind < NEGLIGIBLE ? 'No plan is better.' : againstBest(problem, plan, best),
    boughtBack(problem, plan),
    priceRisk(advice.snapshot, advice.team, plan.weeks[0])?.sentence,
  ];
  return {
    objective: plan.objective,
    behind,
    weeks: plan.weeks,
    move: describeMove(plan, problem),
    points: netPoints(plan, problem.rules),
    byWeek,
    why: why.filter(Boolean).join(' '),
  };
}

/** What makes up the gap in the rating: points first, then the hits, transfers and chips that they took. */
function againstBest(problem: Problem, plan: Plan, best: Plan): string {
  const { rules } = problem;
  const gap = (measure: (each: Plan) => number): number => measure(plan) - measure(best);
  const points = gap((each) => netPoints(each, rules));
  const now = gap((each) => netPoints(each, rules, 1));
  const hits = gap(({ weeks }) => rules.hitCost * sumBy(weeks, (week) => week.hits));
  const saved = gap(({ weeks }) => weeks[1]?.freeTransfers ?? 0);
  const spent = plan.weeks.flatMap(({ chip }) => (chip && best.weeks.every((week) => week.chip !== chip) ? chip : []));
  const later = plan.weeks.length > 1 && ` and ${moreOrFewer(points)} over ${counted(plan.weeks.length, 'gameweek')}`;
  const costs = [
    hits > 0 && `pays ${hits} more in hits`,
    saved < 0 && `has ${counted(-saved, 'free transfer')} fewer next week`,
    spent.length > 0 && `uses up the ${listed(spent.map((chip) => CHIP_NAMES[chip]))}`,
  ].filter((cost) => cost !== false);
  return [
    `Against the best plan it scores ${moreOrFewer(now)} this gameweek${later || ''}.`,
    costs.length > 0 && `It ${listed(costs)}.`,
    points > -NEGLIGIBLE && 'It rates lower as nearer weeks count for more, and so do what is saved and the bench.',
  ]
    .filter(Boolean)
    .join(' ');
}

function moreOrFewer(points: number): string {
  return Math.abs(points) < NEGLIGIBLE ? 'the same' : `${fixed(Math.abs(points))} ${points < 0 ? 'fewer' : 'more'}`;
}

/** Says so if a player who is sold now is bought again later. */
function boughtBack(problem: Problem, { weeks: [first, ...later] }: Plan): string | undefined {
  for (const week of later.filter(({ chip }) => chip !== 'fh')) {
    const back = week.in.find((id) => first.out.includes(id));
    if (back !== undefined) return `The plan buys ${nameIn(problem, back)} back in GW${week.gameweek}.`;
  }
  return undefined;
}
