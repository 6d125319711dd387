import { InputError, PitchwallError } from '../errors.ts';
import { sumBy } from '../math/statistics.ts';
import { type ForecastOptions, forecast } from './forecast/index.ts';
import type { Forecast } from './forecast/types.ts';
import { holdingPlan } from './plan/build.ts';
import { checked } from './plan/check.ts';
import { teamProblem } from './plan/problem.ts';
import { DEFAULT_ITERATIONS, type SearchOptions, searchPlans } from './plan/search/index.ts';
import type { Plan, PlanSettings, Problem } from './plan/types.ts';
import type { Rules } from './rules/types.ts';
import type { Gameweek, Snapshot } from './snapshot.ts';
import type { FplSource } from './source.ts';
import { teamFromFile } from './team/file.ts';
import { teamFromEntry } from './team/from-entry.ts';
import type { TeamReference } from './team/reference.ts';
import type { Team } from './team/types.ts';

export interface AdviceOptions extends ForecastOptions, Omit<SearchOptions, 'chips'> {
  /** Replaces the planner's default weights and limits. */
  readonly settings?: Partial<PlanSettings>;
}

export interface Advice {
  readonly snapshot: Snapshot;
  /** The gameweek advised for, with its deadline. */
  readonly gameweek: Gameweek;
  readonly forecast: Forecast;
  readonly team: Team;
  /** The present squad kept to the end of the horizon; null if there is no squad yet. */
  readonly holding: Plan | null;
  /** Best first, each with different moves this week. Unless transfers are unlimited, one of them makes none. */
  readonly plans: readonly Plan[];
}

/** Forecasts further ahead than this say too little to plan on. */
export const LONGEST_HORIZON = 12;
export const DEFAULT_PLAN_COUNT = 3;

/** The share of the search that goes to the plan with no move this week. */
const WAITING_SHARE = 0.15;

/** The best moves for the next deadline, for a team's id or its saved file. */
export async function advise(
  source: FplSource,
  reference: TeamReference,
  options: AdviceOptions = {},
): Promise<Advice> {
  checkHorizon(options.horizon);
  const snapshot = await source.snapshot();
  const { id: gameweek } = comingGameweek(snapshot);
  const team =
    typeof reference === 'number'
      ? teamFromEntry(await source.entry(reference), snapshot, gameweek)
      : teamFromFile(reference, snapshot, gameweek);
  // While a free hit is active, the squad that will return is not known.
  const horizon = team.activeChip === 'fh' ? 1 : options.horizon;
  return adviseTeam(snapshot, forecast(snapshot, { ...options, horizon }), team, options);
}

/** The best moves for a team on a given forecast. */
export function adviseTeam(snapshot: Snapshot, forecast: Forecast, team: Team, options: AdviceOptions = {}): Advice {
  const problem = teamProblem(snapshot, forecast, team, options.settings);
  const holding = team.squad.length > 0 ? checked(problem, holdingPlan(problem)) : null;
  const { seed, count = DEFAULT_PLAN_COUNT, iterations = DEFAULT_ITERATIONS, seconds } = options;
  const effort = (share: number): SearchOptions => ({
    seed,
    iterations: iterations * share,
    seconds: seconds && seconds * share,
  });
  const found = searchPlans(problem, { ...effort(1 - WAITING_SHARE), count });
  if (found.length === 0) throw new PitchwallError('No legal squad fits the budget. Check the bank and the prices.');
  const waiting = holding ? searchPlans(withoutMovesNow(problem), effort(WAITING_SHARE)) : [];
  const plans = bestByFirstSquad([...found, ...waiting.filter(waits)]).filter(
    (plan, rank) => rank < count || waits(plan),
  );
  return { snapshot, gameweek: comingGameweek(snapshot), forecast, team, holding, plans };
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

function withoutMovesNow(problem: Problem): Problem {
  const noTransferGameweeks = [problem.gameweeks[0], ...problem.settings.noTransferGameweeks];
  return { ...problem, settings: { ...problem.settings, noTransferGameweeks } };
}

function waits({ weeks }: Plan): boolean {
  return weeks[0].in.length === 0;
}

function bestByFirstSquad(plans: readonly Plan[]): Plan[] {
  const squadOf = ({ weeks }: Plan): string => weeks[0].squad.toSorted().join();
  return plans
    .toSorted((first, second) => second.objective - first.objective)
    .filter((plan, rank, ranked) => ranked.findIndex((other) => squadOf(other) === squadOf(plan)) === rank);
}
