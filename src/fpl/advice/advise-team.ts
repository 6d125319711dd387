// From a team and a forecast to advice.

import { InputError } from '../../errors.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import { holdingPlan } from '../plan/build.ts';
import { chipOutlooks } from '../plan/chip-gains.ts';
import type { ManagerConstraint } from '../plan/constraints.ts';
import { applyControls, whyNoPlan } from '../plan/controls/problem.ts';
import { DEFAULT_PLAN_COUNT } from '../plan/controls/weights.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { bestDistinct, type SearchOptions, searchPlans } from '../plan/search/index.ts';
import { type SolveOptions, solve } from '../plan/solve.ts';
import type { Plan, Problem } from '../plan/types.ts';
import type { NamedTransfer, Team } from '../team/types.ts';
import { type Listed, liftedControls, listedPlans, weightsOnly } from './baselines.ts';
import { certaintyOf } from './certainty.ts';
import { comingGameweek } from './coming-gameweek.ts';
import { ratingsAlone } from './control-costs.ts';
import { type FreePlan, freePlanOf, keepFreePlan } from './free-plan.ts';
import { type PlanningOptions, type Prepared, prepare } from './planning.ts';
import { findingsOf, withSmallJson } from './summary.ts';
import { describeTrial, planTrial, squadAfter, type Trial } from './try-move.ts';
import type { Advice, Baselines, SummarisedAdvice, Tried } from './types.ts';

export interface TeamAdviceOptions extends PlanningOptions, Pick<SearchOptions, 'seconds'> {
  /** All of this week's transfers, as the manager has them in mind. The advice then has `tried`. */
  readonly try?: readonly NamedTransfer[];
}

export interface PlanTeamOptions extends TeamAdviceOptions, Pick<SolveOptions, 'prove' | 'signal'> {
  /** Hears of the problem before the search begins. If it gives a promise, the search waits for it. */
  readonly onProblem?: (problem: Problem) => unknown;
  /** Hears of a first plan and, with `seconds` or `prove`, of each better one. */
  readonly onPlan?: (plan: Plan, problem: Problem) => void;
}

type Outlook = Pick<Advice, 'forecast' | 'projections'>;

/** The team's problem and, if controls rule plans out, the same without them. */
interface Problems {
  readonly own: Prepared;
  readonly free?: FreePlan & { readonly lifted: readonly ManagerConstraint[] };
}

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
  const problems = problemsOf(snapshot, forecast, team, options);
  const found = searchPlans(problems.own.problem, firstSearch(problems, options));
  return conclude(snapshot, { forecast, projections: options.projectionReport }, problems, found, options);
}

/** As `adviseTeam`, but `seconds` and `prove` use more threads. */
export async function planTeam(
  snapshot: Snapshot,
  outlook: Outlook,
  team: Team,
  options: PlanTeamOptions,
): Promise<SummarisedAdvice> {
  const problems = problemsOf(snapshot, outlook.forecast, team, options);
  const { problem } = problems.own;
  await options.onProblem?.(problem);
  const onPlan = (plan: Plan): void => options.onPlan?.(plan, problem);
  const { prove, signal } = options;
  const found = await solve(problem, { ...firstSearch(problems, options), prove, signal, onPlan });
  return conclude(snapshot, outlook, problems, found, options);
}

/**
 * Several ideas for this week's transfers, each against the same best plan. One that cannot be made is given as the
 * error that says why.
 */
