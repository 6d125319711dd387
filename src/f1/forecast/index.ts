import { InputError, PitchwallError } from '../../errors.ts';
import { DEFAULT_SEED } from '../../math/random.ts';
import { sum } from '../../math/statistics.ts';
import type { Race } from '../data/archive.ts';
import { finishedRaces } from '../data/rounds.ts';
import { lockedRace, marketOf, nextRace, type Snapshot } from '../data/snapshot.ts';
import { meanModel, priceModel } from './baselines.ts';
import { blendModel } from './blend.ts';
import { parametersFor } from './race/fitted/index.ts';
import { raceModel } from './race/index.ts';
import { withRenamedTeams } from './renames.ts';
import { BLEND_DEFAULTS } from './settings.ts';
import type { Forecast, ForecastOptions, Model } from './types.ts';
import { resolveWhatIf } from './what-if.ts';

export type { ForecastOptions };

/** The default comes first. */
export const MODELS = ['race', 'blend', 'mean', 'price'] as const;

const DEFAULT_HORIZON = 5;
/** A driver's mean is then good to about 0.2 points. A scenario is one of many, so its errors average out. */
const DEFAULT_WEEKENDS = { forecast: 5000, scenario: 500 };
/** Every draw is kept, so this bounds the memory. */
const MOST_WEEKENDS = 200_000;

/** Every listed asset's points in each of the next races. */
export function forecast(snapshot: Snapshot, options: ForecastOptions = {}): Forecast {
  const races = racesOf(snapshot, options);
  return assemble(snapshot, races, options, modelOf(withRenamedTeams(snapshot), races, options));
}

/**
 * The `race` model under the worlds that it thinks possible. Each scenario, numbered from 0, draws every car's and
 * driver's pace and reliability once and takes them as true, so scenarios differ by what is unknown and not by luck.
 * They average to `forecast`. The history is read once, and `weekends` defaults to 500.
 * @example
 * const scenario = forecastScenarios(snapshot, { horizon: 3 });
 * const favourites = [0, 1, 2].map((index) => scenario(index).assets[0].asset.name);
 */
export function forecastScenarios(
  snapshot: Snapshot,
  options: Omit<ForecastOptions, 'model'> = {},
): (scenario: number) => Forecast {
  const races = racesOf(snapshot, options);
  const { weekends = DEFAULT_WEEKENDS.scenario, seed = DEFAULT_SEED } = options;
  const whatIf = resolveWhatIf(snapshot, races, options.whatIf);
  const { run } = raceModel(withRenamedTeams(snapshot), races, parametersFor(snapshot.season), whatIf);
  return (scenario) => assemble(snapshot, races, { ...options, model: 'race' }, run(weekends, seed, scenario));
}

function racesOf(snapshot: Snapshot, { horizon = DEFAULT_HORIZON, weekends = 1, locked }: ForecastOptions): Race[] {
  if (!Number.isInteger(horizon) || horizon < 1) {
    throw new InputError('horizon', `${horizon} is not a number of races`, 'Give a whole number from 1.');
  }
  if (!Number.isInteger(weekends) || weekends < 1 || weekends > MOST_WEEKENDS) {
    throw new InputError('weekends', `${weekends} is out of range`, `Give a whole number from 1 to ${MOST_WEEKENDS}.`);
  }
  const underWay = locked ? lockedRace(snapshot) : undefined;
  if (locked && !underWay) {
    throw new PitchwallError(
      'No round is between its qualifying and its race. Sync after qualifying, or go back with `now`.',
    );
  }
  if (!underWay) nextRace(snapshot);
  if (finishedRaces(snapshot).length === 0) {
    throw new PitchwallError('No race results are stored to forecast from. Run "pitchwall f1 sync".');
  }
  return [...(underWay ? [underWay] : []), ...snapshot.upcoming].slice(0, horizon);
}

function modelOf(snapshot: Snapshot, races: readonly Race[], options: ForecastOptions): Model {
  const { model = MODELS[0], weekends = DEFAULT_WEEKENDS.forecast, seed = DEFAULT_SEED } = options;
  const whatIf = resolveWhatIf(snapshot, races, options.whatIf);
  if (whatIf && model !== 'race') {
    throw new InputError(
      'model',
      `${model} knows nothing of grids, stand-ins or rain`,
      'Leave it out to use a what-if.',
    );
  }
  switch (model) {
    case 'race':
      return raceModel(snapshot, races, parametersFor(snapshot.season), whatIf).run(weekends, seed);
    case 'blend':
      return blendModel(snapshot, races, { ...BLEND_DEFAULTS, ...options.blend });
    case 'mean':
      return meanModel(snapshot, races);
    case 'price':
      return priceModel(snapshot, races);
    default:
      throw new InputError('model', `F1 has no model "${model}"`, `Choose from ${MODELS.join(', ')}.`);
  }
}

function assemble(
  snapshot: Snapshot,
  races: readonly Race[],
  options: ForecastOptions,
  { predict, ...extras }: Model,
): Forecast {
  const { model = MODELS[0], blend: { laterWeight = BLEND_DEFAULTS.laterWeight } = {} } = options;
  const weights = races.map((_, index) => (index === 0 ? 1 : laterWeight));
  const assets = marketOf(snapshot).assets.map((asset) => {
    const prediction = predict(asset);
    return { asset, ...prediction, value: sum(prediction.races.map(({ mean }, index) => mean * weights[index])) };
  });
  return { model, races, weights, assets: assets.sort((one, other) => other.value - one.value), ...extras };
}
