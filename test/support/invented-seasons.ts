import { range } from '../../src/collections.ts';
import { type Archive, NO_NEWS, type SeasonArchive, snapshotAt } from '../../src/fpl/data/archive.ts';
import { toLog } from '../../src/fpl/data/change-log.ts';
import type { FplSource } from '../../src/fpl/data/source.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { aFixture, aPlayer, aResult, aRow, aSnapshot, deadlineOf } from './invented-fpl.ts';

// Two seasons of five gameweeks between four clubs. Clubs 3 and 4 have a blank in gameweek 4 and a double in 5.

export const FORMULA_NAME = '=HYPERLINK("x","<b>")';
/** Player 2, whose name is a formula, is injured from the day before this deadline of the later season. */
export const INJURED_FOR = 3;

const PAIRINGS = [
  ...[aFixture(1, 1, 1, 2), aFixture(2, 1, 3, 4), aFixture(3, 2, 1, 3), aFixture(4, 2, 2, 4), aFixture(5, 3, 4, 1)],
  ...[aFixture(6, 3, 2, 3), aFixture(7, 4, 2, 1), aFixture(8, 5, 3, 1), aFixture(9, 5, 4, 2), aFixture(10, 5, 4, 3)],
];
const LINE_UP = ['GKP', 'DEF', 'DEF', 'DEF', 'DEF', 'MID', 'MID', 'MID', 'MID', 'FWD', 'FWD'] as const;
const PLAYERS = range(1, 4 * LINE_UP.length).map((id) =>
  aPlayer({
    id,
    position: LINE_UP[(id - 1) % LINE_UP.length],
    clubId: Math.ceil(id / LINE_UP.length),
    ...(id === 2 && { name: FORMULA_NAME }),
  }),
);

export const dayBefore = (gameweek: number) => deadlineOf(gameweek) - DAY;

/** Both seasons to their end. Only the later has team news, captured the day before each deadline. */
export function inventedArchive(): Archive {
  return { seasons: [inventedSeason('2024-25', -364 * DAY), inventedSeason('2025-26', 0)] };
}

export function inventedSource(asOf: number, archive = inventedArchive()): FplSource {
  return {
    snapshot: async () => snapshotAt(archive, asOf),
    archive: async () => archive,
    entry: () => Promise.reject(new Error('The invented seasons have no managers')),
    sync: async () => [],
    close: async () => {},
  };
}

function inventedSeason(season: string, shift: number): SeasonArchive {
  const gameweeks = range(1, 5).map((id) => ({ id, deadline: deadlineOf(id) + shift }));
  const pairings = PAIRINGS.map(({ id, gameweek, homeClubId, awayClubId }) => {
    const kickoff = deadlineOf(gameweek ?? 0) + shift + (4 + id) * HOUR;
    return {
      id,
      code: Number.parseInt(season, 10) * 100 + id,
      gameweek: gameweek ?? 0,
      kickoff,
      homeClubId,
      awayClubId,
    };
  });
  const matches = pairings.map(({ id: fixtureId, gameweek, kickoff, homeClubId, awayClubId }) => {
    const when = { season, fixtureId, gameweek, kickoff };
    const rows = PLAYERS.filter(({ clubId }) => clubId === homeClubId || clubId === awayClubId).map((player) => {
      const home = player.clubId === homeClubId;
      const goals = Number(player.id % LINE_UP.length === 0);
      const clubs = { home, clubCode: 100 + player.clubId, opponentCode: 100 + (home ? awayClubId : homeClubId) };
      const figures = { goals, points: player.id === 2 ? -1 : 2 + 4 * goals, expectedGoals: goals || 0.03 };
      return aRow({ ...when, ...clubs, ...figures, playerId: player.id, position: player.position });
    });
    return { result: { ...aResult(gameweek, homeClubId, awayClubId, [1, 1]), ...when }, rows };
  });
  const injury = {
    status: 'i',
    chanceOfPlaying: 0,
    news: '@knee injury',
    newsAddedAt: dayBefore(INJURED_FOR),
  } as const;
  const captures = gameweeks.map(({ id: gameweek }) => ({
    at: dayBefore(gameweek),
    items: PLAYERS.map(({ id, clubId, price }) => {
      return { id, clubId, price, ...NO_NEWS, ...(id === 2 && gameweek >= INJURED_FOR && injury) };
    }),
  }));
  const people = PLAYERS.map(({ id, code, name, fullName, position }) => ({ id, code, name, fullName, position }));
  const news = shift === 0 ? toLog(captures) : [];
  return { season, gameweeks, clubs: aSnapshot().clubs, people, pairings, matches, news, calendar: [] };
}
