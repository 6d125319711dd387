import type { Fixture, Player, PlayerFixture, Result, Snapshot } from '../../src/fpl/data/snapshot.ts';
import { rulesFor } from '../../src/fpl/rules/seasons.ts';
import { DAY } from '../../src/time.ts';

// Small pieces of a season, for cases that can be worked out by hand. Club n has code 100 + n.

export const deadlineOf = (gameweek: number) => Date.UTC(2025, 7, 16, 11) + (gameweek - 1) * 7 * DAY;
const kickoffOf = (gameweek: number) => deadlineOf(gameweek) + DAY / 6;

export function aPlayer(fields: Partial<Player> = {}): Player {
  const id = fields.id ?? 1;
  return {
    ...{ id, code: 1000 + id, name: `Player ${id}`, fullName: `Invented Player ${id}`, position: 'MID', clubId: 1 },
    ...{ price: 60, status: 'a', chanceOfPlaying: null, news: '', newsAddedAt: null },
    ...{ gameForecast: null, selectedByPercent: null, penaltiesOrder: null },
    ...fields,
  };
}

export function aFixture(id: number, gameweek: number | null, homeClubId: number, awayClubId: number): Fixture {
  const kickoff = gameweek === null ? null : kickoffOf(gameweek);
  return {
    id,
    code: id,
    gameweek,
    kickoff,
    homeClubId,
    awayClubId,
    homeDifficulty: 3,
    awayDifficulty: 3,
    finished: false,
  };
}

export function aResult(gameweek: number, home: number, away: number, score: number[], season = '2025-26'): Result {
  const [homeGoals, awayGoals] = score;
  const clubs = { homeClubCode: 100 + home, awayClubCode: 100 + away };
  return {
    season,
    fixtureId: gameweek * 10 + home,
    gameweek,
    kickoff: kickoffOf(gameweek),
    ...clubs,
    homeGoals,
    awayGoals,
  };
}

export function aRow(fields: Partial<PlayerFixture> = {}): PlayerFixture {
  const { gameweek = 1, playerId = 1 } = fields;
  return {
    ...{ season: '2025-26', fixtureId: gameweek, gameweek, kickoff: kickoffOf(gameweek), playerId },
    ...{ playerCode: 1000 + playerId, position: 'MID', clubCode: 101, opponentCode: 102, home: true, price: 60 },
    ...{ points: 2, minutes: 90, started: true, goals: 0, assists: 0, cleanSheets: 0, goalsConceded: 1, ownGoals: 0 },
    ...{ penaltiesSaved: 0, penaltiesMissed: 0, yellowCards: 0, redCards: 0, saves: 0, bonus: 0, bps: 10 },
    ...{ defensiveContribution: 0, influence: 0, creativity: 0, threat: 0, flag: null },
    ...{ expectedGoals: 0, expectedAssists: 0, expectedGoalsConceded: 1 },
    ...fields,
  };
}

/** Four clubs, a day before the deadline of gameweek 20. */
export function aSnapshot(fields: Partial<Snapshot> = {}): Snapshot {
  return {
    asOf: deadlineOf(20) - DAY,
    capturedAt: deadlineOf(20) - DAY,
    season: '2025-26',
    rules: rulesFor('2025-26'),
    nextGameweek: 20,
    gameweeks: Array.from({ length: 38 }, (_, index) => ({ id: index + 1, deadline: deadlineOf(index + 1) })),
    clubs: ['Ashby', 'Brindle', 'Corley', 'Dunmow'].map((name, index) => {
      return { id: index + 1, code: 101 + index, name, shortName: name.slice(0, 3).toUpperCase() };
    }),
    players: [aPlayer()],
    fixtures: [aFixture(1, 20, 1, 2), aFixture(2, 20, 3, 4)],
    results: [],
    history: [],
    ...fields,
  };
}
