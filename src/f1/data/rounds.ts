import { groupBy, indexBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { scoreWeekend } from '../rules/scoring.ts';
import { rulesFor } from '../rules/seasons.ts';
import type { Placing, Score, Session, Weekend } from '../rules/types.ts';
import {
  type Archive,
  type Asset,
  isRound,
  type OfficialScore,
  type Race,
  type RoundKey,
  roundIndex,
} from './archive.ts';
import type { Snapshot } from './snapshot.ts';

/** Our score, beside the game's where that is stored. */
export interface RoundScore extends Score {
  readonly asset?: Asset;
  readonly official?: number;
  readonly officialNoNegative?: number;
}

export interface ScoredRound {
  readonly race: Race;
  readonly weekend: Weekend;
  readonly scores: readonly RoundScore[];
}

/** An asset that took part in a round, at that round's price, with the game's own score. */
export interface OfficialOuting extends RoundKey {
  readonly asset: Asset;
  readonly score: OfficialScore;
}

/** The races with a result, oldest first. */
export function finishedRaces({ races, results }: Snapshot): Race[] {
  const finished = new Set(results.filter((result) => result.session === 'race').map(roundIndex));
  return races.filter((race) => finished.has(roundIndex(race)));
}

/** A round's breakdown, best first. By default the latest round; with only a season, that season's last. */
export function scoreRound(snapshot: Snapshot, wanted: Partial<RoundKey> = {}): ScoredRound {
  const finished = finishedRaces(snapshot);
  const { season = finished.at(-1)?.season ?? snapshot.season, round } = wanted;
  const inSeason = finished.filter((race) => race.season === season);
  const race = inSeason.findLast((candidate) => round === undefined || candidate.round === round);
  if (race) return scoreRace(snapshot, race);
  if (inSeason.length === 0)
    throw new InputError('season', `no results are stored for ${season}`, 'Run "pitchwall f1 check" to see what is.');
  const fix = `Choose one up to ${inSeason.at(-1)?.round}.`;
  throw new InputError('round', `no result is stored for ${season} round ${round}`, fix);
}

export function scoreRace(snapshot: Snapshot, race: Race): ScoredRound {
  const weekend = weekendOf(snapshot, race);
  const assets = groupBy(snapshot.markets.find(isRound(race))?.assets ?? [], (asset) => asset.ergastId);
  const officials = snapshot.official.find(isRound(race))?.scores;
  const scores = scoreWeekend(weekend, rulesFor(race.season)).map((score): RoundScore => {
    const asset = assets
      .get(score.ergastId)
      ?.find(({ kind, constructorId }) => kind === score.kind && constructorId === score.constructorId);
    const official = officials?.find(({ id }) => id === asset?.id);
    return { ...score, asset, official: official?.points, officialNoNegative: official?.noNegativePoints };
  });
  return {
    race,
    weekend,
    scores: scores.sort((one, other) => (other.official ?? other.points) - (one.official ?? one.points)),
  };
}

/** Every official score of an asset that took part in some session of its round, oldest first. */
export function officialOutings({
  official,
  markets,
  results,
}: Pick<Archive, 'official' | 'markets' | 'results'>): OfficialOuting[] {
  return official.flatMap(({ season, round, scores }) => {
    const inRound = isRound({ season, round });
    const assets = indexBy(markets.find(inRound)?.assets ?? [], ({ id }) => id);
    const starters = results.filter(inRound).flatMap(({ placings }) => placings);
    const tookPart = ({ kind, ergastId, constructorId }: Asset): boolean =>
      starters.some((car) => car.constructorId === constructorId && (kind !== 'driver' || car.driverId === ergastId));
    return scores.flatMap((score) => {
      const asset = assets.get(score.id);
      return asset && tookPart(asset) ? { season, round, asset, score } : [];
    });
  });
}

/** The sessions known so far: Ergast's results, corrected by F1DB's classifications where those are stored. */
export function weekendOf(snapshot: Snapshot, key: RoundKey): Weekend {
  const results = snapshot.results.filter(isRound(key));
  const classifications = snapshot.classifications.filter(isRound(key));
  const placingsIn = (session: Session): Placing[] => {
    const placings = results.find((result) => result.session === session)?.placings ?? [];
    const lines = classifications.find((classification) => classification.session === session)?.lines ?? [];
    return placings.map((placing) => {
      // A driver can stand twice, as unclassified and then disqualified.
      const line = lines.findLast(({ driverId }) => driverId === placing.driverId);
      if (!line) return placing;
      const { outcome, position = placing.position, slot = placing.slot } = line;
      return { ...placing, outcome, position, slot };
    });
  };
  const { overtakes, pitPoints, driverOfTheDay } = snapshot.components.find(isRound(key)) ?? {};
  return {
    qualifying: placingsIn('qualifying'),
    sprint: placingsIn('sprint'),
    race: placingsIn('race'),
    overtakes,
    pitPoints,
    driverOfTheDay,
  };
}
