import { indexBy, lookUp } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import type { Club, Fixture, Snapshot } from './snapshot.ts';

export interface FixtureGrid {
  readonly gameweeks: readonly number[];
  readonly clubs: readonly GridRow[];
  /** Postponed matches that have no gameweek yet. */
  readonly unscheduled: readonly { readonly fixtureId: number; readonly home: Club; readonly away: Club }[];
}

export interface GridRow extends Club {
  /** For each of the grid's gameweeks: no match in a blank, two in a double. */
  readonly gameweeks: readonly (readonly GridMatch[])[];
}

export interface GridMatch extends Pick<Fixture, 'kickoff'> {
  readonly fixtureId: number;
  readonly opponent: Club;
  readonly home: boolean;
  readonly difficulty: number | null;
}

export const DEFAULT_HORIZON = 8;

/** Every club's coming matches, gameweek by gameweek. */
export function fixtureGrid(snapshot: Snapshot, horizon: number = DEFAULT_HORIZON): FixtureGrid {
  const gameweeks = comingGameweeks(snapshot, horizon);
  const clubs = indexBy(snapshot.clubs, (club) => club.id);
  const inGameweek = (gameweek: number | null): Fixture[] =>
    snapshot.fixtures.filter((fixture) => fixture.gameweek === gameweek);
  const seenBy = (club: Club, fixture: Fixture): GridMatch => {
    const home = fixture.homeClubId === club.id;
    return {
      fixtureId: fixture.id,
      kickoff: fixture.kickoff,
      opponent: lookUp(clubs, home ? fixture.awayClubId : fixture.homeClubId),
      home,
      difficulty: home ? fixture.homeDifficulty : fixture.awayDifficulty,
    };
  };
  return {
    gameweeks,
    clubs: snapshot.clubs.map((club) => ({
      ...club,
      gameweeks: gameweeks.map((gameweek) =>
        fixturesOf(club.id, inGameweek(gameweek)).map((match) => seenBy(club, match)),
      ),
    })),
    unscheduled: inGameweek(null).map((fixture) => ({
      fixtureId: fixture.id,
      home: lookUp(clubs, fixture.homeClubId),
      away: lookUp(clubs, fixture.awayClubId),
    })),
  };
}

/** The next `horizon` gameweeks, or as many as the season has left. */
export function comingGameweeks({ season, gameweeks, nextGameweek }: Snapshot, horizon: number): number[] {
  if (nextGameweek === null) {
    throw new PitchwallError(
      `The ${season} season has no deadline left. Look back on it with \`now\`, or sync when the new game opens in July.`,
    );
  }
  const coming = gameweeks.map(({ id }) => id).filter((id) => id >= nextGameweek);
  return coming.slice(0, horizon);
}

/** How many gameweeks after the next one a match is played: 0 in the next, and for one that is past or unscheduled. */
export function weeksUntil({ gameweek }: Fixture, { nextGameweek }: Snapshot): number {
  return Math.max(0, (gameweek ?? 0) - (nextGameweek ?? 0));
}

/** A club's matches among these, in order of kick-off. */
export function fixturesOf(clubId: number, fixtures: readonly Fixture[]): Fixture[] {
  return fixtures
    .filter(({ homeClubId, awayClubId }) => homeClubId === clubId || awayClubId === clubId)
    .sort((one, other) => (one.kickoff ?? Number.MAX_SAFE_INTEGER) - (other.kickoff ?? Number.MAX_SAFE_INTEGER));
}

/** Ascending gameweeks in few words: `GW17-22, 30`. */
export function gameweekRanges(gameweeks: readonly number[]): string {
  const firsts = gameweeks.filter((gameweek) => !gameweeks.includes(gameweek - 1));
  const lasts = gameweeks.filter((gameweek) => !gameweeks.includes(gameweek + 1));
  return `GW${firsts.map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`)).join(', ')}`;
}
