import { utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { aPlayer, aRow, aSnapshot, deadlineOf } from '../../../test/support/invented-fpl.ts';
import { positionOf } from '../../../test/support/invented-problem.ts';
import { scratchFile } from '../../../test/support/scratch.ts';
import { range } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { DAY } from '../../time.ts';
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
    expect(teamOf([], [], 9).assumptions).toEqual([expect.stringContaining('yet to meet its first deadline')]);
  });

  test('a record that stops short is rolled forward, and that is said', () => {
    expect(teamOf([week(1)], [], 4)).toMatchObject({
      freeTransfers: 3,
      assumptions: [expect.stringContaining('gameweek 1')],
    });
  });

  test("a late starter's prices are estimates, which one line says", () => {
    for (const joined of [12, 20]) {
      expect(teamOf([week(joined)]).assumptions).toEqual([expect.stringMatching(`gameweek ${joined}.*estimate`)]);
    }
  });

  test("the game's start price is preferred, and unknown prices share one line", () => {
    const players = snapshot.players.map((player) => (player.id > 2 ? { ...player, startPrice: 48 } : player));
    const entry = { id: 7, name: 'Ashby Rovers', weeks: [week(1)], transfers: [] };
    expect(holding(teamFromEntry(entry, { ...snapshot, players }, 2), 3).purchasePrice).toBe(48);
    expect(teamFromEntry(entry, { ...snapshot, players, history: [] }, 2).assumptions).toEqual([
      expect.stringContaining('Player 1 and Player 2 is not known'),
    ]);
  });
});

describe('from a saved file', () => {
  const picks = range(1, 15).map((id) => ({ element: id, position: id, purchase_price: 56, selling_price: 58 }));
  const chip = (name, status, played = []) => ({ name, status_for_entry: status, played_by_entry: played });
  const teamOf = async (changes = {}, transfers = {}) => {
    const file = { picks, transfers: { limit: 2, made: 0, bank: 15, ...transfers }, ...changes };
    return teamFromFile(await readTeamFile(scratchFile('team.json', JSON.stringify(file))), snapshot, 10);
  };

  const boughtAt = (price) => ({
    picks: picks.map((pick) => ({ ...pick, purchase_price: price, selling_price: price })),
  });
  const pickedAt = (moment) => ({ picks_last_updated: new Date(moment).toISOString() });

  test('moves already made use up free transfers, down to none', async () => {
    expect(await teamOf({}, { made: 1 })).toMatchObject({ freeTransfers: 1, bank: 15, assumptions: [] });
    expect(await teamOf({}, { made: 3 })).toMatchObject({ freeTransfers: 0 });
  });

  test('no limit means a first deadline, unless a chip explains it', async () => {
    expect(await teamOf(boughtAt(60), { limit: null })).toMatchObject({
      beforeFirstDeadline: true,
      assumptions: [expect.stringContaining('taken to be new')],
    });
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
    ['before the season began', pickedAt(deadlineOf(1) - DAY)],
    ['before the deadline of gameweek 9', pickedAt(deadlineOf(9) - 1)],
    ['after the deadline of gameweek 10', pickedAt(deadlineOf(10) + 1)],
    ['a chip that expired with gameweek 8', { chips: [{ ...chip('3xc', 'available'), stop_event: 8 }] }],
    ['its active chip is of gameweek 7', { chips: [chip('wildcard', 'active', [7])] }],
    ['gameweek 12, which is yet to come', { chips: [chip('3xc', 'played', [12])] }],
    ['Player 1 is at £5.4m, not £5.8m', first({ selling_price: 54 })],
    ['15 of 15 are off', boughtAt(61)],
    ["but not this week's prices", { ...boughtAt(59), transfers: { limit: null, bank: 0 } }],
    ['has played since gameweek 4', { chips: [chip('3xc', 'played', [4])], transfers: { limit: null, bank: 0 } }],
  ])('refuses a file where %s', async (cause, changes) => {
    const error = await teamOf(changes).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/team\.json: .*save/);
    expect(error.message).toContain(cause);
  });

  test("this week's file is accepted, and an unknown chip status is reported", async () => {
    const team = await teamOf({ ...pickedAt(deadlineOf(9) + DAY), chips: [chip('3xc', 'frozen')] });
    expect([chipsOf(team), team.assumptions]).toEqual(['wc38 fh38 bb38 tc38', [expect.stringContaining('"frozen"')]]);
  });

  const reply = JSON.stringify({ picks, transfers: { limit: 1, bank: 15 } });

  test('a file written before the last deadline is refused, unless that deadline is yet to come', async () => {
    const path = scratchFile('team.json', reply);
    utimesSync(path, new Date(), new Date(deadlineOf(8) - DAY));
    const saved = await readTeamFile(path);
    expect(() => teamFromFile(saved, snapshot, 10)).toThrow('saved on 2025-10-03, before the deadline of gameweek 8');
    expect(teamFromFile(saved, { ...snapshot, asOf: Date.now() + DAY }, 10).bank).toBe(15);
  });

  test('unlimited transfers at start prices are refused once a few prices have moved', async () => {
    const file = JSON.stringify({ ...boughtAt(60), transfers: { limit: null, bank: 0 } });
    const saved = await readTeamFile(scratchFile('team.json', file));
    const withRises = (rises) => {
      const players = snapshot.players.map((each) => ({ ...each, startPrice: 60, price: each.id <= rises ? 61 : 60 }));
      return teamFromFile(saved, { ...snapshot, players, history: [] }, 3);
    };
    expect(withRises(1).beforeFirstDeadline).toBe(true);
    expect(() => withRises(3)).toThrow('saved before the season');
  });

  test("the team is found among a network panel's requests", async () => {
    const request = (url, text) => ({ request: { url }, response: { status: 200, content: { text } } });
    const entries = [request('/api/my-team/7/', reply), request('/api/me/', '{}')];
    const saved = await readTeamFile(scratchFile('team.har', JSON.stringify({ log: { entries } })));
    expect(saved.transfers.bank).toBe(15);
  });

  test.each([
    ["the game's refusal", '{"detail":"Not logged in."}'],
    ['not valid JSON', '{"picks":[{…}]}'],
    ['a web page', '<!doctype html>'],
    ['the request, not its response', "curl 'https://example.org/api/my-team/7/'"],
    ["a past gameweek's picks", '{"picks":[],"entry_history":{}}'],
    ['none of its requests', '{"log":{"entries":[]}}'],
  ])('says how to save the team in place of %s', (cause, text) =>
    expect(readTeamFile(scratchFile('team.json', text))).rejects.toThrow(new RegExp(`${cause}.*network panel`)),
  );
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
