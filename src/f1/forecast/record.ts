import { groupBy } from '../../collections.ts';
import { mean } from '../../math/statistics.ts';
import type { Asset, Race } from '../data/archive.ts';
import { lineageOf } from '../data/lineage.ts';
import { finishedRaces, scoreRace } from '../data/rounds.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { AssetKind } from '../rules/types.ts';

/** One asset's weekend: official points where stored, and ours elsewhere. */
export interface Outing {
  readonly race: Race;
  readonly kind: AssetKind;
  readonly ergastId: string;
  readonly lineage: string;
  readonly points: number;
  readonly noNegativePoints: number;
}

export interface TrackRecord {
  /** An asset's own outings, oldest first. A driver's in other cars are moved towards his present one. */
  of(asset: Asset): Outing[];
  /** For a newcomer: earlier seasons of the car, or of last season's weakest if the team is new too. */
  priorFor(asset: Asset): Outing[];
}

export function trackRecord(snapshot: Snapshot, seasons: number, carShare: number): TrackRecord {
  const outings = finishedRaces(snapshot)
    .filter((race) => race.season >= snapshot.season - seasons)
    .flatMap((race) => outingsIn(snapshot, race));
  const driving = outings.filter((outing) => outing.kind === 'driver');
  const levels = new Map(
    [...groupBy(driving, (outing) => outing.race.season)].map(([season, all]) => [season, carLevels(all)]),
  );
  const levelOf = (lineage: string, season: number): number => {
    const cars = levels.get(season) ?? new Map<string, number>();
    return cars.get(lineage) ?? Math.min(...cars.values());
  };
  const earlier = outings.filter((outing) => outing.race.season < snapshot.season);
  const [weakest] = [...(levels.get(earlier.at(-1)?.race.season ?? 0) ?? [])].sort((one, other) => one[1] - other[1]);
  return {
    of({ kind, ergastId, constructorId }) {
      const lineage = lineageOf(constructorId);
      const isOwn = (outing: Outing): boolean =>
        outing.kind === kind && (kind === 'driver' ? outing.ergastId === ergastId : outing.lineage === lineage);
      return outings.filter(isOwn).map((outing) => {
        if (outing.lineage === lineage) return outing;
        const { season } = outing.race;
        const shift = carShare * (levelOf(lineage, season) - levelOf(outing.lineage, season));
        const points = outing.points + shift;
        return { ...outing, points, noNegativePoints: Math.max(0, points, outing.noNegativePoints + shift) };
      });
    },
    priorFor({ kind, constructorId }) {
      const ofCar = (lineage: string): Outing[] =>
        earlier.filter((outing) => outing.kind === kind && outing.lineage === lineage);
      const own = ofCar(lineageOf(constructorId));
      return own.length > 0 || !weakest ? own : ofCar(weakest[0]);
    },
  };
}

function outingsIn(snapshot: Snapshot, race: Race): Outing[] {
  return scoreRace(snapshot, race).scores.map((score) => {
    const points = score.official ?? score.points;
    const noNegativePoints = score.officialNoNegative ?? Math.max(0, points + score.noNegativePoints - score.points);
    const { kind, ergastId, constructorId } = score;
    return { race, kind, ergastId, lineage: lineageOf(constructorId), points, noNegativePoints };
  });
}

/** What a driver scored in each car, on average. */
function carLevels(outings: readonly Outing[]): Map<string, number> {
  const cars = [...groupBy(outings, (outing) => outing.lineage)];
  return new Map(cars.map(([lineage, own]) => [lineage, mean(own.map((outing) => outing.points))]));
}
