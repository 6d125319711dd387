import { describe, expect, test } from 'vitest';
import { aFixture, aPlayer, aRow, aSnapshot } from '../../../test/support/invented-fpl.ts';
import { aProblem, positionOf } from '../../../test/support/invented-problem.ts';
import { range } from '../../collections.ts';
import { adviseTeam } from '../index.ts';
import { problemFor } from './controls/problem.ts';

const HELD = range(1, 15);
const EVERYONE = range(1, 30);
const NOBODY = 31;

// Players 1-15 are held and score 4 a match, or 9 for number 8. The others score 5. Each has a club of his own.
function scene(chip, { matches = (_id, _gameweek) => 1, horizon = 2, lastGameweek = 38, price = 50 } = {}) {
  const perMatch = (id) => (id === 8 ? 9 : id <= 15 ? 4 : 5);
  const fixtures = range(32, 38).flatMap((gameweek) =>
    [...EVERYONE, NOBODY].flatMap((id) =>
      range(1, id === NOBODY ? 1 : matches(id, gameweek)).map((leg) =>
        aFixture(gameweek * 1000 + id * 10 + leg, gameweek, id, 0),
      ),
    ),
  );
  const snapshot = aSnapshot({
    nextGameweek: 32,
    clubs: EVERYONE.map((id) => ({ id, code: id, name: `Club ${id}`, shortName: `C${id}` })),
    players: EVERYONE.map((id) => aPlayer({ id, position: positionOf(id), clubId: id, price: id <= 15 ? 50 : price })),
    fixtures,
    history: range(22, 31).map((gameweek) => aRow({ playerId: 8, gameweek, points: 9 })),
  });
  const gameweeks = range(32, 31 + horizon);
  const outlook = (id) =>
    gameweeks.map((week) => {
      const count = matches(id, week);
      return {
        mean: count * perMatch(id),
        variance: 1,
        playChance: 1,
        fixtures: Array(count).fill({ minutes: 90, opponentId: 1 }),
      };
    });
  const forecast = { gameweeks, players: new Map(EVERYONE.map((id) => [id, { gameweeks: outlook(id) }])) };
  return [snapshot, forecast, { ...aProblem().team, chips: [{ chip, firstGameweek: 2, lastGameweek }] }] as const;
}

const kept = (chip, changes = {}) => problemFor(...scene(chip, changes)).keptChipValues[0].value;
const played = (chip, changes) => adviseTeam(...scene(chip, changes)).plans[0].weeks.map((week) => week.chip);
const playing = (count, ids, week) => (id, gameweek) => (gameweek === week && ids.includes(id) ? count : 1);

describe.each([
  { chip: 'fh', count: 0, ids: range(1, 12), now: playing(0, range(9, 12), 32) },
  { chip: 'bb', count: 2, ids: HELD, now: playing(1, [], 32) },
  { chip: 'tc', count: 2, ids: [8], now: playing(2, [9, 10], 32) },
])('$chip, with a week beyond the horizon that suits it', ({ chip, count, ids, now }) => {
  const matches = playing(count, ids, 35);

  test.each([1, 2, 3])('is worth more at a horizon of %i', (horizon) => {
    expect(kept(chip, { matches, horizon })).toBeGreaterThan(kept(chip, { horizon }) + 4);
  });

  test('is kept for it, where it would otherwise be played', { timeout: 30_000 }, () => {
    const both = (id, gameweek) => now(id, gameweek) * matches(id, gameweek);
    expect(played(chip, { matches: now, lastGameweek: 35 })).toContain(chip);
    expect(played(chip, { matches: both, lastGameweek: 35 })).not.toContain(chip);
  });

  test('gains nothing from it once it has expired', () => {
    expect(kept(chip, { matches, lastGameweek: 34 })).toBe(kept(chip, { lastGameweek: 34 }));
  });

  test("gains nothing if the week is other players' alone", () => {
    expect(kept(chip, { matches: playing(count, range(16, 30), 35) })).toBeLessThanOrEqual(kept(chip));
  });
});

test('a free hit is kept for the doubles of players whom the team can afford', () => {
  const matches = playing(2, range(16, 30), 35);
  expect(kept('fh', { matches })).toBeGreaterThan(40);
  expect(kept('fh', { matches, price: 400 })).toBeLessThan(15);
});

test('a wildcard is worth more before a blank', () => {
  expect(kept('wc', { matches: playing(0, HELD, 35) })).toBeGreaterThan(kept('wc') + 5);
});

test('a star with no match in the horizon is judged on his last ones', () => {
  const double = playing(2, [8], 35);
  const matches = (id, gameweek) => double(id, gameweek) * playing(0, [8], 32)(id, gameweek);
  expect(kept('tc', { matches, horizon: 1 })).toBe(kept('tc', { matches: double, horizon: 1 }));
});
