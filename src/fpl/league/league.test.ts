import { describe, expect, test } from 'vitest';
import { aFixture, aPlayer, aRow, aSnapshot } from '../../../test/support/invented-fpl.ts';
import { range } from '../../collections.ts';
import { seededRandom } from '../../math/random.ts';
import { leagueIdOf } from '../data/league-reference.ts';
import { assembleForecast } from '../forecast/assemble.ts';
import { holdingPlan } from '../plan/build.ts';
import { teamProblem } from '../plan/problem.ts';
import { newTeam } from '../team/types.ts';
import { contenderOf } from './contenders.ts';
import { describeLeague } from './outlook.ts';
import { placings, simulateSeason } from './simulation.ts';
import { rankByWinning } from './tactics.ts';

// Everybody scores 2, but for the stars, who haul or blank. Players 14 to 16 are the forwards who can be stars.
const POSITIONS = 'GKP GKP DEF DEF DEF DEF DEF MID MID MID MID MID FWD FWD FWD FWD'.split(' ');
const [SHARED, YOURS, THEIRS] = [14, 15, 16];
const HAUL = 17;

function world(haulChances, changes = {}) {
  const clubs = range(1, 16).map((id) => ({ id, code: 100 + id, name: `Club ${id}`, shortName: `C${id}` }));
  const { nextGameweek = 38 } = changes;
  const snapshot = aSnapshot({
    nextGameweek,
    clubs,
    players: POSITIONS.map((position, index) => aPlayer({ id: index + 1, clubId: index + 1, position })),
    fixtures: range(nextGameweek, 38).flatMap((week) =>
      range(1, 8).map((club) => aFixture(week * 10 + club, week, club, club + 8)),
    ),
    ...changes,
  });
  const outlook = (chance = 0) => ({
    mean: 2 + chance * (HAUL - 2),
    variance: chance * (1 - chance) * (HAUL - 2) ** 2,
    downside: 0,
    minutes: 90,
    playChance: 1,
  });
  const model = {
    match: () => ({}),
    player: ({ id }) => ({ completeness: 1, fixture: () => outlook(haulChances[id]) }),
  };
  const forecast = assembleForecast('stars', model, snapshot, range(nextGameweek, 38).slice(0, 8));
  const simulate = ({ id: fixtureId, homeClubId, awayClubId }, count) => {
    const random = seededRandom(fixtureId);
    const drawsOf = (id) => ({
      points: new Int8Array(count).map(() => (random() < haulChances[id] ? HAUL : 2)),
      played: new Uint8Array(count).fill(1),
    });
    return new Map([homeClubId, awayClubId].map((id) => [id, drawsOf(id)]));
  };
  return { snapshot: { ...snapshot, rules: { ...snapshot.rules, chips: [] } }, forecast, matches: { simulate } };
}

function entry(id, forward, totalPoints, gameweek = 37) {
  const picks = {
    lineup: [1, 3, 4, 5, 8, 9, 10, 11, 13, SHARED, forward],
    bench: [2, 6, 7, 12],
    captain: SHARED,
    vice: 13,
  };
  const week = { gameweek, chip: null, points: 50, totalPoints, bank: 0, transfers: 0, hitPoints: 0, picks };
  return { id, season: '2025-26', name: `Team ${id}`, weeks: [week], transfers: [] };
}

function simulationOf({ snapshot, forecast, matches }, entries, firstGameweek = 1) {
  const market = teamProblem(snapshot, forecast, newTeam(snapshot.rules));
  const contenders = entries.map((each) => contenderOf(each, firstGameweek, snapshot, market));
  return simulateSeason(snapshot, forecast, matches, contenders, { draws: 6000 });
}

function bestFor(lead, haulChances) {
  const setting = world(haulChances);
  const simulation = simulationOf(setting, [entry(1, YOURS, 2000 + lead), entry(2, THEIRS, 2000)]);
  const squad = range(1, YOURS).map((id) => ({ id, purchasePrice: 60, sellingPrice: 60 }));
  const team = { ...newTeam(setting.snapshot.rules, 0), squad, beforeFirstDeadline: false, freeTransfers: 1 };
  const problem = teamProblem(setting.snapshot, setting.forecast, team);
  const ranked = rankByWinning(problem, setting.forecast, simulation, simulation.managers[0], [holdingPlan(problem)]);
  return { best: ranked[0], greedy: ranked.find(({ cost }) => cost === 0) };
}

