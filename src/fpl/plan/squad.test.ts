import { expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { range } from '../../collections.ts';
import { seededRandom } from '../../math/random.ts';
import { undominated } from './dominance.ts';
import { searchPlans } from './search/index.ts';
import { optimalSquad } from './squad.ts';

const fresh = (bank, changes) =>
  aProblem({ weeks: 1, ...changes, team: { squad: [], bank, beforeFirstDeadline: true } });

test('a search over all players does not beat the squad proven on the undominated', async () => {
  for (const seed of range(1, 3)) {
    const random = seededRandom(seed);
    const draw = () => ({
      club: `C${Math.floor(8 * random())}`,
      price: 40 + 5 * Math.floor(8 * random()),
      points: [8 * random()],
    });
    const problem = fresh(760, { size: 240, players: Object.fromEntries(range(1, 240).map((id) => [id, draw()])) });
    const plan = await optimalSquad(problem);
    expect(undominated(problem).length).toBeLessThan(200);
    expect(plan.bound).toBeCloseTo(plan.objective, 4);
    expect(plan.objective).toBeGreaterThanOrEqual(
      searchPlans(problem, { iterations: 300_000, chips: [null] })[0].objective,
    );
  }
});

test.each([
  [undefined, 23],
  [{ measure: 'variance', aversion: 0.05 }, 24],
  [{ measure: 'downside', aversion: 0.05 }, 23],
  [{ measure: 'downside', aversion: 0.2 }, 24],
])('under %o the captain is player %i', async (risk, captain) => {
  // The armband quadruples a variance, but only doubles a deviation.
  const players = { 23: { points: [9], risk: [10] }, 24: { points: [8], risk: [1] } };
  const { weeks } = await optimalSquad(fresh(750, { players, settings: { risk } }));
  expect(weeks[0].captain).toBe(captain);
});

test('each week of a horizon has its own line-up', async () => {
  const { weeks } = await optimalSquad(
    fresh(750, { weeks: 2, players: { 16: { points: [6, 0] }, 17: { points: [0, 6] } } }),
  );
  expect(weeks.map((week) => [week.in.length, week.lineup[0], week.captain])).toEqual([
    [15, 16, 16],
    [0, 17, 17],
  ]);
});

test('too small a budget is named', async () => {
  await expect(optimalSquad(fresh(749, {}))).rejects.toThrow('budget: no legal squad costs £74.9m or less');
});
