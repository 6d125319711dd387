import { inspect } from 'node:util';
import { InputError } from '../../errors.ts';
import { DEFAULT_HORIZON } from '../data/calendar.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { FplSource } from '../data/source.ts';
import { type ForecastOptions, forecast } from '../forecast/index.ts';
import { placeFixtures } from '../forecast/overrides.ts';
import { mixProjections, type ProjectionOptions } from '../forecast/projections/mix.ts';
import { checkControls } from '../plan/controls/schema.ts';
import { wantedPlayers } from '../plan/controls/to-constraints.ts';
import { checkCorrections } from '../team/corrections.ts';
import { currentTeam } from '../team/current.ts';
import { isSavedTeam, readTeamReference, type TeamReference } from '../team/reference.ts';
import { type Corrections, horizonFor, type RememberedTeam } from '../team/types.ts';
import { type PlanTeamOptions, planTeam } from './advise-team.ts';
import { comingGameweek } from './coming-gameweek.ts';
import { squadAfter } from './try-move.ts';
import type { Advice, SummarisedAdvice } from './types.ts';

export { adviseTeam, type TeamAdviceOptions } from './advise-team.ts';
export { comingGameweek } from './coming-gameweek.ts';

export interface OutlookOptions extends ForecastOptions, ProjectionOptions {
  /** Called in place of `forecast`, such as to keep its results. */
  readonly forecaster?: typeof forecast;
}

export interface AdviceOptions extends OutlookOptions, PlanTeamOptions, Corrections {}

/** Forecasts further ahead than this say too little to plan on. */
export const LONGEST_HORIZON = 12;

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
  const corrections = checkCorrections(options);
  if (typeof reference === 'number') await source.checkTeam?.(reference);
  const snapshot = await source.snapshot();
  const team = await currentTeam(source, reference, snapshot, comingGameweek(snapshot).id, corrections);
  const horizon = horizonFor(team, options.horizon);
  // A move that cannot be made is refused before the forecast's time is spent.
  const tried = squadAfter(team, snapshot, options.try ?? []);
  const needed = [...team.squad.map(({ id }) => id), ...tried, ...wantedPlayers(snapshot, controls)];
  const outlook = forecastWith(snapshot, { ...options, horizon }, needed);
  // A match placed beyond the horizon still counts for the chips that are kept.
  const placed = options.place?.length ? placeFixtures(snapshot, options.place) : snapshot;
  return planTeam(placed, outlook, team, options);
}

/** The model's forecast with the user's projections, if any. Used alone, they also end the default horizon. */
export function forecastWith(
  snapshot: Snapshot,
  options: OutlookOptions,
  needed: readonly number[] = [],
): Pick<Advice, 'forecast' | 'projections'> {
  const { projections: file, projectionsWeight: weight = 1, forecaster = forecast } = options;
  if (!file) return { forecast: forecaster(snapshot, options) };
  const covered = Math.max(...file.gameweeks) - comingGameweek(snapshot).id + 1;
  const shortened = weight === 1 && covered >= 1 && covered < DEFAULT_HORIZON ? covered : undefined;
  const ours = forecaster(snapshot, { ...options, horizon: options.horizon ?? shortened });
  const mixed = mixProjections(snapshot, ours, file, { weight, needed });
  return { forecast: mixed.forecast, projections: mixed.report };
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
