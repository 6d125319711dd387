// Forecast combination. Two simple models see what the simulation has no part for: `blend`, and the asset's official
// scores in the last few rounds. Each asset's points move by
//   shift = Σ weight(model) × (the model's mean − the simulation's on a usual weekend)
// Both are taken against the mean of the asset's kind, and a usual weekend has no sprint, special circuit or what-if. So
// the simple models say only who is underrated, and all that sets one round apart stays with the simulation.
import { groupBy, lookUp } from '../../../collections.ts';
import { mean, shrunkMean, sumBy } from '../../../math/statistics.ts';
import type { Asset, Race } from '../../data/archive.ts';
import { officialOutings } from '../../data/rounds.ts';
import { marketOf, type Snapshot } from '../../data/snapshot.ts';
import { blendModel } from '../blend.ts';
import { BLEND_DEFAULTS } from '../settings.ts';
import type { AssetDraws } from '../types.ts';
import type { BySimpleModel } from './parameters.ts';

/** What a recent round weighs against the next, and for how many rounds the simulation counts beside them. */
const RECENT = { decay: 0.5, priorRounds: 1 };

/** By the id of each asset with a seat, how far each simple model is above the simulation. */
export function gapsOf(
  snapshot: Snapshot,
  race: Race,
  usualPoints: (asset: Asset) => number,
): Map<number, BySimpleModel> {
  const { predict } = blendModel(snapshot, [race], { ...BLEND_DEFAULTS, circuitShare: 0 });
  const official = snapshot.official.filter(({ season, round }) => season === race.season && round < race.round);
  const rounds = [...groupBy(officialOutings({ ...snapshot, official }), ({ round }) => round).values()];
  const scored = rounds.reverse().map((outings) => aboveKind(outings.map(({ asset, score }) => [asset, score.points])));
  const seated = marketOf(snapshot).assets.filter(({ active }) => active);
  const usual = aboveKind(seated.map((asset) => [asset, usualPoints(asset)]));
  const blend = aboveKind(seated.map((asset) => [asset, predict(asset).races[0].mean]));
  return new Map(
    [...usual].map(([id, simulated]) => {
      const own = scored.flatMap((round, age) =>
        round.has(id) ? { gap: lookUp(round, id) - simulated, weight: RECENT.decay ** age } : [],
      );
      const [total, weights] = [sumBy(own, ({ gap, weight }) => gap * weight), sumBy(own, ({ weight }) => weight)];
      return [id, { blend: lookUp(blend, id) - simulated, recent: shrunkMean(total, weights, 0, RECENT.priorRounds) }];
    }),
  );
}

/** By id, each asset's points less the mean of its kind. */
function aboveKind(entries: readonly (readonly [Asset, number])[]): Map<number, number> {
  const kinds = [...groupBy(entries, ([asset]) => asset.kind).values()];
  return new Map(
    kinds.flatMap((own) => {
      const centre = mean(own.map(([, points]) => points));
      return own.map(([{ id }, points]) => [id, points - centre] as const);
    }),
  );
}

export function shiftOf(gaps: BySimpleModel, weights: BySimpleModel): number {
  return weights.blend * gaps.blend + weights.recent * gaps.recent;
}

/** Moves the draws' mean by `shift`, in place. Each weekend's race gets a whole number of points, as in the game. */
export function shiftDraws({ points, noNegativePoints }: AssetDraws, shift: number): void {
  for (let weekend = 0; weekend < points.length; weekend++) {
    const step = Math.round(shift * (weekend + 1)) - Math.round(shift * weekend);
    points[weekend] += step;
    noNegativePoints[weekend] = Math.max(0, noNegativePoints[weekend] + step);
  }
}
