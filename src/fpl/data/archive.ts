import { indexBy, once } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import { DAY, HOUR, type Instant, MINUTE } from '../../time.ts';
import { type RulesOverlay, rulesFor } from '../rules/seasons.ts';
import type { Season } from '../rules/types.ts';
import { type ChangeLog, stateAt } from './change-log.ts';
import { withEarlierRisks } from './risks.ts';
import type { Club, Fixture, Gameweek, Player, PlayerFixture, Result, Snapshot } from './snapshot.ts';

/** All that is stored, with when each thing became known. Only `snapshotAt` should look inside. */
export interface Archive {
  /** Oldest first. */
  readonly seasons: readonly SeasonArchive[];
}

export interface SeasonArchive extends SeasonFrame, SeasonLogs {
  /** The matches that are over, by kick-off. */
  readonly matches: readonly Match[];
}

/** What holds for a whole season, as last seen. */
export interface SeasonFrame {
  readonly season: Season;
  readonly overlay?: RulesOverlay;
  /** An estimated deadline is 90 minutes before the gameweek's first kick-off. */
  readonly gameweeks: readonly (Gameweek & { readonly estimated?: boolean })[];
  readonly clubs: readonly Club[];
  /** Footballers only. */
  readonly people: readonly Person[];
  readonly pairings: readonly Pairing[];
}

export interface SeasonLogs {
  readonly news: ChangeLog<Listing>;
  readonly calendar: ChangeLog<Slot>;
}

export type Person = Pick<Player, 'id' | 'code' | 'name' | 'fullName' | 'position' | 'startPrice'>;
/** The part of a player that changes: club, price and news. */
export type Listing = Omit<Player, Exclude<keyof Person, 'id'> | Occasional> & {
  readonly [Field in Occasional]?: Player[Field] | null;
};
/** Not every capture has these. */
type Occasional = 'transfersIn' | 'transfersOut' | 'risks';
/** A fixture with its last known date. */
export type Pairing = Omit<Fixture, 'finished' | 'provisional' | 'homeDifficulty' | 'awayDifficulty'>;
/** The part of a fixture that changes. */
export type Slot = Pick<Fixture, 'id' | 'gameweek' | 'kickoff' | 'homeDifficulty' | 'awayDifficulty'>;

export interface Match {
  readonly result: Result;
  readonly rows: readonly PlayerFixture[];
}

/** Two hours of football, and one more until bonus is added. */
export const KNOWN_AFTER_KICKOFF: number = 3 * HOUR;
/** Two halves and the interval. */
export const SHORTEST_MATCH: number = 105 * MINUTE;

export const NO_NEWS: Omit<Listing, 'id' | 'clubId' | 'price' | Occasional> = {
  status: 'a',
  chanceOfPlaying: null,
  news: '',
  newsAddedAt: null,
  gameForecast: null,
  selectedByPercent: null,
  penaltiesOrder: null,
};

/**
 * What was known at one moment. Snapshots of one archive share their history rows, so many cost little.
 * @throws {PitchwallError} if no season had opened by then.
 */
export function snapshotAt(archive: Archive, asOf: Instant): Snapshot {
  const index = archive.seasons.findLastIndex((season) => opensAt(season) <= asOf);
  if (index < 0) {
    throw new PitchwallError(
      `There is no FPL data for ${new Date(asOf).toISOString()}. Run "pitchwall fpl sync" or "pitchwall fpl import DIR", or give a later \`now\`.`,
    );
  }
  const current = archive.seasons[index];
  const played = current.matches.filter(({ result }) => resultKnownAt(result) <= asOf);
  const matches = [...archive.seasons.slice(0, index).flatMap((season) => season.matches), ...played];
  const history = once(() => rowsOf(matches));
  const snapshot: Snapshot = {
    asOf,
    season: current.season,
    rules: rulesFor(current.season, current.overlay),
    nextGameweek: gameweekAfter(current, asOf) ?? null,
    gameweeks: current.gameweeks.map(({ id, deadline }) => ({ id, deadline })),
    clubs: current.clubs,
    ...playersAt(current, played, asOf),
    fixtures: fixturesAt(current, played, asOf),
    results: matches.map(({ result }) => result),
    // Advice on a kept forecast never asks for it.
    get history() {
      return history();
    },
  };
  seasonHistories.set(
    snapshot,
    once(() => rowsOf(played)),
  );
  return snapshot;
}

const seasonHistories = new WeakMap<Snapshot, () => readonly PlayerFixture[]>();

/** This season's part of the history. It spares the store's snapshots the making of earlier seasons' rows. */
export function seasonHistory(snapshot: Snapshot): readonly PlayerFixture[] {
  return seasonHistories.get(snapshot)?.() ?? snapshot.history.filter(({ season }) => season === snapshot.season);
}

function rowsOf(matches: readonly Match[]): PlayerFixture[] {
  return ([] as PlayerFixture[]).concat(...matches.map(({ rows }) => rows));
}

