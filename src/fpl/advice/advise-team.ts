// From a team and a forecast to advice.

import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { holdingPlan } from '../plan/build.ts';
import { chipOutlooks } from '../plan/chip-gains.ts';
import { applyControls, type ControlledProblem, whyNoPlan } from '../plan/controls/problem.ts';
import { DEFAULT_PLAN_COUNT } from '../plan/controls/weights.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import { type SolveOptions, solve } from '../plan/solve.ts';
import type { Plan, Problem } from '../plan/types.ts';
import type { Team } from '../team/types.ts';
import { liftedControls, rollingPlan, weightsOnly } from './baselines.ts';
import { certaintyOf } from './certainty.ts';
import { comingGameweek } from './coming-gameweek.ts';
import { type PlanningOptions, prepare, shortlist, waitingProblem, waits } from './planning.ts';
import { findingsOf, withSmallJson } from './summary.ts';
import type { Advice, Baselines, SummarisedAdvice } from './types.ts';

export interface TeamAdviceOptions extends PlanningOptions, Pick<SearchOptions, 'seconds'> {}

export interface PlanTeamOptions extends TeamAdviceOptions, Pick<SolveOptions, 'prove' | 'signal'> {
  /** Hears of the problem before the search begins. If it gives a promise, the search waits for it. */
  readonly onProblem?: (problem: Problem) => unknown;
  /** Hears of a first plan and, with `seconds` or `prove`, of each better one. */
  readonly onPlan?: (plan: Plan, problem: Problem) => void;
}

/** The search's share for the plan with no move. It is what a move is judged against, so skimping would flatter moves. */
const WAITING = { share: 0.3, mostSeconds: 1 };

/** Under a second. On three real teams, five times as many moves add under a point to the rating of eight weeks. */
const ITERATIONS = 300_000;

/**
 * The best moves for a team on a given forecast, by search alone and without leaving this thread.
 * `projectionReport` tells of any projections that were mixed into the forecast, for the summary's assumptions.
 */
export function adviseTeam(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  options: TeamAdviceOptions & { readonly projectionReport?: Advice['projections'] } = {},
): SummarisedAdvice {
  const prepared = prepare(snapshot, forecast, team, options);
  const found = searchPlans(prepared.problem, leadingEffort(options));
  return conclude(snapshot, { forecast, projections: options.projectionReport }, prepared, found, options);
}

/** As `adviseTeam`, but `seconds` and `prove` use more threads. */
export async function planTeam(
  snapshot: Snapshot,
  outlook: Pick<Advice, 'forecast' | 'projections'>,
  team: Team,
  options: PlanTeamOptions,
): Promise<SummarisedAdvice> {
  const prepared = prepare(snapshot, outlook.forecast, team, options);
  const { problem } = prepared;
  await options.onProblem?.(problem);

  const { seconds, prove, signal } = options;
  const onPlan = (plan: Plan): void => options.onPlan?.(plan, problem);
  // The default effort is over before more threads would have started.
  const lengthy = seconds !== undefined || prove;
  const found = lengthy
    ? await solve(problem, { ...leadingEffort(options), prove, signal, onPlan })
    : searchPlans(problem, leadingEffort(options));
  if (!lengthy && found.length > 0) onPlan(found[0]);
  return conclude(snapshot, outlook, prepared, found, options);
}

function leadingEffort(options: TeamAdviceOptions): SearchOptions & { readonly count: number } {
  const { seed, iterations = ITERATIONS, seconds, controls } = options;
  return {
    seed,
    iterations: Math.ceil(iterations * (1 - WAITING.share)),
    seconds: seconds && seconds - waitingSeconds(seconds),
    count: Number(controls?.top ?? DEFAULT_PLAN_COUNT),
  };
}

function waitingSeconds(seconds: number): number {
  return Math.min(seconds * WAITING.share, WAITING.mostSeconds);
}

function waitingEffort({ seed, iterations = ITERATIONS, seconds }: TeamAdviceOptions): SearchOptions {
  return { seed, iterations: iterations * WAITING.share, seconds: seconds && waitingSeconds(seconds) };
}

/** The best plan with no transfer this week. It shares the bound of the best of all. */
function searchWaiting(problem: Problem, best: Plan, options: TeamAdviceOptions): Plan[] {
  const waiting = waitingProblem(problem);
  if (!waiting || waits(best)) return [];
  return searchPlans(waiting, waitingEffort(options))
    .filter(waits)
    .map((plan) => ({ ...plan, bound: best.bound }));
}

/** The plans to list: those found, and the best with no transfer. */
function listedPlans(problem: Problem, found: readonly Plan[], options: TeamAdviceOptions): Plan[] {
  return shortlist([...found, ...searchWaiting(problem, found[0], options)], leadingEffort(options).count);
}

/** With controls, the team is planned again without them, as it would be by default. */
function searchBaselines(
  advice: Omit<Advice, 'certainty'>,
  controlled: ControlledProblem,
  options: TeamAdviceOptions,
): Baselines {
  const { snapshot, forecast, team, plans } = advice;
  const controls = weightsOnly(options.controls ?? {}, controlled.problem);
  const lifted = liftedControls(controlled, applyControls(snapshot, forecast, team, controls, options.settings));
  const rollingOf = (problem: Problem, known: readonly Plan[], effort: TeamAdviceOptions): Plan | null => {
    const rolling = rollingPlan(problem, known, waitingEffort(effort));
    return rolling && withFinalPicks(problem, rolling, forecast);
  };
  if (lifted.length === 0) return { rolling: rollingOf(controlled.problem, plans, options), free: null };

  const freely = { ...options, controls, seconds: undefined };
  const { problem } = prepare(snapshot, forecast, team, freely);
  const found = searchPlans(problem, leadingEffort(freely));
  if (found.length === 0) return { rolling: advice.holding, free: null };
  const freePlans = listedPlans(problem, found, freely);
  const plan = withFinalPicks(problem, freePlans[0], forecast);
  return {
    rolling: rollingOf(problem, freePlans, freely),
    free: { plan, lifted, keptChipValues: problem.keptChipValues },
  };
}

function conclude(
  snapshot: Snapshot,
  { forecast, projections }: Pick<Advice, 'forecast' | 'projections'>,
  prepared: ControlledProblem,
  found: readonly Plan[],
  options: TeamAdviceOptions,
): SummarisedAdvice {
  if (found.length === 0) throw whyNoPlan(prepared);
  const { problem, free } = prepared;
  const { team } = problem;
  const plans = listedPlans(problem, found, options);
  const planned = {
    snapshot,
    gameweek: comingGameweek(snapshot),
    forecast,
    ...(projections && { projections }),
    team,
    problem,
    holding: team.squad.length > 0 ? withFinalPicks(free, holdingPlan(free), forecast) : null,
    plans: plans.map((plan) => withFinalPicks(problem, plan, forecast)),
    chips: chipOutlooks(problem, plans[0]),
  };
  const advice = {
    ...planned,
    certainty: certaintyOf(planned),
    baselines: searchBaselines(planned, prepared, options),
  };
  return withSmallJson({ ...advice, ...findingsOf(advice) });
}
