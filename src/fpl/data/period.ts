import { groupBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import type { Instant } from '../../time.ts';
import type { Season } from '../rules/types.ts';
import { type Archive, resultKnownAt, type SeasonArchive, seasonStarting } from './archive.ts';
import type { Gameweek, PlayerFixture } from './snapshot.ts';

export interface PeriodOptions {
  /** By default the latest with a played match. */
  readonly season?: Season;
  /** The gameweeks to score; by default all that have been played. */
  readonly gameweeks?: { readonly first: number; readonly last: number };
  /** Matches that were not over by this moment are left out. */
  readonly until?: Instant;
}

export interface Period {
  readonly season: Season;
  readonly seen: Archive;
  readonly calendar: readonly Gameweek[];
  /** The rows to score, by gameweek. */
  readonly played: ReadonlyMap<number, readonly PlayerFixture[]>;
}

/** A season and the two before it. */
export function seasonsSeenIn(season: Season): Season[] {
  return [2, 1, 0].map((back) => seasonStarting(Number.parseInt(season, 10) - back));
}

/** The part of an archive that live advice would have had in a season. */
export function archiveSeenIn({ seasons }: Archive, season: Season): Archive {
  return { seasons: seasons.filter((each) => seasonsSeenIn(season).includes(each.season)) };
}

/** @throws {InputError} if nothing was played in it. */
export function choosePeriod(archive: Archive, { season, gameweeks, until = Infinity }: PeriodOptions): Period {
  const rowsOf = ({ matches }: SeasonArchive): PlayerFixture[] =>
    matches.flatMap(({ result, rows }) => (resultKnownAt(result) <= until ? rows : []));
  const stored = archive.seasons.findLast((each) => (season ?? each.season) === each.season && rowsOf(each).length > 0);
  if (!stored) {
    const fix = 'Run "pitchwall fpl sync" or "pitchwall fpl import DIR", or give another season.';
    throw new InputError('season', `no played match of ${season ?? 'any season'} is stored`, fix);
  }
  const all = [...groupBy(rowsOf(stored), (row) => row.gameweek)].sort(([one], [other]) => one - other);
  const { first = 1, last = Infinity } = gameweeks ?? {};
  const played = new Map(all.filter(([gameweek]) => gameweek >= first && gameweek <= last));
  if (played.size === 0) {
    const fix = `Choose within ${all[0][0]}-${all[all.length - 1][0]}.`;
    throw new InputError('gameweeks', `no match of ${stored.season} is stored for ${first}-${last}`, fix);
  }
  return { season: stored.season, seen: archiveSeenIn(archive, stored.season), calendar: stored.gameweeks, played };
}
