import type { Certainty } from '../../confidence.ts';
import { InputError, PitchwallError } from '../../errors.ts';
import { sumBy } from '../../math/statistics.ts';
import { DEFAULT_HORIZON } from '../data/calendar.ts';
import type { Gameweek, Snapshot } from '../data/snapshot.ts';
import type { FplSource } from '../data/source.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { mixProjections, type ProjectionOptions, type ProjectionReport } from '../forecast/projections/mix.ts';
import type { Forecast } from '../forecast/types.ts';
import { holdingPlan } from '../plan/build.ts';
import { type ChipOutlook, chipOutlooks } from '../plan/chip-gains.ts';
import { wantedPlayers } from '../plan/controls/demands.ts';
import { type Posed, whyNoPlan } from '../plan/controls/problem.ts';
import { checkControls } from '../plan/controls/schema.ts';
import { DEFAULT_PLAN_COUNT } from '../plan/controls/weights.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import { type SolveOptions, solve } from '../plan/solve.ts';
import type { Plan, Problem } from '../plan/types.ts';
import type { Rules } from '../rules/types.ts';
import { teamFromFile } from '../team/file.ts';
import { teamFromEntry } from '../team/from-entry.ts';
import { idInSeason, type RememberedTeam } from '../team/memory.ts';
import { isSavedTeam, type TeamReference } from '../team/reference.ts';
import type { Team } from '../team/types.ts';
import { certaintyOf } from './certainty.ts';
import { type PlanningOptions, prepare, shortlist, waitingProblem, waits } from './planning.ts';

export interface TeamAdviceOptions extends PlanningOptions, Pick<SearchOptions, 'seconds'> {}

export interface AdviceOptions
  extends ForecastOptions,
    ProjectionOptions,
    TeamAdviceOptions,
    Pick<SolveOptions, 'prove' | 'signal'> {
  /** Hears of the problem before the search begins. If it gives a promise, the search waits for it. */
  readonly onProblem?: (problem: Problem) => unknown;
  /** Hears of a first plan and, with `seconds` or `prove`, of each better one. */
  readonly onPlan?: (plan: Plan, problem: Problem) => void;
}

export interface Advice {
  readonly snapshot: Snapshot;
  /** The gameweek advised for, with its deadline. */
  readonly gameweek: Gameweek;
  readonly forecast: Forecast;
  /** What became of the user's projections, if there were any. They are already in `forecast`. */
  readonly projections?: ProjectionReport;
  readonly team: Team;
  /** What the plans solve. */
  readonly problem: Problem;
  /** The present squad kept to the end of the horizon, whatever the controls; null if there is no squad yet. */
  readonly holding: Plan | null;
  /** Best first, each with different moves this week. If the controls and chips allow it, one makes none. */
  readonly plans: readonly Plan[];
  /** The chips that can be played within the horizon. */
  readonly chips: readonly ChipOutlook[];
  /** The best move against holding; null for a first squad, and if no plan makes a transfer. */
  readonly certainty: Certainty | null;
}

/** Forecasts further ahead than this say too little to plan on. */
export const LONGEST_HORIZON = 12;

/** The search's share for the plan with no move. It is what a move is judged against, so skimping would flatter moves. */
const WAITING = { share: 0.3, mostSeconds: 1 };

/** Under a second. On three real teams, five times as many moves add under a point to the rating of eight weeks. */
const ITERATIONS = 300_000;

/**
 * The best moves for the next deadline, for a team's id, its saved file or the remembered team.
 * @throws {InputError} for a wrong option or file; a `ConflictError` if no plan meets the controls.
 */
export async function advise(
  source: FplSource,
  reference: TeamReference | RememberedTeam,
  options: AdviceOptions = {},
): Promise<Advice> {
  checkHorizon(options.horizon);
  const controls = checkControls(options.controls ?? {});
  if (typeof reference === 'number') await source.checkTeam?.(reference);
  const snapshot = await source.snapshot();
  const team = await teamOf(source, reference, snapshot);
  // While a free hit is active, the squad that will return is not known.
  const horizon = team.activeChip === 'fh' ? 1 : options.horizon;
  const needed = [...team.squad.map(({ id }) => id), ...wantedPlayers(snapshot, controls)];
  const outlook = forecastWith(snapshot, { ...options, horizon }, needed);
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
  return { ...conclude(snapshot, outlook.forecast, prepared, found, options), ...outlook };
}