describe('in the last gameweek', () => {
  test("a leader covers his rival's captain, though his own star is expected to score more", () => {
    const { best, greedy } = bestFor(15, { [SHARED]: 0.3, [YOURS]: 0.34 });
    expect([best.weeks[0].captain, greedy.weeks[0].captain]).toEqual([SHARED, YOURS]);
    expect(best.cost).toBeCloseTo(0.6);
    expect(best.winProbability).toBeGreaterThan(greedy.winProbability + 0.05);
  });

  test("a chaser differs from his rival's captain, though that one is expected to score more", () => {
    const { best, greedy } = bestFor(-20, { [SHARED]: 0.34, [YOURS]: 0.3 });
    expect([best.weeks[0].captain, greedy.weeks[0].captain]).toEqual([YOURS, SHARED]);
    expect(best.winProbability).toBeGreaterThan(greedy.winProbability + 0.05);
  });
});

test('a lead is safer the less of the season is left', () => {
  const chance = (nextGameweek) => {
    const members = [entry(1, YOURS, 530, nextGameweek - 1), entry(2, THEIRS, 500, nextGameweek - 1)];
    return placings(simulationOf(world({}, { nextGameweek }), members).managers.map(({ final }) => final))[0]
      .winProbability;
  };
  expect(chance(10)).toBeGreaterThan(0.55);
  expect(chance(10)).toBeLessThan(0.7);
  expect(chance(37)).toBeGreaterThan(0.98);
});

test('points count from the gameweek in which the league began', () => {
  const veteran = entry(1, YOURS, 2000);
  const weeks = [{ ...veteran.weeks[0], gameweek: 29, totalPoints: 1700 }, ...veteran.weeks];
  expect(simulationOf(world({}), [{ ...veteran, weeks }], 30).managers[0].before[0]).toBe(300);
});

test('a gameweek in play counts its finished matches as they went and simulates the rest', () => {
  const fixtures = [{ ...aFixture(1, 37, SHARED, 2), finished: true }, aFixture(2, 37, 1, 3)];
  const setting = world({}, { fixtures, history: [aRow({ playerId: SHARED, gameweek: 37, points: 9 })] });
  // His captain's 9 twice, and 2 each for the two who are still to play.
  expect(simulationOf(setting, [entry(1, YOURS, 0)]).managers[0].before[0]).toBe(22);
});

test('ownership shows differentials and threats', () => {
  const setting = world({ [SHARED]: 0.6, [YOURS]: 0.1, [THEIRS]: 0.1 });
  const members = [entry(1, YOURS, 0), entry(2, THEIRS, 0), entry(3, YOURS, 0)];
  const { ownership } = describeLeague(simulationOf(setting, members), setting.forecast, { members }, 1);
  const of = (id) => ownership.find(({ playerId }) => playerId === id);
  expect(of(SHARED)).toMatchObject({ owned: 1, effective: expect.closeTo(2), edge: expect.closeTo(0) });
  expect(of(YOURS)).toMatchObject({ owned: 0.5, yours: 1, edge: expect.closeTo(1.75) });
  expect(of(THEIRS)).toMatchObject({ owned: 0.5, yours: 0, edge: expect.closeTo(-1.75) });
});

test('a tie shares the win and the rank', () => {
  expect(
    placings(
      [
        [5, 1],
        [5, 2],
        [4, 3],
      ].map((scores) => Float64Array.from(scores)),
    ),
  ).toEqual([
    { winProbability: 0.25, expectedRank: 2.25 },
    { winProbability: 0.25, expectedRank: 1.75 },
    { winProbability: 0.5, expectedRank: 2 },
  ]);
});

test('a league is its id or its address', () => {
  const typed = [
    ' 314 ',
    'https://fantasy.premierleague.com/leagues/314/standings/c?phase=1',
    'fantasy.premierleague.com/api/leagues-classic/314/standings/',
  ];
  expect(typed.map((text) => leagueIdOf(text, 'league'))).toEqual([314, 314, 314]);
  expect(() => leagueIdOf('https://fantasy.premierleague.com/leagues/314/standings/h', 'league')).toThrow(
    'head-to-head',
  );
  expect(() => leagueIdOf('https://fantasy.premierleague.com/entry/314/event/2', 'league')).toThrow(
    'holds no league id',
  );
});
