import { describe, expect, test } from 'vitest';
import { aFixture, aPlayer, aResult, aRow, aSnapshot, deadlineOf } from '../../../../test/support/invented-fpl.ts';
import { range } from '../../../collections.ts';
import { forecast } from '../index.ts';

const run = (fields, options = {}) => forecast(aSnapshot(fields), { model: 'window', ...options });
const first = (fields, options = {}) => run(fields, options).players.get(1);
const twelve = (fields = {}) => range(8, 19).map((gameweek) => aRow({ gameweek, ...fields }));

describe('a player', () => {
  test('against a like opponent repeats the mean and spread of his last twelve', () => {
    // Three goals in twelve: 2 + 15/12, with scores of 2 and 7. The older hat-trick is outside the window.
    const history = [aRow({ goals: 3 }), ...twelve().map((row, index) => ({ ...row, goals: Number(index < 3) }))];
    const { completeness, gameweeks } = first({ history });
    expect(completeness).toBe(1);
    expect(gameweeks[0].mean).toBeCloseTo(3.25);
    expect(gameweeks[0].variance).toBeCloseTo(25 * 0.25 * 0.75);
    expect(gameweeks[0].downside).toBeCloseTo(Math.sqrt(0.75 * 1.25 ** 2));
    expect(first({ history }, { window: 13 }).gameweeks[0].mean).toBeCloseTo(2 + 30 / 13);
  });

  test('scores twice the goals against a defence twice as leaky as those he met', () => {
    const results = [aResult(1, 1, 2, [1, 1]), aResult(2, 1, 3, [2, 1])];
    const fields = { results, history: twelve({ goals: 1 }), fixtures: [aFixture(1, 20, 1, 3)] };
    expect(first(fields, { clubWindow: 1 }).gameweeks[0].fixtures[0].sources).toMatchObject({
      appearance: 2,
      goals: 10,
    });
  });

  test('gets two fixtures in a double and nothing in a blank', () => {
    const fixtures = [aFixture(1, 20, 1, 2), aFixture(2, 20, 3, 1)];
    const [double, blank] = first({ history: twelve(), fixtures }).gameweeks;
    expect(double).toMatchObject({ mean: 4, minutes: 180 });
    expect(blank).toMatchObject({ mean: 0, playChance: 0, fixtures: [] });
  });

  test('is not marked down for matches that he missed while flagged', () => {
    const injured = aRow({ gameweek: 19, minutes: 0, flag: { status: 'i', chanceOfPlaying: 0 } });
    expect(first({ history: [...twelve(), injured] }).gameweeks[0].mean).toBe(2);
  });
});

describe('availability', () => {
  const fixtures = range(20, 22).map((gameweek) => aFixture(gameweek, gameweek, 1, 2));
  const means = (flag) =>
    first({ history: twelve(), fixtures, players: [aPlayer(flag)] }, { horizon: 3 }).gameweeks.map((week) => week.mean);

  test('a doubt fades, and a player who left stays at nothing', () => {
    expect(means({ status: 'd', chanceOfPlaying: 50 })).toEqual([1, 1.6, expect.closeTo(1.84)]);
    expect(means({ status: 'u', chanceOfPlaying: 0 })).toEqual([0, 0, 0]);
  });

  test('a return date is read into the new year', () => {
    expect(means({ status: 'i', chanceOfPlaying: 0, news: 'Knock - Expected back 03 Jan' })).toEqual([0, 2, 2]);
  });

  test('a return between the matches of a double counts for the second', () => {
    const double = [aFixture(1, 20, 1, 2), { ...aFixture(2, 20, 1, 3), kickoff: Date.UTC(2025, 11, 30, 20) }];
    const players = [
      aPlayer({ status: 's', chanceOfPlaying: 0, news: 'Suspended until 30 Dec', newsAddedAt: deadlineOf(19) }),
    ];
    const [week] = first({ history: twelve(), fixtures: double, players }).gameweeks;
    expect(week.fixtures.map((fixture) => fixture.mean)).toEqual([0, 2]);
  });
});

describe('priors', () => {
  const peers = range(2, 31).flatMap((playerId) => [
    ...twelve({ playerId }),
    ...twelve({ playerId: playerId + 50, price: 100, goals: 1 }),
  ]);

  test('a new player starts as the players of his position and price', () => {
    const cheap = first({ history: peers });
    expect(cheap).toMatchObject({ completeness: 0 });
    expect(cheap.gameweeks[0].mean).toBeCloseTo(2);
    expect(first({ history: peers, players: [aPlayer({ price: 95 })] }).gameweeks[0].mean).toBeGreaterThan(7);
  });

  test("a user's prior replaces it, and gives way to his matches", () => {
    const priors = { players: { 'Player 1': { points: 6 } } };
    expect(first({ history: peers }, { priors }).gameweeks[0].mean).toBeCloseTo(6);
    expect(first({ history: [...peers, ...twelve().slice(8)] }, { priors }).gameweeks[0].mean).toBeCloseTo(4);
  });

  test('a promoted club starts as those promoted before it, unless the user says otherwise', () => {
    // Club 9 came up for 2024-25 and scored half the average; club 4 is new now.
    const results = [aResult(1, 1, 2, [2, 2], '2023-24'), aResult(1, 1, 9, [3, 1], '2024-25')];
    const goals = (priors?) => run({ results, fixtures: [aFixture(1, 20, 4, 2)] }, { priors }).matches[0].homeGoals;
    expect(goals() / goals({ promoted: { attack: 1 } })).toBeCloseTo(0.5);
    expect(goals({ clubs: { Dunmow: { attack: 1.5 } } }) / goals()).toBeCloseTo(3);
  });
});
