import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum, sumBy } from '../../math/statistics.ts';
import { searchTeams } from './search.ts';

const subsets = (items, size) =>
  size === 0
    ? [[]]
    : items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));

function worthOf(drivers, constructors, problem) {
  const team = [...drivers, ...constructors];
  if (sumBy(team, (asset) => asset.price) > problem.budget) return undefined;
  const boosts = drivers[0].points.map((_, race) => {
    const [first, second] = drivers.map((driver) => driver.points[race]).sort((one, other) => other - one);
    return race === 0 && problem.extraBoost ? 2 * first + second : first;
  });
  const extra = Math.max(0, team.filter((asset) => !asset.owned).length - problem.freeTransfers);
  return sumBy(team, (asset) => sum(asset.points) + asset.bonus) + sum(boosts) - extra * problem.transferPenalty;
}

const candidates = (races, firstId, minLength, maxLength) =>
  fc
    .array(
      fc.record({
        price: fc.integer({ min: 30, max: 300 }),
        points: fc.array(fc.integer({ min: -25, max: 50 }), { minLength: races, maxLength: races }),
        bonus: fc.integer({ min: -10, max: 10 }),
        owned: fc.boolean(),
      }),
      { minLength, maxLength },
    )
    .map((assets) => assets.map((asset, index) => ({ ...asset, id: firstId + index })));

const problems = fc.integer({ min: 1, max: 4 }).chain((races) =>
  fc.record({
    drivers: candidates(races, 1, 5, 11),
    constructors: candidates(races, 100, 2, 5),
    budget: fc.integer({ min: 600, max: 1800 }),
    freeTransfers: fc.integer({ min: 0, max: 7 }),
    transferPenalty: fc.constantFrom(4, 10),
    extraBoost: fc.boolean(),
    top: fc.integer({ min: 1, max: 10 }),
  }),
);

test('the search gives the same best teams as brute force', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const every = subsets(problem.drivers, 5)
        .flatMap((drivers) => subsets(problem.constructors, 2).map((pair) => worthOf(drivers, pair, problem)))
        .filter((worth) => worth !== undefined)
        .sort((one, other) => other - one);
      const found = searchTeams(problem);
      expect(found.map((team) => team.worth)).toEqual(every.slice(0, problem.top));
      expect(new Set(found.map((team) => team.ids.join())).size).toBe(found.length);
      for (const { ids, worth } of found) {
        const picked = (assets) => assets.filter(({ id }) => ids.includes(id));
        expect(worthOf(picked(problem.drivers), picked(problem.constructors), problem)).toBe(worth);
      }
    }),
    { numRuns: 300 },
  );
});
