import { describe, expect, test } from 'vitest';
import { range } from '../../../collections.ts';
import { demoFpl } from '../../../demo/fpl.ts';
import { expectation } from '../../../math/distribution.ts';
import { mean, sum, sumBy } from '../../../math/statistics.ts';
import { DAY } from '../../../time.ts';
import { fittedBefore } from '../fitted-before.ts';
import { forecast } from '../index.ts';
import { rankPlayers } from '../ranking.ts';
import { forecastScenarios } from '../scenarios.ts';
import { FITTED } from './fitted/index.ts';
import { flagEffect } from './flags.ts';
import { expectMatches } from './matches.ts';
import { SELECTION_FEATURES } from './selection.ts';

const snapshot = await demoFpl().snapshot();
const usual = forecast(snapshot, { simulations: 1 });
const star = rankPlayers(snapshot, usual).find(
  ({ player, gameweeks }) => player.position === 'FWD' && gameweeks.every((week) => week.fixtures.length > 0),
).player;

const weeksOf = (result, player = star) => result.players.get(player.id).gameweeks;
const withStar = (changes, options = {}) =>
  forecast(
    { ...snapshot, players: snapshot.players.map((player) => (player === star ? { ...player, ...changes } : player)) },
    { simulations: 1, ...options },
  );
const starts = (result) => weeksOf(result).map((week) => week.fixtures[0].startChance);
const teamMates = () => snapshot.players.filter(({ clubId }) => clubId === star.clubId);

describe('minutes', () => {
  test("a fit player's chances are whole in the next gameweek, and fade a little after it", () => {
    const [next, soon, late] = [0, 2, 12].map((weeks) => {
      const fixture = { ...snapshot.fixtures[0], gameweek: snapshot.nextGameweek + weeks };
      return flagEffect({ player: { ...star, status: 'a', chanceOfPlaying: null } }, fixture, snapshot, {}).start;
    });
    expect(next).toBe(1);
    expect(soon).toBeLessThan(next);
    expect(late).toBeLessThan(soon);
    expect(late).toBeGreaterThan(0.94);
  });

  test('one keeper and ten others start', () => {
    const starters = (keepers) =>
      sumBy(
        teamMates().filter(({ position }) => (position === 'GKP') === keepers),
        (player) => weeksOf(usual, player)[0].fixtures[0].startChance,
      );
    expect([starters(true), starters(false)]).toEqual([expect.closeTo(1, 2), expect.closeTo(10, 2)]);
  });

  test('a 75% flag counts for less than it says', () => {
    const share = starts(withStar({ status: 'd', chanceOfPlaying: 75 }))[0] / starts(usual)[0];
    expect(share).toBeGreaterThan(0.45);
    expect(share).toBeLessThan(0.72);
  });

  test('an injury without a date fades over the horizon, and his rivals gain', () => {
    const injured = withStar({ status: 'i', chanceOfPlaying: 0, news: 'Knee injury - Unknown return date' });
    const [now, , soon, , , , , late] = starts(injured);
    expect(now).toBeLessThan(0.05);
    expect(soon).toBeGreaterThan(now);
    expect(late).toBeGreaterThan(soon);
    const rivals = teamMates().filter((player) => player.position === 'FWD' && player !== star);
    const minutes = (result) => sumBy(rivals, (rival) => weeksOf(result, rival)[0].minutes);
    expect(minutes(injured)).toBeGreaterThan(minutes(usual) + 15);
  });

  test('a ban ends on its date, even if that is match day, after the deadline', () => {
    const { kickoff } = snapshot.fixtures.find(({ id }) => id === weeksOf(usual)[1].fixtures[0].fixtureId);
    const until = (day) => `Suspended until ${new Date(day).toUTCString().slice(5, 11)}`;
    const banned = (day) =>
      starts(withStar({ status: 's', chanceOfPlaying: 0, news: until(day), newsAddedAt: snapshot.asOf }))[1];
    expect(banned(kickoff)).toBeGreaterThan(0.7);
    expect(banned(kickoff + DAY)).toBeLessThan(0.06);
  });

  test("the user's minutes overrule a flag, in the weeks given", () => {
    const minutes = [{ player: star.fullName, minutes: 70, gameweeks: [snapshot.nextGameweek] }];
    const [first, second] = weeksOf(withStar({ status: 'i', chanceOfPlaying: 0 }, { minutes }));
    expect(first.fixtures[0].minutes).toBeCloseTo(70);
    expect(second.fixtures[0].minutes).toBeLessThan(25);
    expect(weeksOf(withStar({}, { minutes: [{ player: star.id, minutes: 0 }] }))[0].mean).toBe(0);
  });
});

test('a postponed fixture can be placed, against its own opponent', () => {
  const postponed = snapshot.fixtures.find(({ gameweek }) => gameweek === null);
  const player = snapshot.players.find(({ clubId }) => clubId === postponed.homeClubId);
  const place = [{ fixtureId: postponed.id, gameweek: snapshot.nextGameweek }];
  const { fixtures } = weeksOf(forecast(snapshot, { simulations: 1, horizon: 1, place }), player)[0];
  expect(fixtures).toHaveLength(weeksOf(usual, player)[0].fixtures.length + 1);
  expect(fixtures.at(-1).opponentId).toBe(postponed.awayClubId);
  expect(() => forecast(snapshot, { place: [{ ...place[0], gameweek: 2 }] })).toThrow(
    'gameweek 2 is not still to come',
  );
});

