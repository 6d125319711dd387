import { describe, expect, test } from 'vitest';
import { aFixture, aPlayer, aRow, aSnapshot, deadlineOf } from '../../../test/support/invented-fpl.ts';
import { fixtureGrid } from '../data/calendar.ts';
import {
  collapseToGameweeks,
  countFixturesByGameweek,
  playedFixtureCounts,
  scaleToFixtures,
  scheduledFixtureCounts,
} from './doubles.ts';

const rows = [
  aRow({ gameweek: 2, kickoff: deadlineOf(2) + 9, points: 2, expectedGoals: 0.2, price: 61, opponentCode: 104 }),
  aRow({ gameweek: 2, kickoff: deadlineOf(2) + 1, points: 8, goals: 1, expectedGoals: 0.6 }),
  aRow({ gameweek: 1, expectedGoals: null }),
];

describe('history', () => {
  test('fixtures are counted by gameweek', () => {
    expect(Object.fromEntries(countFixturesByGameweek(rows))).toEqual({ 1: 1, 2: 2 });
  });

  test('a double sums counts, averages rates and keeps the last price and opponent', () => {
    const [single, double] = collapseToGameweeks(rows);
    expect(double).toMatchObject({
      fixtureCount: 2,
      points: 10,
      minutes: 180,
      expectedGoals: 0.4,
      price: 61,
      opponentCode: 104,
    });
    expect(double.perFixture).toMatchObject({ points: 5, goals: 0.5, minutes: 90 });
    expect(single).toMatchObject({ fixtureCount: 1, points: 2, expectedGoals: null });
  });

  test('players and seasons stay apart', () => {
    expect(collapseToGameweeks([aRow(), aRow({ playerId: 2 }), aRow({ season: '2024-25' })])).toHaveLength(3);
  });

  test('a blank is 0', () => {
    const history = [...rows, aRow({ playerId: 2 }), aRow({ playerId: 3, gameweek: 2, season: '2024-25' })];
    expect(Object.fromEntries(playedFixtureCounts(history, '2025-26', 2))).toEqual({ 1: 2, 2: 0 });
  });
});

describe('scaleToFixtures', () => {
  const match = { mean: 5, variance: 9, downside: 2 };

  test.each([
    [match, undefined, {}, match],
    [match, 2, {}, { mean: 10, variance: 18, downside: 2 * Math.SQRT2 }],
    [match, 2, { conservative: true }, { mean: 10, variance: 36, downside: 2 * Math.SQRT2 }],
    [match, 0, {}, { mean: 0, variance: 0.1, downside: 0 }],
    [{ mean: 3 }, 1, {}, { mean: 3, variance: 4, downside: Math.SQRT2 }],
    [{ mean: 3, variance: 8 }, 1, {}, { mean: 3, variance: 8, downside: 2 }],
  ])('%o over %s fixtures, %o', (forecast, fixtures, options, expected) => {
    expect(scaleToFixtures(forecast, fixtures, options)).toEqual(expected);
  });

  test('refuses what is not a count', () => {
    expect(() => scaleToFixtures(match, -1)).toThrow('-1 is not a count');
  });
});

describe('the calendar', () => {
  const snapshot = aSnapshot({
    players: [1, 2, 4].map((clubId) => aPlayer({ id: clubId, clubId })),
    fixtures: [aFixture(1, 20, 1, 2), aFixture(2, 20, 3, 1), aFixture(3, null, 4, 2)],
  });

  test('a double is 2 and a blank is 0', () => {
    expect(Object.fromEntries(scheduledFixtureCounts(snapshot, 20))).toEqual({ 1: 2, 2: 1, 4: 0 });
  });

  test('a postponed fixture is listed as unscheduled', () => {
    const grid = fixtureGrid(snapshot, 1);
    expect(grid.clubs.map((club) => club.gameweeks[0].map((match) => match.opponent.id))).toEqual([
      [2, 3],
      [1],
      [1],
      [],
    ]);
    expect(grid.unscheduled).toMatchObject([{ fixtureId: 3, home: { name: 'Dunmow' }, away: { name: 'Brindle' } }]);
  });

  test('the horizon ends with the season, and a season that is over says so', () => {
    expect(fixtureGrid({ ...snapshot, nextGameweek: 37 }).gameweeks).toEqual([37, 38]);
    expect(() => fixtureGrid({ ...snapshot, nextGameweek: null })).toThrow('has no deadline left');
  });
});
