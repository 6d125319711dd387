// The blend model: points = share × form + (1 - share) × history.
// Form is this season's mean, with older races fading. History is the mean of earlier seasons, with older ones fading,
// at the circuit where the asset has raced there. Both are weights on past weekends, which gives a variance too.
import { groupBy } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Asset, Race } from '../data/archive.ts';
import { finishedRaces } from '../data/rounds.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { type Outing, trackRecord } from './record.ts';
import { type BlendSettings, seasonShare } from './settings.ts';
import { absence, spreadOfMoments } from './spread.ts';
import type { Model, Prediction, RaceForecast } from './types.ts';

type Weighted = readonly { readonly outing: Outing; readonly weight: number }[];

export function blendModel(snapshot: Snapshot, races: readonly Race[], settings: BlendSettings): Model {
  const record = trackRecord(snapshot, settings.seasons, settings.carShare);
  const share = seasonShare(finishedRaces(snapshot).filter((race) => race.season === snapshot.season).length, settings);
  const predict = (asset: Asset): Prediction => {
    if (!asset.active) return absence(races, snapshot.rules);
    const outings = record.of(asset);
    const current = outings.filter((outing) => outing.race.season === snapshot.season);
    const own = outings.filter((outing) => outing.race.season < snapshot.season);
    const earlier = own.length > 0 ? own : record.priorFor(asset);
    const form = current.map((outing, index) => ({
      outing,
      weight: settings.raceDecay ** (current.length - 1 - index),
    }));
    const anywhere = bySeason(earlier, settings);
    return {
      basis: own.length > 0 ? 'record' : 'prior',
      races: races.map(({ round, circuitId }) => {
        const visits = own.filter((outing) => outing.race.circuitId === circuitId);
        const there = bySeason(visits, settings);
        return { round, ...moments(mix(form, mix(there, anywhere, settings.circuitShare), share)) };
      }),
    };
  };
  return { predict };
}

/** A season weighs the same however many races it had. */
function bySeason(outings: readonly Outing[], { seasonDecay }: BlendSettings): Weighted {
  const newest = outings.at(-1)?.race.season ?? 0;
  return [...groupBy(outings, (outing) => outing.race.season)].flatMap(([season, own]) =>
    own.map((outing) => ({ outing, weight: seasonDecay ** (newest - season) / own.length })),
  );
}

/** Weights that add up to 1, of which `share` goes to the first. An empty side yields its share to the other. */
function mix(first: Weighted, second: Weighted, share: number): Weighted {
  return [...scaled(first, second.length > 0 ? share : 1), ...scaled(second, first.length > 0 ? 1 - share : 1)];
}

function scaled(weighted: Weighted, total: number): Weighted {
  const factor = total / sumBy(weighted, ({ weight }) => weight);
  return weighted.map(({ outing, weight }) => ({ outing, weight: weight * factor }));
}

function moments(weighted: Weighted): Omit<RaceForecast, 'round'> {
  const expected = (amountOf: (outing: Outing) => number): number =>
    sumBy(weighted, ({ outing, weight }) => weight * amountOf(outing));
  const mean = expected((outing) => outing.points);
  return spreadOfMoments({
    mean,
    variance: expected((outing) => (outing.points - mean) ** 2),
    noNegativeMean: expected((outing) => outing.noNegativePoints),
  });
}
