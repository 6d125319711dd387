import { expect, test } from 'vitest';
import { snapshotAt } from '../data/snapshot.ts';
import { forecast } from './index.ts';
import { BLEND_DEFAULTS, seasonShare } from './settings.ts';

/** Each past round is `[season, circuit, { 'driver@team': official points }]`; the next race is at "next". */
function means(rounds, lineup, blend = {}) {
  const key = (index, season) => ({ season, round: index + 1, knownAt: index });
  const assetsOf = (seats) =>
    seats.map((seat, id) => {
      const [ergastId, constructorId] = seat.split('@');
      return { id, kind: 'driver', ergastId, constructorId, name: seat, code: seat, price: 50, active: true };
    });
  const all = [...rounds, [2026, 'next', Object.fromEntries(lineup.map((seat) => [seat, 0]))]];
  const archive = {
    races: all.map(([season, circuitId], index) => ({
      ...key(index, season),
      circuitId,
      lockAt: index - 0.5 + Number(index === rounds.length),
    })),
    markets: all.map(([season, , points], index) => ({ ...key(index, season), assets: assetsOf(Object.keys(points)) })),
    official: rounds.map(([season, , points], index) => ({
      ...key(index, season),
      scores: Object.values(points).map((points, id) => ({ id, points })),
    })),
    results: rounds.map(([season, , points], index) => ({
      ...key(index, season),
      session: 'race',
      placings: assetsOf(Object.keys(points)).map(({ ergastId, constructorId }) => ({
        driverId: ergastId,
        constructorId,
        position: 1,
        outcome: 'classified',
      })),
    })),
    classifications: [],
    components: [],
  };
  const { assets } = forecast(snapshotAt(archive, rounds.length), { model: 'blend', blend });
  return lineup.map((seat) => assets.find(({ asset }) => asset.name === seat).races[0].mean);
}

test('this season’s share is 0, then 0.5, rising to 0.75 at ten races', () => {
  expect([0, 1, 5.5, 10, 20].map((races) => seasonShare(races, BLEND_DEFAULTS))).toEqual([0, 0.5, 0.625, 0.75, 0.75]);
});

test('form and earlier seasons fade at their own rates, and stay apart', () => {
  const rounds = [
    [2024, 40],
    [2025, 10],
    [2025, 30],
    [2026, 0],
    [2026, 10],
  ].map(([season, points]) => [season, 'other', { 'ada@one': points }]);
  const share = 0.5 + 0.25 / 9;
  expect(means(rounds, ['ada@one'])[0]).toBeCloseTo(share * (10 / 1.95) + (1 - share) * ((20 + 0.75 * 40) / 1.75));
});

test('earlier seasons are those at the circuit, where the asset has raced there', () => {
  const rounds = [
    [2025, 'next', { 'ada@one': 30 }],
    [2025, 'other', { 'ada@one': 10, 'bo@one': 4 }],
  ];
  expect(means(rounds, ['ada@one', 'bo@one'])).toEqual([30, 4]);
  expect(means(rounds, ['ada@one'], { circuitShare: 0 })).toEqual([20]);
});

test('history follows a driver to a new car and a team to its new name, and newcomers get a prior', () => {
  const rounds = [[2025, 'other', { 'ada@sauber': 8, 'bo@sauber': 4, 'cy@quick': 30, 'di@slow': 1 }]];
  expect(means(rounds, ['ada@quick', 'bo@audi', 'rookie@audi', 'novice@startup'])).toEqual([32, 4, 6, 1]);
});