export function compareIdeas(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  ideas: readonly (readonly NamedTransfer[])[],
  options: Omit<TeamAdviceOptions, 'try'> = {},
): { readonly advice: SummarisedAdvice; readonly ideas: readonly (Tried | InputError)[] } {
  const problems = problemsOf(snapshot, forecast, team, options);
  const found = searchPlans(problems.own.problem, firstSearch(problems, options));
  if (found.length === 0) throw whyNoPlan(problems.own);
  const trials = ideas.map((transfers) => {
    try {
      return planTrial(problems.own, squadAfter(team, snapshot, transfers), found, options);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const made = trials.filter((trial): trial is Trial => !(trial instanceof InputError));
  const advice = adviceOn(snapshot, { forecast }, problems, found, made, options);
  return {
    advice: withSmallJson({ ...advice, ...findingsOf(advice) }),
    ideas: trials.map((trial) => (trial instanceof InputError ? trial : describeTrial(advice, trial))),
  };
}

function problemsOf(snapshot: Snapshot, forecast: Forecast, team: Team, options: TeamAdviceOptions): Problems {
  const controlled = applyControls(snapshot, forecast, team, options.controls, options.settings);
  if (!options.controls) return { own: prepare(controlled) };
  const weights = weightsOnly(options.controls, controlled.problem);
  const uncontrolled = applyControls(snapshot, forecast, team, weights, options.settings);
  const lifted = liftedControls(controlled, uncontrolled);
  if (lifted.length === 0) return { own: prepare(controlled) };
  const free = freePlanOf(uncontrolled, options.iterations);
  return { own: prepare(controlled, free.problem), free: { ...free, lifted } };
}

function searchOptions(
  { planner }: Prepared,
  { iterations, seconds, controls }: TeamAdviceOptions,
): SearchOptions & { readonly count: number } {
  return { planner, iterations, seconds, count: Number(controls?.top ?? DEFAULT_PLAN_COUNT) };
}

/** It goes on from the free plan, so that a control which that plan meets costs nothing. */
function firstSearch({ own, free }: Problems, options: TeamAdviceOptions): ReturnType<typeof searchOptions> {
  return { ...searchOptions(own, options), from: free?.listed?.plans[0] };
}

function conclude(
  snapshot: Snapshot,
  outlook: Outlook,
  problems: Problems,
  found: readonly Plan[],
  options: TeamAdviceOptions,
): SummarisedAdvice {
  const { own } = problems;
  if (found.length === 0) throw whyNoPlan(own);
  const squads = options.try?.length ? [squadAfter(own.problem.team, snapshot, options.try)] : [];
  const trials = squads.map((squad) => planTrial(own, squad, found, options));
  const advice = adviceOn(snapshot, outlook, problems, found, trials, options);
  const [tried] = trials.map((trial) => describeTrial(advice, trial));
  const findings = findingsOf(
    advice,
    trials.map(({ plan }) => plan),
  );
  return withSmallJson({ ...advice, ...findings, ...(tried && { tried }) });
}

/** A tried plan that beats those that were found takes the lead. */
function adviceOn(
  snapshot: Snapshot,
  { forecast, projections }: Outlook,
  problems: Problems,
  found: readonly Plan[],
  trials: readonly Trial[],
  options: TeamAdviceOptions,
): Advice {
  const [better] = trials
    .filter(({ plan }) => plan.objective > found[0].objective)
    .sort((one, other) => other.plan.objective - one.plan.objective);
  const own = better?.prepared ?? problems.own;
  const { problem, free, planner } = own;
  const { team } = problem;
  const ranked = better ? bestDistinct(problem, [better.plan, ...found]) : found;
  const listed = listedPlans(problem, ranked, searchOptions(own, options));
  if (!problems.free && trials.length === 0 && isDefaultSearch(options))
    keepFreePlan({ problem, listed }, options.iterations);
  const planned = {
    snapshot,
    gameweek: comingGameweek(snapshot),
    forecast,
    ...(projections && { projections }),
    team,
    problem,
    holding: team.squad.length > 0 ? withFinalPicks(free, holdingPlan(free), forecast) : null,
    plans: listed.plans.map((plan) => withFinalPicks(problem, plan, forecast)),
    chips: chipOutlooks(problem, listed.plans[0], planner),
  };
  const baselines = baselinesOf(planned, { ...problems, own }, listed, options);
  return { ...planned, certainty: certaintyOf(planned), baselines };
}

function isDefaultSearch({ seconds, prove, controls }: PlanTeamOptions): boolean {
  return seconds === undefined && !prove && Number(controls?.top ?? DEFAULT_PLAN_COUNT) === DEFAULT_PLAN_COUNT;
}

function baselinesOf(
  { forecast, holding }: Pick<Advice, 'forecast' | 'holding'>,
  { own, free }: Problems,
  listed: Listed,
  { iterations }: TeamAdviceOptions,
): Baselines {
  if (!free) return { rolling: listed.rolling && withFinalPicks(own.problem, listed.rolling, forecast), free: null };
  if (!free.listed) return { rolling: holding, free: null };
  const { problem, lifted } = free;
  const { plans, rolling } = free.listed;
  return {
    rolling: rolling && withFinalPicks(problem, rolling, forecast),
    free: {
      plan: withFinalPicks(problem, plans[0], forecast),
      lifted: lifted.map(({ label }) => label),
      ...(lifted.length > 1 && { alone: ratingsAlone(lifted, problem, plans[0], { iterations }) }),
      keptChipValues: problem.keptChipValues,
    },
  };
}
