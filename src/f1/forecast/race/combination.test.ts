import { expect, test } from 'vitest';
import { lookUp } from '../../../collections.ts';
import { demoF1 } from '../../../demo/f1.ts';
import { sum } from '../../../math/statistics.ts';
import { marketOf, snapshotAt } from '../../data/snapshot.ts';
import { fitCombination } from '../fit/combination.ts';
import { gapsOf, shiftDraws } from './combination.ts';
import { createDraws } from './sheet.ts';

test('a shift moves the mean, and leaves whole scores', () => {
  const draws = createDraws(100);
  shiftDraws(draws, -1.25);
  expect([sum(draws.points), sum(draws.noNegativePoints)]).toEqual([-125, 0]);
  expect(new Set(draws.points)).toEqual(new Set([-1, -2]));
});

test('the last round counts twice as much as the one before', async () => {
  const archive = await demoF1(1).archive();
  const [race] = archive.races.filter(({ season, round }) => season === 2026 && round === 4);
  const snapshot = snapshotAt(archive, race.lockAt);
  const [{ id }] = marketOf(snapshot).assets;
  const gapWithBonusIn = (wanted: number): number => {
    const official = snapshot.official.map((scored) => ({
      ...scored,
      scores: scored.scores.map((score) =>
        score.id === id && scored.round === wanted ? { ...score, points: score.points + 10 } : score,
      ),
    }));
    return lookUp(
      gapsOf({ ...snapshot, official }, race, () => 0),
      id,
    ).recent;
  };
  const [plain, earlier, latest] = [0, 2, 3].map(gapWithBonusIn);
  expect(earlier).toBeGreaterThan(plain);
  expect(latest - plain).toBeCloseTo(2 * (earlier - plain));
});

test('a simple model earns its weight from the misses, and never a negative one', () => {
  const misses = Array.from({ length: 20_000 }, (_, index) => {
    const gaps = index % 2 ? { blend: 20, recent: 0 } : { blend: 0, recent: 20 };
    return { gaps, error: 0.4 * gaps.blend - 0.2 * gaps.recent };
  });
  expect(fitCombination(misses)).toEqual({ blend: expect.closeTo(0.4, 2), recent: 0 });
});
