import { describe, expect, test } from 'vitest';
import { aSquad } from '../../../test/support/invented-squad.ts';
import { correctTeam, withMoreDone } from './corrections.ts';
import { currentTeam } from './current.ts';
import { horizonFor } from './types.ts';

const { snapshot, team } = aSquad();
const correct = (corrections, changes = {}) => correctTeam({ ...team, ...changes }, snapshot, 20, corrections);
const made = (...pairs: string[]) => pairs.map((pair) => ({ out: pair.split(':')[0], in: pair.split(':')[1] }));
const holding = ({ squad }, id) => squad.find((held) => held.id === id);

describe('a transfer that was made', () => {
  test('sells at the selling price, buys at the market price and spends a free transfer', () => {
    const after = correct({ made: made('Riser:Cheap') });
    expect(after).toMatchObject({ bank: 5 + 57 - 45, freeTransfers: 0 });
    expect(holding(after, 8)).toBeUndefined();
    expect(holding(after, 16)).toEqual({ id: 16, purchasePrice: 45, sellingPrice: 45 });
    expect(after.assumptions).toEqual(['As you say, you have made Riser → Cheap.']);
  });

  test('that was undone counts twice, and loses the old purchase price', () => {
    const after = correct({ made: made('Riser:Cheap', 'Cheap:Riser') });
    expect(after).toMatchObject({ bank: 5 + 57 - 60, freeTransfers: 0 });
    expect(holding(after, 8)).toEqual({ id: 8, purchasePrice: 60, sellingPrice: 60 });
    expect(after.assumptions[1]).toMatch(/4-point hit/);
  });

  test('may be paid for by a later one', () => {
    expect(correct({ made: made('Riser:Dear', '9:Cheap') }).bank).toBe(5 + 57 - 66 + 60 - 45);
  });

  test('keeps the prices of its day', () => {
    const after = correct({ made: [{ out: 8, in: 17, boughtFor: 62 }] });
    expect(after.bank).toBe(0);
    expect(holding(after, 17)).toEqual({ id: 17, purchasePrice: 62, sellingPrice: 64 });
  });

  test.each([
    [{ activeChip: 'wc' }, {}],
    [{}, { activeChip: 'fh' }],
    [{}, { beforeFirstDeadline: true }],
  ])('is free with %o on a team with %o', (corrections, changes) => {
    const after = correct({ ...corrections, made: made('Riser:Cheap', '9:Riser') }, changes);
    expect(after.freeTransfers).toBe(1);
    expect(after.assumptions.join()).not.toMatch(/-point hit/);
  });

  test('takes a shared name for the one that can be meant', () => {
    const after = correct({ made: made('Twin:Cheap') });
    expect(holding(after, 11)).toBeUndefined();
    expect(holding(correct({ made: made('10:Twin') }), 19)).toBeDefined();
  });

  test.each([
    ['Riser:Dear', /£0\.4m short/],
    ['Cheap:Dear', /Cheap is not in your squad/],
    ['Cheap:Riser', /Cheap is not in your squad, and Riser is/],
    ['Riser:9', /already in your squad/],
    ['Riser:Striker', /Riser is a midfielder and Striker is a forward/],
    ['Riser:Fourth', /4 from Ashby .* club limit is 3/],
    ['Riser:Nobody', /no player/],
    ['Risser:Cheap', /no player .* Did you mean .*id 8\)\?/],
  ])('%s is refused', (pair, reason) => {
    expect(() => correct({ made: made(pair) })).toThrow(reason);
  });
});

describe('what was spent on transfers', () => {
  const twice = { made: made('Riser:Cheap', '9:Riser') };

  test.each([
    [{}, { freeTransfers: 1, hitPoints: 4 }],
    [{ freeTransfers: 0 }, { freeTransfers: 1, hitPoints: 4 }],
    [{ freeTransfers: 2 }, { freeTransfers: 2, hitPoints: 0 }],
    [{ freeTransfers: 4 }, { freeTransfers: 1, hitPoints: 0 }],
    [{ activeChip: 'wc' }, undefined],
  ])('is kept with %o', (corrections, spent) => {
    expect(correct({ ...twice, ...corrections }).spent).toEqual(spent);
  });

  test('adds to that of a team which already shows some, and comes back with a chip', () => {
    const earlier = { freeTransfers: 0, spent: { freeTransfers: 3, hitPoints: 4 } };
    expect(correct(twice, earlier).spent).toEqual({ freeTransfers: 3, hitPoints: 12 });
    expect(correct({ activeChip: 'wc' }, earlier)).toMatchObject({ freeTransfers: 3, spent: undefined });
    expect(horizonFor(correct({ activeChip: 'fh' }, earlier), 8)).toBe(1);
  });
});

test('a player cannot be sold twice', () => {
  expect(() => correct({ made: made('Riser:Cheap', 'Riser:19') })).toThrow(/Riser is sold twice/);
});

test('a stated bank and free transfers are those after the moves', () => {
  expect(correct({ made: made('Riser:Dear'), bank: 0, freeTransfers: 2 })).toMatchObject({ bank: 0, freeTransfers: 2 });
  expect(() => correct({ freeTransfers: 6 })).toThrow(/Give 0 to 5/);
  expect(() => correct({ bank: 1.5 })).toThrow(/^bank: .*tenths/);
});

test('a stated bank and free transfers follow a later move', () => {
  const earlier = { bank: 20, freeTransfers: 3 };
  const all = withMoreDone(earlier, { team: correct(earlier), snapshot, gameweek: 20 }, { made: made('Riser:Dear') });
  expect(all).toMatchObject({ bank: 11, freeTransfers: 2, made: [{ out: 8, in: 17, soldFor: 57, boughtFor: 66 }] });
});

test.each([
  ['bb', { chips: [] }, /no bench boost left/],
  ['fh', { previousChip: 'fh' }, /cannot follow/],
  ['bb', { activeChip: 'wc' }, /cannot be cancelled/],
  ['wc', { beforeFirstDeadline: true }, /unlimited/],
])('an active %s is refused for a team with %o', (activeChip, changes, reason) => {
  expect(() => correct({ activeChip }, changes)).toThrow(reason);
});

test('weeks after a free hit are planned only while the squad is the one that returns', () => {
  expect(horizonFor(correct({ activeChip: 'fh' }), 8)).toBe(8);
  expect(horizonFor(correct({ activeChip: 'fh', made: made('Riser:Cheap') }), 8)).toBe(1);
  expect(horizonFor(correct({ bank: 3 }, { activeChip: 'fh' }), 8)).toBe(1);
});

test("a remembered team's corrections count for their own deadline, unless others are given", async () => {
  const ids = team.squad.map(({ id }) => id);
  const picks = { lineup: ids.slice(0, 11), bench: ids.slice(11), captain: 1, vice: 2 };
  const week = { gameweek: 19, chip: null, points: 0, totalPoints: 0, bank: 5, transfers: 0, hitPoints: 0, picks };
  const source = { entry: async () => ({ id: 7, season: '2025-26', name: 'Seven', weeks: [week], transfers: [] }) };
  const corrections = { teamId: 7, season: '2025-26', gameweek: 20, bank: 33 };
  const at = (gameweek, given?) => currentTeam(source, { id: 7, season: null, corrections }, snapshot, gameweek, given);
  expect([(await at(20)).bank, (await at(21)).bank, (await at(20, { freeTransfers: 2 })).bank]).toEqual([33, 5, 5]);
});
