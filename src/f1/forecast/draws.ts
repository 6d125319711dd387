// What depends on how a weekend falls, and not only on its means.
import { randomNormal } from 'd3-random';
import { lookUp } from '../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../math/random.ts';
import { shrunkMean } from '../../math/statistics.ts';
import type { Asset } from '../data/archive.ts';
import type { AssetDraws, Forecast, RoundDraws } from './types.ts';

const STAND_IN_WEEKENDS = 1000;
/** A score seen in few weekends says little, and trusting it would be a look at the race. */
const PRIOR_WEEKENDS = 30;
/** A power of two beyond the range of a driver's points by qualifying, so that their low bits tell them apart. */
const EARLY_SCORES = 256;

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
  for (const id of drivers) if (id !== boost) keepBestGain(gains, lookUp(draws.assets, id).points, chosen, 1);
  return meanOf(gains);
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
  const [gains, bestBuy, nothing] = [0, 0, 0].map(() => new Float32Array(weekends));
  return (sellable, held, boost, bank) => {
    gains.fill(0);
    bestBuy.fill(-Infinity);
    let reached = 0;
    for (const sold of sellable.toSorted((one, other) => one.price - other.price)) {
      for (; reached < cheapestFirst.length && cheapestFirst[reached].price <= sold.price + bank; reached++) {
        const { id } = cheapestFirst[reached];
        if (!held.includes(id)) keepBestGain(bestBuy, lookUp(toCome, id), nothing, 1);
      }
      keepBestGain(gains, bestBuy, lookUp(toCome, sold.id), sold.id === boost ? 2 : 1);
    }
    return meanOf(gains);
  };
}

/** For each of the first weekends, the mean of what follows qualifying over all those with the same score by then. */
function expectedAfterQualifying({ points, pointsByQualifying }: AssetDraws, weekends: number): Float32Array {
  const [totals, counts] = [new Float64Array(EARLY_SCORES), new Int32Array(EARLY_SCORES)];
  let overall = 0;
  for (let weekend = 0; weekend < points.length; weekend++) {
    const early = pointsByQualifying[weekend];
    totals[early & (EARLY_SCORES - 1)] += points[weekend] - early;
    counts[early & (EARLY_SCORES - 1)]++;
    overall += points[weekend] - early;
  }
  const expected = new Float32Array(weekends);
  for (let weekend = 0; weekend < weekends; weekend++) {
    const score = pointsByQualifying[weekend] & (EARLY_SCORES - 1);
    expected[weekend] = shrunkMean(totals[score], counts[score], overall / points.length, PRIOR_WEEKENDS);
  }
  return expected;
}

/** Raises each weekend's `best` to `times` the gain of one score over another, where that is more. */
function keepBestGain(best: Float32Array, scores: Float32Array, over: Float32Array, times: number): void {
  for (let weekend = 0; weekend < best.length; weekend++) {
    const gain = times * (scores[weekend] - over[weekend]);
    if (gain > best[weekend]) best[weekend] = gain;
  }
}

/** Several times quicker than `sum`, which takes any iterable. */
function meanOf(values: Float32Array): number {
  let total = 0;
  for (let weekend = 0; weekend < values.length; weekend++) total += values[weekend];
  return total / values.length;
}
