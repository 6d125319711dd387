// What depends on how a weekend falls, and not only on its means.
import { randomNormal } from 'd3-random';
import { lookUp } from '../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../math/random.ts';
import { shrunkMean, sum } from '../../math/statistics.ts';
import type { Asset } from '../data/archive.ts';
import type { AssetDraws, Forecast, RoundDraws } from './types.ts';

const STAND_IN_WEEKENDS = 1000;
/** A score seen in few weekends says little, and trusting it would be a look at the race. */
const PRIOR_WEEKENDS = 30;

/** The forecast's own weekends or, for a model without any, independent normal ones with its means and variances. */
export function drawsOf({ draws, races, assets }: Forecast): readonly RoundDraws[] {
  if (draws) return draws;
  const nothing = new Float32Array(STAND_IN_WEEKENDS);
  return races.map(({ round }, race) => {
    const normal = randomNormal.source(seededRandom(DEFAULT_SEED, round))();
    const entries = assets.map(({ asset, races: own }): [number, AssetDraws] => {
      const points = nothing.map(() => Math.round(own[race].mean + Math.sqrt(own[race].variance) * normal()));
      const noNegativePoints = points.map((scored) => Math.max(0, scored));
      return [asset.id, { points, noNegativePoints, pointsByQualifying: nothing }];
    });
    return { round, weekends: STAND_IN_WEEKENDS, assets: new Map(entries) };
  });
}

/** What the boost gains by going to each weekend's best driver and not to the one chosen beforehand. */
export function autopilotGain(draws: RoundDraws, drivers: readonly number[], boost: number, sample: number): number {
  const weekends = Math.min(sample, draws.weekends);
  const chosen = lookUp(draws.assets, boost).points;
  const gains = new Float32Array(weekends);
  for (const id of drivers) {
    const { points } = lookUp(draws.assets, id);
    for (let weekend = 0; weekend < weekends; weekend++) {
      const gain = points[weekend] - chosen[weekend];
      if (gain > gains[weekend]) gains[weekend] = gain;
    }
  }
  return sum(gains) / weekends;
}

/**
 * What the right to one swap after qualifying is worth to a team beforehand. In each weekend the swap is chosen on the
 * points scored so far, and never on the race.
 */
export function finalFixValuer(
  draws: RoundDraws,
  market: readonly Asset[],
  mayBuy: (asset: Asset) => boolean,
  sample: number,
): (sellable: readonly Asset[], held: readonly number[], boost: number, bank: number) => number {
  const weekends = Math.min(sample, draws.weekends);
  const drivers = market.filter(({ kind }) => kind === 'driver');
  const toCome = new Map(drivers.map(({ id }) => [id, expectedAfterQualifying(lookUp(draws.assets, id), weekends)]));
  const cheapestFirst = drivers.filter(mayBuy).sort((one, other) => one.price - other.price);
  return (sellable, held, boost, bank) => {
    const gains = new Float32Array(weekends);
    const bestBuy = new Float32Array(weekends).fill(-Infinity);
    let reached = 0;
    for (const sold of sellable.toSorted((one, other) => one.price - other.price)) {
      for (; reached < cheapestFirst.length && cheapestFirst[reached].price <= sold.price + bank; reached++) {
        if (held.includes(cheapestFirst[reached].id)) continue;
        const bought = lookUp(toCome, cheapestFirst[reached].id);
        for (let weekend = 0; weekend < weekends; weekend++) {
          if (bought[weekend] > bestBuy[weekend]) bestBuy[weekend] = bought[weekend];
        }
      }
      const [kept, times] = [lookUp(toCome, sold.id), sold.id === boost ? 2 : 1];
      for (let weekend = 0; weekend < weekends; weekend++) {
        const gain = times * (bestBuy[weekend] - kept[weekend]);
        if (gain > gains[weekend]) gains[weekend] = gain;
      }
    }
    return sum(gains) / weekends;
  };
}

/** For each of the first weekends, the mean of what follows qualifying over all those with the same score by then. */
function expectedAfterQualifying({ points, pointsByQualifying }: AssetDraws, weekends: number): Float32Array {
  const byScore = new Map<number, { total: number; count: number }>();
  let overall = 0;
  for (let weekend = 0; weekend < points.length; weekend++) {
    const early = pointsByQualifying[weekend];
    const seen = byScore.get(early) ?? { total: 0, count: 0 };
    if (seen.count++ === 0) byScore.set(early, seen);
    seen.total += points[weekend] - early;
    overall += (points[weekend] - early) / points.length;
  }
  return pointsByQualifying.slice(0, weekends).map((early) => {
    const { total, count } = lookUp(byScore, early);
    return shrunkMean(total, count, overall, PRIOR_WEEKENDS);
  });
}
