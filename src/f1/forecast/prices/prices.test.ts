import { describe, expect, test } from 'vitest';
import { demoF1 } from '../../../demo/f1.ts';
import { sumBy } from '../../../math/statistics.ts';
import { forecast } from '../index.ts';
import { priceDrift } from './drift.ts';
import { ruleFit } from './fit.ts';
import { priceOutlook } from './outlook.ts';
import { priceMove } from './rule.ts';

test.each([
  [100, [5], 2026, -6],
  [100, [6], 2026, -2],
  [100, [20, 0, 7], 2026, 2],
  [100, [20, 0, 6], 2026, -2],
  [184, [23, 23], 2026, 6],
  [185, [23, 23], 2026, 3],
  [47, [-20], 2025, -2],
  [47, [-20], 2026, -6],
  [339, [90], 2026, 1],
  [340, [90], 2026, 0],
  [340, [0], 2026, -3],
  [340, [90], 2025, 3],
])('at %i, points of %j in %i move a price by %i', (price, points, season, move) => {
  expect(priceMove(price, points, season)).toBe(move);
});

test("a price drifts by its own moves this season, the latest most, shrunk towards the market's", () => {
  const market = (season, ...prices) => ({ season, assets: prices.map((price, id) => ({ id, price, active: true })) });
  const opening = [market(2023, 10, 10), market(2024, 100, 100)];
  expect(priceDrift({ season: 2024, markets: opening }).size).toBe(0);
  const drift = priceDrift({ season: 2024, markets: [...opening, market(2024, 100, 104), market(2024, 104, 104)] });
  expect([...drift.values()]).toEqual([expect.closeTo((4 + 2 * 2) / 3.7), expect.closeTo((0.7 * 4 + 2 * 2) / 3.7)]);
});

describe('on a simulated season', async () => {
  const demo = await demoF1().snapshot();
  const pointsOf = (id, round) =>
    demo.official
      .filter((scored) => scored.season === demo.season && scored.round <= round && scored.round > round - 3)
      .map(({ scores }) => scores.find((score) => score.id === id).points);
  /** The season's prices as the rule would have set them, with every move after one round reversed. */
  const repriced = (reversedAfter = Infinity) => {
    const markets = demo.markets.filter(({ season }) => season === demo.season);
    for (let round = 1; round < markets.length; round++) {
      const assets = markets[round - 1].assets.map((asset) => {
        const move = priceMove(asset.price, pointsOf(asset.id, round), demo.season);
        return { ...asset, price: asset.price + (round > reversedAfter ? -move : move) };
      });
      markets[round] = { ...markets[round], assets };
    }
    return { ...demo, markets, market: markets.at(-1) };
  };

  test.each(['race', 'blend'])('the %s model gives chances, and the points needed are the least that do', (model) => {
    const snapshot = repriced();
    const { fit, assets } = priceOutlook(snapshot, forecast(snapshot, { model, horizon: 2, weekends: 200 }));
    expect([fit.holds, fit.matched, assets.length]).toEqual([true, fit.moves, snapshot.market.assets.length]);
    for (const { asset, moves, pointsToRise, expectedChanges } of assets) {
      const moveOn = (points) => priceMove(asset.price, [...pointsOf(asset.id, 9), points], demo.season);
      expect([moveOn(pointsToRise - 1) > 0, moveOn(pointsToRise) > 0]).toEqual([false, true]);
      expect(sumBy(moves, ({ chance }) => chance)).toBeCloseTo(1);
      expect(expectedChanges[0]).toBeCloseTo(sumBy(moves, ({ chance, change }) => chance * change));
    }
  });

  test('one round off the rule is enough to stop relying on it', () => {
    const snapshot = repriced(7);
    expect(priceOutlook(snapshot, forecast(snapshot, { model: 'mean' }))).toMatchObject({
      fit: { holds: false },
      assets: [],
    });
  });

  test('with no move on record the rule is assumed', () => {
    expect(ruleFit({ ...demo, official: [] })).toEqual({ holds: true, season: null, moves: 0, matched: 0 });
  });
});
