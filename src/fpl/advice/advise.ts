import { inspect } from 'node:util';
import { InputError, PitchwallError } from '../../errors.ts';
import { DEFAULT_HORIZON } from '../data/calendar.ts';
import type { Gameweek, Snapshot } from '../data/snapshot.ts';
import type { FplSource } from '../data/source.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { mixProjections, type ProjectionOptions } from '../forecast/projections/mix.ts';
import type { Forecast } from '../forecast/types.ts';
import { holdingPlan } from '../plan/build.ts';
import { chipOutlooks } from '../plan/chip-gains.ts';
import { applyControls, type ControlledProblem, whyNoPlan } from '../plan/controls/problem.ts';
import { checkControls } from '../plan/controls/schema.ts';
import { wantedPlayers } from '../plan/controls/to-constraints.ts';
import { DEFAULT_PLAN_COUNT } from '../plan/controls/weights.ts';
import { withFinalPicks } from '../plan/final-picks.ts';
import { type SearchOptions, searchPlans } from '../plan/search/index.ts';
import { type SolveOptions, solve } from '../plan/solve.ts';
import type { Plan, Problem } from '../plan/types.ts';
import { teamFromFile } from '../team/file.ts';
import { teamFromEntry } from '../team/from-entry.ts';
import { idInSeason, type RememberedTeam } from '../team/memory.ts';
import { isSavedTeam, readTeamReference, type TeamReference } from '../team/reference.ts';
import type { Team } from '../team/types.ts';
import { liftedControls, rollingPlan, weightsOnly } from './baselines.ts';
import { certaintyOf } from './certainty.ts';
import { type PlanningOptions, prepare, shortlist, waitingProblem, waits } from './planning.ts';
import { findingsOf, withSmallJson } from './summary.ts';
import type { Advice, Baselines, SummarisedAdvice } from './types.ts';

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

/** Forecasts further ahead than this say too little to plan on. */
export const LONGEST_HORIZON = 12;

/** The search's share for the plan with no move. It is what a move is judged against, so skimping would flatter moves. */
const WAITING = { share: 0.3, mostSeconds: 1 };

/** Under a second. On three real teams, five times as many moves add under a point to the rating of eight weeks. */
const ITERATIONS = 300_000;

/**
 * The best moves for the next deadline, for a team's id, the address of one of its pages, its saved file (or that
 * file's path) or the remembered team.
 * @throws {InputError} for a wrong option or file; a `ConflictError` if no plan meets the controls.
 */
export async function advise(
  source: FplSource,
  given: TeamReference | RememberedTeam | string,
  options: AdviceOptions = {},
): Promise<SummarisedAdvice> {
  checkArguments(source, options);
  const reference = await referenceOf(given);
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
  return conclude(snapshot, outlook, prepared, found, options);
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
  const prepared = prepare(snapshot, forecast, team, options);
  const found = searchPlans(prepared.problem, leadingEffort(options));
  return conclude(snapshot, { forecast, projections: options.projectionReport }, prepared, found, options);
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

/** @throws {PitchwallError} once the season's last deadline has passed. */
export function comingGameweek({ gameweeks, nextGameweek, season }: Snapshot): Gameweek {
  const gameweek = gameweeks.find(({ id }) => id === nextGameweek);
  if (gameweek) return gameweek;
  throw new PitchwallError(
    `The ${season} season has no deadline left. Look back with \`now\` and a date in it, or pick a first squad when the new game opens in July.`,
  );
}

export function checkHorizon(horizon: number | undefined): void {
  if (horizon === undefined || horizon <= LONGEST_HORIZON) return;
  throw new InputError('horizon', `${horizon} gameweeks is too far to plan`, `Give ${LONGEST_HORIZON} or fewer.`);
}

/** For callers without types. */
function checkArguments(source: FplSource, options: AdviceOptions): void {
  if (typeof source?.snapshot !== 'function') {
    throw new InputError('source', 'this is not a source of FPL data', 'Give what openFpl() returns.');
  }
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError('options', 'this is not an object', 'Give one such as { horizon: 5 }, or leave it out.');
  }
}

async function referenceOf(given: TeamReference | RememberedTeam | string): Promise<TeamReference | RememberedTeam> {
  if (typeof given === 'string') return readTeamReference(given);
  const isId = (id: unknown): boolean => Number.isInteger(id) && Number(id) > 0;
  if (typeof given === 'object' && given !== null) {
    if (isSavedTeam(given) ? Array.isArray(given.picks) : isId(given.id) && 'season' in given) return given;
  } else if (isId(given)) return readTeamReference(String(given));
  const fix = "Give its id, the address of its Points page, a saved file's path, or what readTeamFile() returns.";
  throw new InputError('team', `${inspect(given, { depth: 0, breakLength: Infinity })} is not a team`, fix);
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