/** The moment from which a match counts. */
export function resultKnownAt({ kickoff, seenOverAt }: Result): Instant {
  return seenOverAt ?? kickoff + KNOWN_AFTER_KICKOFF;
}

/** The season that opens at this deadline. */
export function seasonOf(firstDeadline: Instant): Season {
  const date = new Date(firstDeadline);
  const isBeforeJuly = date.getUTCMonth() < 6;
  return seasonStarting(date.getUTCFullYear() - Number(isBeforeJuly));
}

/** In order of id. Of two with the same id, the later stays. */
export function uniqueById<T extends { readonly id: number }>(items: readonly T[]): T[] {
  return [...indexBy(items, ({ id }) => id).values()].sort((first, second) => first.id - second.id);
}

export function seasonStarting(year: number): Season {
  return `${year}-${String(year + 1).slice(2)}`;
}

/** From its first capture or, if match history shows its opening prices, the day before its first deadline. */
export function opensAt({ news, matches, gameweeks }: SeasonArchive): Instant {
  const fromHistory = matches.some(({ rows }) => rows.length > 0) ? gameweeks[0].deadline - DAY : Infinity;
  return Math.min(news[0]?.at ?? Infinity, fromHistory);
}

/** The gameweek of the first deadline at or after a moment. */
export function gameweekAfter({ gameweeks }: SeasonFrame, moment: Instant): number | undefined {
  return gameweeks.find(({ deadline }) => deadline >= moment)?.id;
}

function playersAt(
  season: SeasonArchive,
  played: Match[],
  asOf: Instant,
): Pick<Snapshot, 'players' | 'capturedAt' | 'managers'> {
  const latest = stateAt(season.news, asOf);
  const capturedFor = (latest && gameweekAfter(season, latest.at)) ?? Infinity;
  const overtaken = played.some((match) => match.result.gameweek > capturedFor && match.rows.length > 0);
  const capture = overtaken ? undefined : latest;
  const listings = indexBy(capture?.items ?? listingsFromHistory(season, played), ({ id }) => id);
  const nextGameweek = gameweekAfter(season, asOf) ?? Infinity;
  const players = season.people.flatMap((person) => {
    const listing = listings.get(person.id);
    return listing ? [toPlayer(person, listing, capturedFor === nextGameweek)] : [];
  });
  return {
    players: withEarlierRisks(players, season, asOf, nextGameweek),
    capturedAt: capture?.at ?? null,
    ...(capture?.totals && { managers: capture.totals.managers }),
  };
}

/** Transfer counts start again at each deadline, so those of an earlier gameweek say nothing. */
function toPlayer(person: Person, { transfersIn, transfersOut, risks, ...listing }: Listing, isFresh: boolean): Player {
  const counts = isFresh && transfersIn != null && transfersOut != null && { transfersIn, transfersOut };
  // Spreading them into one literal takes several times as long.
  return Object.assign({}, person, listing, counts, risks && { risks });
}

/** Each player's club and price in his last match. A club yet to play has the list that it opened the season with. */
function listingsFromHistory({ clubs, matches }: SeasonArchive, played: readonly Match[]): Listing[] {
  const known = new Set(played);
  const opening = clubs.flatMap(({ code }) => {
    const first = matches.find(({ rows }) => rows.some((row) => row.clubCode === code));
    return first && !known.has(first) ? first.rows.filter((row) => row.clubCode === code) : [];
  });
  const lastRows = indexBy(opening.concat(...played.map(({ rows }) => rows)), (row) => row.playerId);
  const clubIds = new Map(clubs.map(({ code, id }) => [code, id]));
  return [...lastRows.values()].map(({ playerId, clubCode, price }) => ({
    id: playerId,
    clubId: clubIds.get(clubCode) ?? 0,
    price,
    ...NO_NEWS,
  }));
}

function fixturesAt({ pairings, calendar }: SeasonArchive, played: readonly Match[], asOf: Instant): Fixture[] {
  const slots = indexBy(stateAt(calendar, asOf)?.items ?? [], ({ id }) => id);
  const results = new Map(played.map(({ result }) => [result.fixtureId, result]));
  const begun = new Set<number | null>(played.map(({ result }) => result.gameweek));
  const lastKickoff = played.at(-1)?.result.kickoff ?? -Infinity;
  return pairings.map((pairing) => {
    const fixture = { ...pairing, homeDifficulty: null, awayDifficulty: null, ...slots.get(pairing.id) };
    const result = results.get(pairing.id);
    if (result) {
      const { gameweek, kickoff, provisional } = result;
      return { ...fixture, gameweek, kickoff, finished: true, ...(provisional && { provisional }) };
    }
    // The log can lag. A match that the rest of its gameweek, and later ones, have passed by was postponed.
    const passedBy = begun.has(fixture.gameweek) && fixture.kickoff !== null && fixture.kickoff + 2 * DAY < lastKickoff;
    return { ...fixture, ...(passedBy && { gameweek: null, kickoff: null }), finished: false };
  });
}
