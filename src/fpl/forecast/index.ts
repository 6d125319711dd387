import { InputError } from '../../errors.ts';
import { comingGameweeks, DEFAULT_HORIZON } from '../calendar.ts';
import type { Snapshot } from '../snapshot.ts';
import { assembleForecast, type Forecaster } from './assemble.ts';
import type { Forecast } from './types.ts';
import { type WindowOptions, windowModel } from './window/model.ts';

export interface ForecastOptions extends WindowOptions {
  /** One of `MODEL_NAMES`. */
  readonly model?: string;
  /** Gameweeks to look ahead; 8 by default. */
  readonly horizon?: number;
}

const MODELS = new Map<string, (snapshot: Snapshot, options: ForecastOptions) => Forecaster>([['window', windowModel]]);

export const MODEL_NAMES: readonly string[] = [...MODELS.keys()];
export const DEFAULT_MODEL = 'window';

/** Every player's points in the coming gameweeks, with their uncertainty. */
export function forecast(snapshot: Snapshot, options: ForecastOptions = {}): Forecast {
  const { model = DEFAULT_MODEL, horizon = DEFAULT_HORIZON } = options;
  const create = modelNamed(model);
  if (!Number.isInteger(horizon) || horizon < 1) {
    throw new InputError(`horizon: ${horizon} is not a number of gameweeks. Give a whole number, 1 or more.`);
  }
  const gameweeks = comingGameweeks(snapshot, horizon);
  return assembleForecast(model, create(snapshot, options), snapshot, gameweeks);
}

/** @throws {InputError} if there is no such model. */
export function modelNamed(name: string): (snapshot: Snapshot, options: ForecastOptions) => Forecaster {
  const model = MODELS.get(name);
  if (!model) throw new InputError(`--model: FPL has no model "${name}". Choose from ${MODEL_NAMES.join(', ')}.`);
  return model;
}
