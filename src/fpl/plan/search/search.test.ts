import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aProblem } from '../../../../test/support/invented-problem.ts';
import { range } from '../../../collections.ts';
import { seededRandom } from '../../../math/random.ts';
import { buildPlan, holdingPlan } from '../build.ts';
import { checkPlan } from '../check.ts';
import { forcedSchedule } from '../terms.ts';
import { anneal } from './anneal.ts';
import { searchPlans } from './index.ts';
import { drawUpShortlists } from './shortlists.ts';
import { marketOf, tabulate } from './tables.ts';

const best = (problem) => searchPlans(problem, { iterations: 20_000, chips: forcedSchedule(problem) })[0];
const star = { points: [9, 9, 9] };

describe('money', () => {
  test('a sale fetches the selling price, not the market price', () => {
    const changes = { held: { 8: { purchasePrice: 90, sellingPrice: 95 } }, settings: { maxHitsPerWeek: 0 } };
    const withTarget = (price) => aProblem({ ...changes, players: { 8: { price: 100 }, 23: { ...star, price } } });
    expect(best(withTarget(95)).weeks[0]).toMatchObject({ out: [8], in: [23], bank: 0 });
    expect(best(withTarget(96)).weeks[0].in).toEqual([]);
  });

  test('a player kept through a wildcard ties up only his selling price', () => {
    const players = { 8: { ...star, price: 100 }, 24: { ...star, price: 55 } };
    const [week] = best(
      aProblem({ players, held: { 8: { sellingPrice: 95 } }, team: { bank: 5 }, forcedChips: { 5: 'wc' } }),
    ).weeks;
    expect(week.squad).toEqual(expect.arrayContaining([8, 24]));
    expect(week.bank).toBe(0);
  });
});

describe('transfers', () => {
  test('a hit is taken only when it pays', () => {
    const withSecond = (points) => aProblem({ weeks: 1, players: { 23: { points: [20] }, 24: { points: [points] } } });
    expect(best(withSecond(7)).weeks[0].hits).toBe(1);
    expect(best(withSecond(5)).weeks[0]).toMatchObject({ hits: 0, in: [23] });
  });

  test('a free transfer is saved for a move that needs two', () => {
    const players = { 18: { price: 40, points: [0, 0, 0] }, 23: { price: 60, points: [2, 9, 9] } };
    const { weeks } = best(aProblem({ players, settings: { bankValuePerMillion: 0 } }));
    expect(weeks.map((week) => [week.freeTransfers, week.in.length, week.hits])).toEqual([
      [1, 0, 0],
      [2, 2, 0],
      [1, 0, 0],
    ]);
  });

  test('four from a club may stay, until any transfer is made', () => {
    const four = Object.fromEntries([3, 4, 5, 6].map((id) => [id, { club: 'ASH', points: [3, 3, 3] }]));
    expect(best(aProblem({ players: four })).weeks.flatMap((week) => week.in)).toEqual([]);
    const [{ out }] = best(aProblem({ players: { ...four, 23: star } })).weeks;
    expect(out.filter((id) => id in four)).toHaveLength(1);
  });
});

describe('chips that are fixed', () => {
  test('after a free hit the squad, the bank and the free transfers return', () => {
    const players = { 23: { price: 55, points: [0, 9, 0] }, 24: { points: [0, 9, 0] } };
    const { weeks } = best(aProblem({ players, team: { bank: 5 }, forcedChips: { 6: 'fh' } }));
    expect(weeks[1].in).toEqual(expect.arrayContaining([23, 24]));
    expect(weeks[2]).toMatchObject({ squad: weeks[0].squad, in: [], bank: 5, freeTransfers: 2 });
  });

  test("next week's bench boost shapes this week's transfer", () => {
    const players = { 1: { points: [4, 4] }, 2: { points: [0, 0] }, 17: { points: [3.5, 3.5] } };
    const changes = { weeks: 2, players, settings: { noTransferGameweeks: [6] } };
    expect(best(aProblem(changes)).weeks[0].in).toEqual([]);
    expect(best(aProblem({ ...changes, forcedChips: { 6: 'bb' } })).weeks[0].in).toEqual([17]);
  });
});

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

  test("the search's running total is the plain objective", () => {
    const property = fc.property(problems, (problem) => {
      const chips = forcedSchedule(problem);
      const tables = tabulate(marketOf(problem), chips);
      const from = Int32Array.from(chips.flatMap(() => [...tables.market.start]));
      const found = anneal({
        tables,
        from,
        shortlists: drawUpShortlists(tables.market),
        taken: [],
        iterations: 3000,
        heat: 1,
        random: seededRandom(1),
      });
      const squadOf = (week) => Array.from(found.squads.subarray(15 * week, 15 * week + 15), (index) => index + 1);
      const plan = buildPlan(
        problem,
        chips.map((chip, week) => ({ chip, squad: squadOf(week) })),
      );
      expect(found.objective).toBeCloseTo(plan.objective, 5);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test('it finds the best of all legal plans, when those can be listed', () => {
    for (const seed of range(1, 8)) {
      // One more defender and one more midfielder: 36 squads a week.
      const whole = randomProblem(seed, { weeks: 2 });
      const problem = { ...whole, players: whole.players.filter(({ id }) => id <= 15 || id === 18 || id === 23) };
      const squads = [3, 4, 5, 6, 7, 18].flatMap((defender) =>
        [8, 9, 10, 11, 12, 23].map((midfielder) =>
          problem.players.map(({ id }) => id).filter((id) => id !== defender && id !== midfielder),
        ),
      );
      const objectives = squads
        .flatMap((first) =>
          squads.map((second) =>
            buildPlan(
              problem,
              [first, second].map((squad) => ({ squad, chip: null })),
            ),
          ),
        )
        .filter((plan) => checkPlan(problem, plan).length === 0)
        .map(({ objective }) => objective);
      expect(best(problem).objective).toBe(Math.max(...objectives));
    }
  });

  test('a seed repeats its plans, which beat holding', () => {
    const problem = randomProblem(3, {});
    const [plan] = searchPlans(problem, { seed: 7, iterations: 3000 });
    expect(searchPlans(problem, { seed: 7, iterations: 3000 })).toEqual([plan]);
    expect(plan.objective).toBeGreaterThan(holdingPlan(problem).objective);
  });
});
