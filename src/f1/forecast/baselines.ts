// The two yardsticks that a model has to beat.
//   price: a straight line from price to points, for each kind of asset, through earlier seasons.
//   mean:  the asset's mean this season, with that line counting as three more rounds.
import { indexBy } from '../../collections.ts';
import { mean, shrunkMean, sumBy } from '../../math/statistics.ts';
import type { Asset, Race } from '../data/archive.ts';
import { type OfficialOuting, officialOutings } from '../data/rounds.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { AssetKind } from '../rules/types.ts';
import { absence, spreadOfMoments } from './spread.ts';
import type { Model } from './types.ts';

interface PriceLine {
  readonly pointsAt: (price: number) => number;
  readonly variance: number;
  /** What No Negative adds on average. */
  readonly relief: number;
}

/** What the price line counts for in `mean`, in rounds. */
const LINE_ROUNDS = 3;
/** Before any score is stored: a point for each million, give or take 15. */
const ROUGH_LINE: PriceLine = { pointsAt: (price) => price / 10, variance: 15 ** 2, relief: 0 };

export function priceModel(snapshot: Snapshot, races: readonly Race[]): Model {
  return baseline(snapshot, races, (line) => line);
}

export function meanModel(snapshot: Snapshot, races: readonly Race[]): Model {
  return baseline(snapshot, races, (line, own) => {
    const points = sumBy(own, ({ score }) => score.points);
    return shrunkMean(points, own.length, line, LINE_ROUNDS);
  });
}

function baseline(
  snapshot: Snapshot,
  races: readonly Race[],
  meanOf: (line: number, season: readonly OfficialOuting[]) => number,
): Model {
  const outings = officialOutings(snapshot);
  const earlier = outings.filter(({ season }) => season < snapshot.season);
  const current = outings.filter(({ season }) => season === snapshot.season);
  // A new user has no earlier scores.
  const lineFor = (kind: AssetKind): PriceLine =>
    priceLine((earlier.length > 0 ? earlier : current).filter(({ asset }) => asset.kind === kind));
  const lines = { driver: lineFor('driver'), constructor: lineFor('constructor') };
  return {
    predict(asset: Asset) {
      if (!asset.active) return absence(races, snapshot.rules);
      const { pointsAt, variance, relief } = lines[asset.kind];
      const own = current.filter((outing) => outing.asset.id === asset.id);
      const expected = meanOf(pointsAt(asset.price), own);
      const spread = spreadOfMoments({ mean: expected, variance, noNegativeMean: Math.max(0, expected + relief) });
      return { basis: 'record', races: races.map(({ round }) => ({ round, ...spread })) };
    },
  };
}

function priceLine(outings: readonly OfficialOuting[]): PriceLine {
  if (indexBy(outings, ({ asset }) => asset.price).size < 2) return ROUGH_LINE;
  const average = (amountOf: (outing: OfficialOuting) => number): number => mean(outings.map(amountOf));
  const [price, points] = [average(({ asset }) => asset.price), average(({ score }) => score.points)];
  const slope =
    average(({ asset, score }) => (asset.price - price) * score.points) /
    average(({ asset }) => (asset.price - price) ** 2);
  const pointsAt = (own: number): number => points + slope * (own - price);
  return {
    pointsAt,
    variance: average(({ asset, score }) => (score.points - pointsAt(asset.price)) ** 2),
    relief: average(({ score }) => (score.noNegativePoints ?? Math.max(0, score.points)) - score.points),
  };
}
