import { expect, test } from 'vitest';
import { scoreWeekend } from './scoring.ts';
import { rulesFor } from './seasons.ts';

const car = (driverId, position, more = {}) => ({
  driverId,
  constructorId: 'team',
  position,
  outcome: 'classified',
  ...more,
});

function scores(season, sessions, field = 'points') {
  const weekend = {
    qualifying: [],
    sprint: [],
    race: [],
    overtakes: { ada: 0, bo: 0 },
    pitPoints: { team: 0 },
    driverOfTheDay: 'nobody',
    ...sessions,
  };
  return Object.fromEntries(scoreWeekend(weekend, rulesFor(season)).map((score) => [score.ergastId, score[field]]));
}

test('a constructor gets its drivers’ points without Driver of the Day, and teamwork', () => {
  const race = [car('ada', 1, { slot: 3, fastestLap: true }), car('bo', 12, { slot: 11 })];
  expect(scores(2025, { qualifying: [car('ada', 3), car('bo', 11)], race, driverOfTheDay: 'ada' })).toEqual({
    ada: 55,
    bo: -1,
    team: 49,
  });
});

test('a driver with no qualifying row set no time, and two may share a position', () => {
  const race = [car('ada', 4, { slot: 4 }), car('bo', 4, { slot: 4 })];
  expect(scores(2026, { qualifying: [car('ada', 16)], race })).toEqual({ ada: 12, bo: 7, team: 20 });
});

test.each([
  [2024, -25, -25],
  [2025, -20, -30],
  [2026, -20, -40],
])('a disqualification in %i', (season, ada, team) => {
  expect(scores(season, { race: [car('ada', 2, { slot: 9, outcome: 'disqualified' })] })).toEqual({ ada, team });
});

test('from 2026 a sprint loses ten places at most', () => {
  const sprint = [car('ada', 19, { slot: 2 })];
  expect([scores(2025, { sprint }).ada, scores(2026, { sprint }).ada]).toEqual([-17, -10]);
});

test('No Negative floors the total in 2023, and each category since', () => {
  const weekend = { race: [car('ada', 20, { outcome: 'unclassified' })], overtakes: { ada: 3 } };
  expect([2023, 2024].map((season) => scores(season, weekend, 'noNegativePoints').ada)).toEqual([0, 3]);
});

test('parts that Ergast lacks are marked as estimates', () => {
  const lines = scoreWeekend({ qualifying: [], sprint: [], race: [car('ada', 1)] }, rulesFor(2026)).flatMap(
    (score) => score.lines,
  );
  expect(new Set(lines.filter((line) => line.estimated).map((line) => line.category))).toEqual(
    new Set(['overtakes', 'driverOfTheDay', 'pitStops']),
  );
});
