import { beforeAll, expect, test } from 'vitest';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { type FplSource, type Review, reviewSeason, snapshotAt } from '../src/fpl/index.ts';
import { sumBy } from '../src/math/statistics.ts';
import { scratchFolder } from './support/scratch.ts';

const QUICK = { model: 'window', horizon: 1, iterations: 1 };
const demo = demoFpl();

let review: Review;

/** The demo, with only the team's first two gameweeks. */
const early = (changes: Partial<FplSource> = {}, change = (week) => week): FplSource => ({
  ...demo,
  entryWithPicks: async (id) => {
    const entry = await demo.entry(id);
    return { ...entry, weeks: entry.weeks.slice(0, 2).map(change) };
  },
  ...changes,
});

beforeAll(async () => {
  review = await reviewSeason(early(), DEMO_TEAM_ID, QUICK);
}, 60_000);

test("each week has the official points, and its parts add up to the gap to the advice's", async () => {
  const { weeks } = await demo.entry(DEMO_TEAM_ID);
  expect(review.gameweeks.map(({ points }) => points)).toEqual([weeks[0].points, weeks[1].points]);
  for (const { points, hit, advice, gap } of review.gameweeks) {
    expect(gap.points).toBe(points - hit - (advice.points - advice.hit));
    const parts = sumBy(Object.values(gap.parts), ({ decisions, luck }) => decisions + luck);
    expect(parts + gap.unexplained).toBeCloseTo(gap.points, 9);
  }
  expect(review.total.gap.points).toBe(review.total.netPoints - review.total.advicePoints);
});

test('what was expected does not change when the matches after the deadline do', async () => {
  const [now, { seasons }] = [await demo.snapshot(), await demo.archive()];
  const { gameweek, expectedPoints, advice } = review.gameweeks[1];
  const inflate = (row) => (row.gameweek >= gameweek ? { ...row, points: row.points + 5, goals: 3 } : row);
  const matches = seasons.at(-1).matches.map(({ result, rows }) => ({ result, rows: rows.map(inflate) }));
  const archive = { seasons: seasons.with(-1, { ...seasons.at(-1), matches }) };
  const source = early({ archive: async () => archive, snapshot: async () => snapshotAt(archive, now.asOf) });
  const [, changed] = (await reviewSeason(source, DEMO_TEAM_ID, QUICK)).gameweeks;
  expect(changed).toMatchObject({ expectedPoints, advice: { expectedPoints: advice.expectedPoints } });
  expect(changed.advice.points).toBeGreaterThan(advice.points);
}, 30_000);

test('a week without picks keeps its points, and is said to be left out', async () => {
  const { gameweeks, total, notes } = await reviewSeason(
    early({}, (week) => ({ ...week, picks: undefined })),
    1,
    QUICK,
  );
  expect(gameweeks[0]).toMatchObject({ points: review.gameweeks[0].points, expectedPoints: null, gap: null });
  expect(total).toBeNull();
  expect(notes[0]).toMatch(/picks of GW\d+-\d+ are not stored/);
});

test('a kept week is used again only for the same facts', async () => {
  const options = { ...QUICK, cache: { folder: scratchFolder(), build: 'test' } };
  await reviewSeason(early(), DEMO_TEAM_ID, options);
  expect(await reviewSeason(early(), DEMO_TEAM_ID, options)).toEqual(review);
  const mended = await reviewSeason(
    early({}, (week) => ({ ...week, points: week.points + 1 })),
    1,
    options,
  );
  expect(mended.total.gap.points).toBe(review.total.gap.points + 2);
}, 30_000);