test('with no history at all, a dearer new signing is expected to do more', () => {
  const opening = { ...snapshot, history: [], results: [] };
  const points = (price) => {
    const players = snapshot.players.map((player) => (player === star ? { ...player, price } : player));
    return weeksOf(forecast({ ...opening, players }, { simulations: 1, horizon: 1 }))[0].mean;
  };
  expect(points(110)).toBeGreaterThan(1.5 * points(45));
});

describe('the simulation', () => {
  const fixture = () => snapshot.fixtures.find(({ id }) => id === weeksOf(usual)[0].fixtures[0].fixtureId);

  test('agrees with the exact means, which do not depend on it', () => {
    const result = forecast(snapshot, { horizon: 1, simulations: 3000, seed: 5 });
    const regulars = [...result.players.values()]
      .flatMap(({ gameweeks }) => gameweeks[0].fixtures)
      .filter((each) => each.mean > 2);
    expect(mean(regulars.map((each) => Math.abs(expectation(each.distribution) - each.mean)))).toBeLessThan(0.15);
    expect(weeksOf(result)[0].mean).toBe(weeksOf(usual)[0].mean);
  });

  test('repeats for a seed, and differs for another', () => {
    const draws = (seed) => expectMatches(snapshot, { seed }).simulate(fixture(), 200).get(star.id).points;
    expect(draws(3)).toEqual(draws(3));
    expect(draws(3)).not.toEqual(draws(4));
  });

  test('ties team-mates together and sets opponents against them', () => {
    const draws = expectMatches(snapshot).simulate(fixture(), 4000);
    const regular = (position, own) =>
      snapshot.players
        .filter(
          (player) => draws.has(player.id) && player.position === position && (player.clubId === star.clubId) === own,
        )
        .sort((one, other) => sum(draws.get(other.id).played) - sum(draws.get(one.id).played))[0];
    const centred = ({ id }) => {
      const average = mean([...draws.get(id).points]);
      return [...draws.get(id).points].map((points) => points - average);
    };
    const product = (one, other) => sum(one.map((value, draw) => value * other[draw]));
    const correlation = (...players) => {
      const [one, other] = players.map(centred);
      return product(one, other) / Math.sqrt(product(one, one) * product(other, other));
    };
    expect(correlation(regular('GKP', true), regular('DEF', true))).toBeGreaterThan(0.25);
    expect(correlation(star, regular('GKP', false))).toBeLessThan(-0.1);
  });
});

describe('scenarios', () => {
  const scenarios = forecastScenarios(snapshot, usual.gameweeks.slice(0, 2));
  const drawn = range(1, 80).map((index) => scenarios.draw(index));
  const shifts = (player, week) =>
    drawn.map((points) => points.get(player.id)[week] - weeksOf(usual, player)[week].mean);

  test('average to the forecast, and repeat', () => {
    const regulars = snapshot.players.filter((player) => weeksOf(usual, player)[0].mean > 2);
    expect(Math.abs(mean(regulars.flatMap((player) => shifts(player, 0))))).toBeLessThan(0.08);
    expect(scenarios.expected.get(star.id)[0]).toBeCloseTo(weeksOf(usual)[0].mean, 9);
    expect(scenarios.draw(1)).toEqual(drawn[0]);
  });

  test('last from week to week', () => {
    const [first, second] = [shifts(star, 0), shifts(star, 1)];
    expect(first.filter((shift, index) => shift * second[index] > 0).length).toBeGreaterThan(60);
  });
});

test('every fitted file names the features of the tables, once each', () => {
  expect(new Set(SELECTION_FEATURES).size).toBe(SELECTION_FEATURES.length);
  for (const { selection } of FITTED) {
    expect([selection.forest.names, selection.network.names]).toEqual([SELECTION_FEATURES, SELECTION_FEATURES]);
  }
});

test('a forecast names its players and clubs', () => {
  const { players, matches } = forecast(snapshot, { horizon: 1, simulations: 1 });
  const nameOf = (clubId) => snapshot.clubs.find(({ id }) => id === clubId).name;
  const { homeClubId, awayClubId } = snapshot.fixtures.find(({ id }) => id === matches[0].fixtureId);
  const { id, name } = snapshot.players.find(({ clubId }) => clubId === homeClubId);
  expect(matches[0]).toMatchObject({ homeName: nameOf(homeClubId), awayName: nameOf(awayClubId) });
  expect(players.get(id)).toMatchObject({ name, clubName: nameOf(homeClubId) });
  expect(players.get(id).gameweeks[0].fixtures[0].opponentName).toBe(nameOf(awayClubId));
});

test('a season gets only parameters fitted on earlier ones', () => {
  expect(['2022-23', '2024-25', '2031-32'].map((season) => fittedBefore(season, FITTED).through)).toEqual([
    '2021-22',
    '2023-24',
    FITTED.at(-1).through,
  ]);
  expect(() => fittedBefore('2021-22', FITTED)).toThrow('no parameters from before 2021-22');
});
