import { beforeAll, expect, test } from 'vitest';
import { DEMO_TEAM_ID, demoFpl } from '../src/demo/fpl.ts';
import { seasonHistory } from '../src/fpl/data/archive.ts';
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

test('transfers are followed through the horizon, in real points', async () => {
  const { weeks } = await demo.entry(DEMO_TEAM_ID);
  const squadAt = (index) => [...weeks[index].picks.lineup, ...weeks[index].picks.bench];
  const now = await demo.snapshot();
  const positionOf = (id) => now.players.find((player) => player.id === id).position;
  const sold = weeks[0].picks.captain;
  const bought = now.players.find(({ id, position }) => position === positionOf(sold) && !squadAt(0).includes(id)).id;
  const swap = (id) => (id === sold ? bought : id);
  const picks = { ...weeks[0].picks, lineup: weeks[0].picks.lineup.map(swap), captain: bought };
  const source = early({}, (week) => (week.gameweek === weeks[1].gameweek ? { ...week, picks, chip: null } : week));
  const [first, second] = (await reviewSeason(source, DEMO_TEAM_ID, { ...QUICK, horizon: 2 })).gameweeks;
  const rows = seasonHistory(now).filter(({ gameweek }) => [0, 1].includes(gameweek - second.gameweek));
  const scored = (id) => sumBy(rows, ({ playerId, points }) => (playerId === id ? points : 0));
  expect(first.transfers).toBeNull();
  expect(second.transfers).toMatchObject({
    out: [{ id: sold }],
    in: [{ id: bought }],
    gameweeks: 2,
    points: scored(bought) - scored(sold),
  });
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
