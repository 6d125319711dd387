import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aProblem } from '../../../../test/support/invented-problem.ts';
import { bruteForce, randomProblem as listable } from '../../../../test/support/random-problem.ts';
import { range } from '../../../collections.ts';
import { seededRandom } from '../../../math/random.ts';
import { holdingPlan } from '../build.ts';
import { checkPlan } from '../check.ts';
import { forcedSchedule } from '../transfer-rules.ts';
import { searchPlans } from './index.ts';
import { Planner } from './planner.ts';

function randomProblem(seed, changes) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const { size = 45, weeks = 4 } = changes;
  const players = Object.fromEntries(
    range(1, size).map((id) => [
      id,
      {
        club: `C${id <= 15 ? id % 6 : below(7)}`,
        price: 50 + below(20),
        points: range(1, weeks).map(() => 8 * random()),
      },
    ]),
  );
  const held = Object.fromEntries(range(1, 15).map((id) => [id, { sellingPrice: players[id].price - below(4) }]));
  return aProblem({
    ...changes,
    size,
    weeks,
    players,
    held,
    team: { bank: below(15), freeTransfers: below(3), ...changes.team },
  });
}

describe('on random problems', () => {
  const problems = fc
    .record({
      seed: fc.nat(),
      season: fc.constantFrom('2022-23', '2024-25', '2025-26'),
      chips: fc.shuffledSubarray(['wc', 'fh', 'bb', 'tc', null, null, null], { minLength: 3, maxLength: 3 }),
      team: fc.constantFrom({}, {}, { beforeFirstDeadline: true }, { beforeFirstDeadline: true, squad: [], bank: 900 }),
    })
    .filter(({ team, chips }) => !(team.beforeFirstDeadline && ['wc', 'fh'].includes(chips[0])))
    .map(({ seed, chips, ...changes }) => {
      const forcedChips = Object.fromEntries(chips.flatMap((chip, week) => (chip ? [[14 + week, chip]] : [])));
      return randomProblem(seed, { ...changes, first: 14, weeks: 5, forcedChips });
    });

  test('every plan is legal, and they differ in the first week', () => {
    const property = fc.property(problems, (problem) => {
      const plans = searchPlans(problem, { iterations: 6000, count: 2 });
      expect(plans.flatMap((plan) => checkPlan(problem, plan))).toEqual([]);
      expect(new Set(plans.map(({ weeks }) => weeks[0].squad.toSorted().join())).size).toBe(2);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("the search's value is the plain objective", () => {
    const property = fc.property(problems, (problem) => {
      const planner = new Planner(problem);
      const found = planner.bestUnder(forcedSchedule(problem));
      expect(found.value).toBeCloseTo(planner.planOf(found).objective, 4);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test('it finds the best of all legal plans, when those can be listed', () => {
    for (const problem of range(101, 110).map((seed) => listable(seed))) {
      expect(searchPlans(problem, { iterations: 40_000 })[0]?.objective).toBe(bruteForce(problem));
    }
  });

  test('it goes on from a plan that it is given', () => {
    const problem = randomProblem(4, {});
    const [from] = searchPlans(problem, { iterations: 60_000 });
    expect(searchPlans(problem, { from, iterations: 50 })[0].objective).toBeGreaterThanOrEqual(from.objective);
  });

  test('of equal players it buys the one with the lowest id, in whatever order they are listed', () => {
    const star = { points: [9, 9, 9] };
    const problem = aProblem({
      players: { 23: star, 24: star, 25: star },
      team: { chips: [] },
      settings: { maxHitsPerWeek: 0 },
    });
    const bought = (players) => searchPlans({ ...problem, players })[0].weeks[0].in;
    expect([bought(problem.players), bought(problem.players.toReversed())]).toEqual([[23], [23]]);
  });

  test('its plans do not depend on the seed, and beat holding', () => {
    const problem = randomProblem(3, {});
    const [plan] = searchPlans(problem, { seed: 7, iterations: 3000 });
    expect(searchPlans(problem, { seed: 8, iterations: 3000 })).toEqual([plan]);
    expect(plan.objective).toBeGreaterThan(holdingPlan(problem).objective);
  });
});

test('a lock that only the sale of the best player can pay for is met', () => {
  const star = { price: 150, points: Array(8).fill(12) };
  const changes = { 13: star, 23: { price: 140, club: 'C9' } };
  for (const seed of range(1, 3)) {
    const base = randomProblem(seed, {
      size: 120,
      weeks: 8,
      team: { bank: 0, freeTransfers: 1 },
      settings: { maxHitsPerWeek: 1 },
    });
    const players = base.players.map((player) => ({ ...player, ...changes[player.id] }));
    const squad = base.team.squad.map((held) => (held.id === 13 ? { ...held, sellingPrice: star.price } : held));
    const team = { ...base.team, squad, chips: [] };
    const [plan] = searchPlans({ ...base, players, team, controls: { locked: [23] } }, { iterations: 6000 });
    expect(plan?.weeks[0].out).toContain(13);
  }
});
