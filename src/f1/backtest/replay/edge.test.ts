import { beforeAll, expect, test } from 'vitest';
import { range } from '../../../collections.ts';
import { demoF1 } from '../../../demo/f1.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Archive } from '../../data/archive.ts';
import { estimateOf } from './edge.ts';
import { racesToPlay, replay } from './index.ts';
import { greedyManager, playSeason } from './managers.ts';
import { drawStart, startingWith } from './starts.ts';

const QUICK = { season: 2026, horizon: 2, weekends: 100, effort: 'low' } as const;

let archive: Archive;
const until = (last: number): Archive => ({
  ...archive,
  races: archive.races.filter(({ season, round }) => season < 2026 || round <= last),
});
const opening = () => archive.markets.filter(({ season }) => season === 2026)[0];

beforeAll(async () => {
  archive = await demoF1(1).archive();
});

test('more starts do not shrink the error that shared results bring', () => {
  const rounds = [10, -10, 30];
  const expected = { mean: 30, standardError: Math.sqrt(3 * 400) };
  expect([estimateOf([rounds]), estimateOf(range(1, 50).map(() => rounds))]).toEqual([expected, expected]);
});

test('starts that differ add their own error', () => {
  const steady = (gain: number) => [gain, gain];
  expect(estimateOf([steady(1), steady(5)])).toEqual({ mean: 6, standardError: 4 });
});

test('starting teams differ, and spend nearly all of the budget', () => {
  const teams = range(1, 20).map((start) => drawStart(opening(), 1, start));
  expect(new Set(teams.map(({ drivers }) => drivers.join())).size).toBeGreaterThan(15);
  for (const { drivers, constructors, bank } of teams) {
    const held = opening().assets.filter(({ id }) => [...drivers, ...constructors].includes(id));
    expect([held.length, sumBy(held, ({ price }) => price) + bank]).toEqual([7, 1000]);
    expect(bank).toSatisfy((left) => left >= 0 && left <= 50);
  }
});

test('the greedy manager plays the chips that he is given, and pays for no transfer under them', () => {
  const chips = new Map([
    [2, 'limitless'],
    [3, 'wildcard'],
    [4, 'extraBoost'],
  ] as const);
  const first = drawStart(opening(), 1, 1);
  const manager = startingWith(first, greedyManager(undefined, chips));
  const [start, limitless, wildcard, tripled] = playSeason(archive, racesToPlay(until(4), 2026), manager);
  expect(start.drivers).toEqual(first.drivers);
  expect([limitless, wildcard]).toMatchObject([...chips.values()].slice(0, 2).map((chip) => ({ chip, penalty: 0 })));
  expect(wildcard.transfers).toBeGreaterThan(2);
  expect([...first.drivers, ...first.constructors]).toEqual(expect.arrayContaining([...wildcard.out]));
  expect(tripled.drivers).toContain(tripled.extraBoost);
});

test('the parts add up to the edge, which is the gap between the totals', { timeout: 60_000 }, () => {
  const { edge } = replay(until(4), { ...QUICK, starts: 2 });
  if (!edge) throw new Error('No edge was measured');
  expect(edge.mean).toBeCloseTo(edge.total - edge.greedyTotal);
  expect(sumBy(Object.values(edge.parts), ({ mean }) => mean)).toBeCloseTo(edge.mean);
  expect(edge.parts.chips.standardError).toBeGreaterThan(0);
});

test('season means gain nothing over themselves, and chips nothing when none is played', () => {
  const { edge } = replay(until(4), { ...QUICK, model: 'mean', chips: false, starts: 2 });
  const nothing = { mean: 0, standardError: 0 };
  expect(edge?.parts).toMatchObject({ forecast: nothing, chips: nothing });
});

test.each([
  [0, 4],
  [1.5, 4],
  [2, 2],
])('%d starts over %i rounds are refused', (starts, rounds) => {
  expect(() => replay(until(rounds), { ...QUICK, starts })).toThrow(expect.objectContaining({ field: 'starts' }));
});
