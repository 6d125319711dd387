import { describe, expect, test } from 'vitest';
import { aPlayer, aRow, aSnapshot } from '../../../test/support/invented-fpl.ts';
import { positionOf } from '../../../test/support/invented-problem.ts';
import { scratchFile } from '../../../test/support/scratch.ts';
import { range } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { readTeamFile, teamFromFile } from './file.ts';
import { teamFromEntry } from './from-entry.ts';
import { readTeamReference } from './reference.ts';

// Everyone cost 5.0m until gameweek 9 and 5.4m from then, and costs 6.0m now.
const snapshot = aSnapshot({
  players: range(1, 30).map((id) => aPlayer({ id, position: positionOf(id) })),
  history: range(1, 19).flatMap((gameweek) =>
    range(1, 30).map((playerId) => aRow({ gameweek, playerId, price: gameweek < 10 ? 50 : 54 })),
  ),
});
const chipsOf = (team) => team.chips.map(({ chip, lastGameweek }) => `${chip}${lastGameweek}`).join(' ');

describe('from the public record', () => {
  const picks = (...swapped) => {
    const ids = range(1, 15).map((id) => (swapped.includes(id) ? id + 15 : id));
    return { lineup: ids.slice(0, 11), bench: ids.slice(11), captain: 1, vice: 2 };
  };
  const week = (gameweek, fields) => ({ gameweek, chip: null, bank: 3, transfers: 0, picks: picks(), ...fields });
  const transfer = (gameweek, out, into, inCost) => ({ gameweek, out, in: into, inCost });
  const teamOf = (weeks, transfers = [], gameweek = weeks.at(-1).gameweek + 1) =>
    teamFromEntry({ id: 7, season: '2025-26', name: 'Ashby Rovers', weeks, transfers }, snapshot, gameweek);
  const holding = (team, id) => team.squad.find((held) => held.id === id);

  test('an original pick cost his opening price, and a wildcard signing what was paid', () => {
    const team = teamOf([week(1), week(2), week(3, { chip: 'wc', picks: picks(8) })], [transfer(3, 8, 23, 57)]);
    expect(holding(team, 1)).toEqual({ id: 1, purchasePrice: 50, sellingPrice: 55 });
    expect(holding(team, 23)).toEqual({ id: 23, purchasePrice: 57, sellingPrice: 58 });
    expect(team).toMatchObject({ freeTransfers: 2, assumptions: [] });
    expect(chipsOf(team)).toBe('wc38 fh19 fh38 bb19 bb38 tc19 tc38');
  });

  test("a free hit's squad, bank and prices are undone", () => {
    const transfers = [transfer(2, 8, 23, 57), transfer(2, 9, 24, 57), transfer(2, 24, 9, 59)];
    const team = teamOf([week(1), week(2, { chip: 'fh', bank: 0, picks: picks(8) })], transfers);
    expect(team).toMatchObject({ bank: 3, freeTransfers: 1, previousChip: 'fh' });
    expect([8, 9].map((id) => holding(team, id).purchasePrice)).toEqual([50, 50]);
  });

  test('a late starter begins with one free transfer and the prices of his first week', () => {
    const team = teamOf([week(12)]);
    expect([team.freeTransfers, holding(team, 1).purchasePrice]).toEqual([1, 54]);
  });

  test('a team before its first deadline has the whole budget', () => {
    expect(teamOf([], [], 1)).toMatchObject({ squad: [], bank: 1000, beforeFirstDeadline: true });
  });

  test('a record that stops short is rolled forward, and that is said', () => {
    expect(teamOf([week(1)], [], 4)).toMatchObject({
      freeTransfers: 3,
      assumptions: [expect.stringContaining('gameweek 1')],
    });
  });

  test('an unknown purchase price is said, not hidden', () => {
    expect(teamOf([week(20)]).assumptions[0]).toContain('What you paid for Player 1 is not known');
  });
});

describe('from a saved file', () => {
  const picks = range(1, 15).map((id) => ({ element: id, position: id, purchase_price: 56, selling_price: 58 }));
  const chip = (name, status, played = []) => ({ name, status_for_entry: status, played_by_entry: played });
  const teamOf = async (changes = {}, transfers = {}) => {
    const file = { picks, transfers: { limit: 2, made: 0, bank: 15, ...transfers }, ...changes };
    return teamFromFile(await readTeamFile(scratchFile('team.json', JSON.stringify(file))), snapshot, 10);
  };

  test('moves already made use up free transfers, down to none', async () => {
    expect(await teamOf({}, { made: 1 })).toMatchObject({ freeTransfers: 1, bank: 15, assumptions: [] });
    expect(await teamOf({}, { made: 3 })).toMatchObject({ freeTransfers: 0 });
  });

  test('no limit means a first deadline, unless a chip explains it', async () => {
    expect(await teamOf({}, { limit: null })).toMatchObject({ beforeFirstDeadline: true });
    const team = await teamOf({ chips: [chip('wildcard', 'active', [10])] }, { limit: null, made: 6 });
    expect(team).toMatchObject({ beforeFirstDeadline: false, activeChip: 'wc', freeTransfers: 1 });
  });

  test('chips come from the file, and the second set from the rules', async () => {
    const team = await teamOf({
      chips: [chip('freehit', 'played', [9]), chip('3xc', 'available'), chip('manager', 'available')],
    });
    expect([chipsOf(team), team.previousChip]).toEqual(['wc38 fh38 bb38 tc19 tc38', 'fh']);
  });

  test("an assistant manager is left out, and a selling price that does not fit today's is pointed out", async () => {
    const team = await teamOf({
      picks: [...picks.with(0, { ...picks[0], selling_price: 57 }), { element: 99, position: 16, purchase_price: 5 }],
    });
    expect(team.squad).toHaveLength(15);
    expect(team.squad[0].sellingPrice).toBe(57);
    expect(team.assumptions).toEqual([expect.stringContaining('for Player 1.')]);
  });

  const first = (fields) => ({ picks: picks.with(0, { ...picks[0], ...fields }) });

  test.each([
    ['it has 14 picks, not 15', { picks: picks.slice(1) }],
    ['player 2 is picked twice', first({ element: 2 })],
    ['2025-26 has no player 999', first({ element: 999 })],
    ['its picks are not 2 keepers', first({ element: 23 })],
    ['picks[0].selling_price: expected tenths of a million', first({ selling_price: 5.8 })],
    ['the price of player 1 is too low; expected tenths of a million', first({ purchase_price: 6 })],
    ['transfers: missing', { transfers: undefined }],
    ['2 chips are active', { chips: [chip('3xc', 'active'), chip('bboost', 'active')] }],
  ])('refuses a file where %s', async (cause, changes) => {
    const error = await teamOf(changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/team\.json: .*save/);
    expect(error.message).toContain(cause);
  });
});

describe('as typed', () => {
  test.each([
    ' 4321 ',
    'https://fantasy.premierleague.com/entry/4321/event/14',
    'fantasy.premierleague.com/api/my-team/4321/',
  ])('%s is team 4321', async (typed) => expect(await readTeamReference(typed)).toBe(4321));

  test.each(['', '0', '-5', '12.5', 'https://fantasy.premierleague.com/leagues/9/standings/c'])(
    '"%s" is refused',
    (typed) => expect(readTeamReference(typed)).rejects.toThrow('holds no team id'),
  );
});
