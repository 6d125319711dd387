import { InputError, PitchwallError } from '../../errors.ts';
import { sum } from '../../math/statistics.ts';
import { finishedRaces } from '../rounds.ts';
import { lockedRace, marketOf, nextRace, type Snapshot } from '../snapshot.ts';
import { blendModel } from './blend.ts';
import { BLEND_DEFAULTS } from './settings.ts';
import type { Forecast, ForecastOptions } from './types.ts';

export type { ForecastOptions };

const DEFAULT_HORIZON = 5;

/** Every listed asset's points in each of the next races. */
export function forecast(snapshot: Snapshot, options: ForecastOptions = {}): Forecast {
  const { model = 'blend', horizon = DEFAULT_HORIZON } = options;
  if (model !== 'blend') throw new InputError(`--model: F1 has no model "${model}". Choose blend.`);
  if (!Number.isInteger(horizon) || horizon < 1) throw new InputError('--horizon: give a whole number from 1.');
  const underWay = options.locked ? lockedRace(snapshot) : undefined;
  if (options.locked && !underWay) throw new PitchwallError('No round is between its qualifying and its race.');
  if (!underWay) nextRace(snapshot);
  if (finishedRaces(snapshot).length === 0) {
    throw new PitchwallError('No race results are stored to forecast from. Run "pitchwall f1 sync".');
  }
  const settings = { ...BLEND_DEFAULTS, ...options.blend };
  const races = [...(underWay ? [underWay] : []), ...snapshot.upcoming].slice(0, horizon);
  const weights = races.map((_, index) => (index === 0 ? 1 : settings.laterWeight));
  const predict = blendModel(snapshot, races, settings);
  const assets = marketOf(snapshot).assets.map((asset) => {
    const prediction = predict(asset);
    return { asset, ...prediction, value: sum(prediction.races.map(({ mean }, index) => mean * weights[index])) };
  });
  return { model, races, weights, assets: assets.sort((one, other) => other.value - one.value) };
}
