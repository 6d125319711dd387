import { groupBy, lookUp } from '../../../collections.ts';
import { sum, sumBy } from '../../../math/statistics.ts';
import type { Asset } from '../../data/archive.ts';
import { officialOutings } from '../../data/rounds.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import { drawsOf } from '../draws.ts';
import type { Forecast } from '../types.ts';
import { isOut } from '../what-if.ts';
import { formPoints, type RuleFit, ruleFit } from './fit.ts';
import { FIRST_RISE, FORM_ROUNDS, movesAt, totalsNeeded } from './rule.ts';

/** What may happen to one asset's price. Money is in tenths of a million. */
export interface AssetPrices {
  readonly asset: Asset;
  /** The four moves that can follow the next race, worst first, with the least points in it that bring each. */
  readonly moves: readonly { readonly change: number; readonly chance: number; readonly pointsNeeded: number | null }[];
  /** The least points in the next race that bring a rise, or would but for the ceiling. */
  readonly pointsToRise: number;
  /** After each of the forecast's races, judged against today's price. */
  readonly expectedChanges: readonly number[];
}

export interface PriceOutlook {
  readonly fit: RuleFit;
  /** Every asset with a seat, or none where the rule does not hold. */
  readonly assets: readonly AssetPrices[];
}

/** Each asset's chance of each price move, if the season's prices fit the rule. */
export function priceOutlook(snapshot: Snapshot, forecast: Forecast): PriceOutlook {
  const fit = ruleFit(snapshot);
  if (!fit.holds) return { fit, assets: [] };
  const official = snapshot.official.slice(-FORM_ROUNDS);
  const outings = groupBy(officialOutings({ ...snapshot, official }), ({ asset }) => asset.id);
  const draws = drawsOf(forecast);
  const pricesOf = (asset: Asset): AssetPrices => {
    const byRace = forecast.races.map((race, index) => {
      const toCome = draws.slice(Math.max(0, index + 1 - FORM_ROUNDS), index + 1);
      // A round that a driver misses counts towards no later move, and brings none itself.
      const simulated = toCome
        .filter(({ round }) => round === race.round || !isOut(forecast.whatIf, asset.id, round))
        .map(({ assets }) => lookUp(assets, asset.id).points);
      const moves = movesOf(asset, race.season, formPoints(outings.get(asset.id) ?? [], race), simulated);
      return isOut(forecast.whatIf, asset.id, race.round) ? moves.map((move) => ({ ...move, change: 0 })) : moves;
    });
    return {
      asset,
      moves: byRace[0],
      pointsToRise: Number(byRace[0][FIRST_RISE].pointsNeeded),
      expectedChanges: byRace.map((moves) => sumBy(moves, ({ change, chance }) => change * chance)),
    };
  };
  return { fit, assets: forecast.assets.flatMap(({ asset }) => (asset.active ? pricesOf(asset) : [])) };
}

function movesOf(
  { price }: Asset,
  season: number,
  scored: readonly number[],
  simulated: readonly Float32Array[],
): AssetPrices['moves'] {
  const needed = totalsNeeded(price, scored.length + simulated.length).map((total) => total - sum(scored));
  const totals = simulated[0].slice();
  for (const points of simulated.slice(1)) addTo(totals, points);
  const reaching = [totals.length, ...needed.map((least) => countFrom(totals, least)), 0];
  return movesAt(price, season).map((change, band) => ({
    change,
    chance: (reaching[band] - reaching[band + 1]) / totals.length,
    pointsNeeded: band === 0 ? null : needed[band - 1],
  }));
}

function addTo(totals: Float32Array, points: Float32Array): void {
  for (let weekend = 0; weekend < totals.length; weekend++) totals[weekend] += points[weekend];
}

function countFrom(totals: Float32Array, least: number): number {
  let count = 0;
  for (let weekend = 0; weekend < totals.length; weekend++) count += +(totals[weekend] >= least);
  return count;
}