/** The best moves for a team on a given forecast, by search alone and without leaving this thread. */
export function adviseTeam(
  snapshot: Snapshot,
  forecast: Forecast,
  team: Team,
  options: TeamAdviceOptions = {},
): Advice {
  const prepared = prepare(snapshot, forecast, team, options);
  return conclude(snapshot, forecast, prepared, searchPlans(prepared.problem, leadingEffort(options)), options);
}

/** The model's forecast with the user's projections, if any. Used alone, they also end the default horizon. */
export function forecastWith(
  snapshot: Snapshot,
  options: ForecastOptions & ProjectionOptions,
  needed: readonly number[] = [],
): Pick<Advice, 'forecast' | 'projections'> {
  const { projections: file, projectionsWeight: weight = 1 } = options;
  if (!file) return { forecast: forecast(snapshot, options) };
  const covered = Math.max(...file.gameweeks) - comingGameweek(snapshot).id + 1;
  const shortened = weight === 1 && covered >= 1 && covered < DEFAULT_HORIZON ? covered : undefined;
  const ours = forecast(snapshot, { ...options, horizon: options.horizon ?? shortened });
  const mixed = mixProjections(snapshot, ours, file, { weight, needed });
  return { forecast: mixed.forecast, projections: mixed.report };
}

/** The best of the advice's plans that makes no transfer this week. */
export function waitingPlan({ plans }: Advice): Plan | undefined {
  return plans.find(waits);
}

/** A plan's expected points after hits, not discounted, over its first `weeks` or all of them. */
export function netPoints(plan: Plan, { hitCost }: Rules, weeks: number = plan.weeks.length): number {
  return sumBy(plan.weeks.slice(0, weeks), ({ expectedPoints, hits }) => expectedPoints - hitCost * hits);
}

/** @throws {PitchwallError} once the season's last deadline has passed. */
export function comingGameweek({ gameweeks, nextGameweek, season }: Snapshot): Gameweek {
  const gameweek = gameweeks.find(({ id }) => id === nextGameweek);
  if (gameweek) return gameweek;
  throw new PitchwallError(
    `The ${season} season has no deadline left. Look back with --now and a date in it, or run "pitchwall fpl squad" when the new game opens in July.`,
  );
}

export function checkHorizon(horizon: number | undefined): void {
  if (horizon === undefined || horizon <= LONGEST_HORIZON) return;
  throw new InputError(`--horizon: ${horizon} gameweeks is too far to plan. Give ${LONGEST_HORIZON} or fewer.`);
}

async function teamOf(source: FplSource, reference: TeamReference | RememberedTeam, snapshot: Snapshot): Promise<Team> {
  const { id: gameweek } = comingGameweek(snapshot);
  if (isSavedTeam(reference)) return teamFromFile(reference, snapshot, gameweek);
  const id = typeof reference === 'number' ? reference : idInSeason(reference, snapshot.season);
  return teamFromEntry(await source.entry(id), snapshot, gameweek);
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

/** The best plan with no transfer this week. It shares the bound of the best of all. */
function searchWaiting(problem: Problem, best: Plan, options: TeamAdviceOptions): Plan[] {
  const { seed, iterations = ITERATIONS, seconds } = options;
  const waiting = waitingProblem(problem);
  if (!waiting || waits(best)) return [];
  const effort = { seed, iterations: iterations * WAITING.share, seconds: seconds && waitingSeconds(seconds) };
  return searchPlans(waiting, effort)
    .filter(waits)
    .map((plan) => ({ ...plan, bound: best.bound }));
}

function conclude(
  snapshot: Snapshot,
  forecast: Forecast,
  prepared: Posed,
  found: readonly Plan[],
  options: TeamAdviceOptions,
): Advice {
  if (found.length === 0) throw whyNoPlan(prepared);
  const { problem, free } = prepared;
  const { team } = problem;
  const plans = shortlist([...found, ...searchWaiting(problem, found[0], options)], leadingEffort(options).count);
  const advice = {
    snapshot,
    gameweek: comingGameweek(snapshot),
    forecast,
    team,
    problem,
    holding: team.squad.length > 0 ? withFinalPicks(free, holdingPlan(free), forecast) : null,
    plans: plans.map((plan) => withFinalPicks(problem, plan, forecast)),
    chips: chipOutlooks(problem, plans[0]),
  };
  return { ...advice, certainty: certaintyOf(advice) };
}
