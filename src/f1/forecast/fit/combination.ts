// The simple models' weights: a ridge regression of the simulation's errors on its gaps to them, around a prior.
import { lookUp } from '../../../collections.ts';
import { DEFAULT_SEED } from '../../../math/random.ts';
import { fitRidge } from '../../../math/regression.ts';
import { type Archive, isRound } from '../../data/archive.ts';
import { officialOutings } from '../../data/rounds.ts';
import { marketOf, snapshotAt } from '../../data/snapshot.ts';
import { shiftOf } from '../race/combination.ts';
import { raceModel } from '../race/index.ts';
import type { BySimpleModel, RaceParameters } from '../race/parameters.ts';

/** An official score less the simulation's forecast of it. */
export interface Miss {
  readonly error: number;
  readonly gaps: BySimpleModel;
}

/** A round guess, made with 2023 to 2026 in view. */
const PRIOR: BySimpleModel = { blend: 0.1, recent: 0.1 };
/** The variance of a score, about 250, over that of a weight around its prior, 0.1². */
const PENALTY = 25_000;
const WEEKENDS = 2000;

/** @param parameters Fitted before the season, or the simulation would look better than it is. */
export function missesIn(archive: Archive, season: number, parameters: RaceParameters): Miss[] {
  const outings = officialOutings(archive);
  const alone = { ...parameters, combination: { blend: 0, recent: 0 } };
  return archive.races
    .filter((race) => race.season === season && outings.some(isRound(race)))
    .flatMap((race) => {
      const snapshot = snapshotAt(archive, race.lockAt);
      const { run, gaps } = raceModel(snapshot, [race], alone);
      const { predict } = run(WEEKENDS, DEFAULT_SEED);
      const scores = outings.filter(isRound(race)).map(({ score }) => score);
      return marketOf(snapshot).assets.flatMap((asset) => {
        const score = scores.find(({ id }) => id === asset.id);
        if (!score || !asset.active) return [];
        return { error: score.points - predict(asset).races[0].mean, gaps: lookUp(gaps, asset.id) };
      });
    });
}

export function fitCombination(misses: readonly Miss[]): BySimpleModel {
  if (misses.length === 0) return PRIOR;
  const rows = misses.map(({ error, gaps }) => ({
    features: [gaps.blend, gaps.recent],
    value: error - shiftOf(gaps, PRIOR),
  }));
  const [blend, recent] = fitRidge(rows, PENALTY);
  return { blend: Math.max(0, PRIOR.blend + blend), recent: Math.max(0, PRIOR.recent + recent) };
}
