import { InputError } from '../../errors.ts';
import { comingGameweeks, DEFAULT_HORIZON } from '../data/calendar.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { assembleForecast, type Forecaster } from './assemble.ts';
import { onForecastClock } from './clock.ts';
import { FORM_MODELS } from './form/model.ts';
import { type MatchModelOptions, matchModel } from './match/model.ts';
import { type Placement, placeFixtures } from './overrides.ts';
import type { Forecast } from './types.ts';
import { type WindowOptions, windowModel } from './window/model.ts';

export interface ForecastOptions extends MatchModelOptions, WindowOptions {
  /** One of `MODEL_NAMES`; `match` by default. */
  readonly model?: string;
  /** Gameweeks to look ahead; 8 by default. */
  readonly horizon?: number;
  /** Where you expect postponed matches to be played. */
  readonly place?: readonly Placement[];
}

type Model = (snapshot: Snapshot, options: ForecastOptions) => Forecaster;

const MODELS = new Map<string, Model>([['match', matchModel], ['window', windowModel], ...FORM_MODELS]);

/** Options that only one model reads. Given to another they are refused, since they would silently do nothing. */
const OWN_OPTIONS = { minutes: 'match', window: 'window', clubWindow: 'window', priors: 'window' };

export const MODEL_NAMES: readonly string[] = [...MODELS.keys()];
export const DEFAULT_MODEL = 'match';

/** Every player's points in the coming gameweeks, with their uncertainty. */
export function forecast(snapshot: Snapshot, options: ForecastOptions = {}): Forecast {
  checkForecastOptions(options);
  return forecastGameweeks(snapshot, comingGameweeks(snapshot, options.horizon ?? DEFAULT_HORIZON), options);
}

/** The forecast of some coming gameweeks alone, which is the same as with those between them. */
export function forecastGameweeks(
  snapshot: Snapshot,
  gameweeks: readonly number[],
  options: ForecastOptions,
): Forecast {
  const { model = DEFAULT_MODEL, place = [] } = options;
  const placed = placeFixtures(onForecastClock(snapshot), place);
  return assembleForecast(model, modelNamed(model)(placed, options), placed, gameweeks);
}

/** @throws {InputError} for what is wrong whatever the data. */
export function checkForecastOptions(options: ForecastOptions): void {
  const { model = DEFAULT_MODEL, horizon = DEFAULT_HORIZON } = options;
  modelNamed(model);
  if (!Number.isInteger(horizon) || horizon < 1) {
    throw new InputError('horizon', `${horizon} is not a number of gameweeks`, 'Give a whole number, 1 or more.');
  }
  for (const [option, owner] of Object.entries(OWN_OPTIONS)) {
    const value = options[option as keyof typeof OWN_OPTIONS];
    if (model === owner || value === undefined || (Array.isArray(value) && value.length === 0)) continue;
    throw new InputError(option, `the ${model} model does not use it`, `Leave it out, or give \`model\` ${owner}.`);
  }
}

/** @throws {InputError} if there is no such model. */
function modelNamed(name: string): Model {
  const model = MODELS.get(name);
  if (!model) throw new InputError('model', `FPL has no model "${name}"`, `Choose from ${MODEL_NAMES.join(', ')}.`);
  return model;
}
