import { groupBy, indexBy, lookUp } from '../../collections.ts';
import type { Instant } from '../../time.ts';
import { NO_NEWS, type SeasonArchive, snapshotAt } from '../data/archive.ts';
import type { Details } from '../data/details.ts';
import type { Club, Fixture, Player, PlayerFixture, Result, Snapshot } from '../data/snapshot.ts';
import type { ExpectedPlayer, WeekForecast } from './week-forecast.ts';

/** One season as it stands, indexed for the data sets. */
export interface SeasonFacts {
  /** Of this season alone. */
  readonly snapshot: Snapshot;
  readonly details: Details;
  /** Everyone who is in the game or has a match, by code. */
  readonly players: readonly Player[];
  readonly clubs: ReadonlyMap<number, Club>;
  /** By fixture id. */
  readonly fixtures: ReadonlyMap<number, Fixture>;
  readonly results: ReadonlyMap<number, Result>;
  /** By player id, oldest first. */
  readonly matches: ReadonlyMap<number, readonly PlayerFixture[]>;
  /** By gameweek: past ones as forecast at their deadline, coming ones as forecast now. */
  readonly weeks: ReadonlyMap<number, Week>;
  /** The gameweeks that have no match left to play. */
  readonly finished: ReadonlySet<number>;
}

export interface Week extends Omit<WeekForecast, 'players'> {
  readonly players: ReadonlyMap<number, ExpectedPlayer>;
}

/** Everything that the data sets are made from. */
export interface Facts {
  readonly current: SeasonFacts;
  /** Undefined if last season is not stored. */
  readonly previous?: SeasonFacts;
}

export function seasonFacts(
  archive: SeasonArchive,
  asOf: Instant,
  details: Details,
  forecasts: readonly WeekForecast[],
): SeasonFacts {
  const snapshot = snapshotAt({ seasons: [archive] }, asOf);
  const matches = groupBy(snapshot.history, ({ playerId }) => playerId);
  const listed = indexBy(snapshot.players, ({ id }) => id);
  const clubsByCode = indexBy(snapshot.clubs, ({ code }) => code);
  const clubIdOf = ({ clubCode }: PlayerFixture): number => lookUp(clubsByCode, clubCode).id;
  const players = archive.people.flatMap((person) => {
    const last = matches.get(person.id)?.at(-1);
    const unlisted = last && { ...person, ...NO_NEWS, clubId: clubIdOf(last), price: last.price };
    return listed.get(person.id) ?? unlisted ?? [];
  });
  const unfinished = new Set(snapshot.fixtures.filter(({ finished }) => !finished).map(({ gameweek }) => gameweek));
  const passed = snapshot.gameweeks.filter(({ deadline }) => deadline < asOf).map(({ id }) => id);
  return {
    snapshot,
    details,
    players: players.sort((first, second) => first.code - second.code),
    clubs: indexBy(snapshot.clubs, ({ id }) => id),
    fixtures: indexBy(snapshot.fixtures, ({ id }) => id),
    results: indexBy(snapshot.results, ({ fixtureId }) => fixtureId),
    matches,
    weeks: new Map(
      forecasts.map((week) => [week.gameweek, { ...week, players: indexBy(week.players, ({ id }) => id) }]),
    ),
    finished: new Set(passed.filter((gameweek) => !unfinished.has(gameweek))),
  };
}

/** Last season, if it is stored, and then this one. */
export function bothSeasons({ current, previous }: Facts): SeasonFacts[] {
  return previous ? [previous, current] : [current];
}

/** A season's gameweeks whose deadline is still to come. */
export function comingWeeks({ snapshot }: SeasonFacts): number[] {
  return snapshot.gameweeks.map(({ id }) => id).filter((id) => id >= (snapshot.nextGameweek ?? Infinity));
}

/** The gameweek of the last deadline that has passed. */
export function currentGameweek({ snapshot }: SeasonFacts): number | undefined {
  return snapshot.gameweeks.findLast(({ deadline }) => deadline < snapshot.asOf)?.id;
}
