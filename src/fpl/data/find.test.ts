import { expect, test } from 'vitest';
import { aPlayer, aSnapshot } from '../../../test/support/invented-fpl.ts';
import { findClub, findPlayer } from './find.ts';

const snapshot = aSnapshot({
  players: [
    aPlayer({ id: 1, name: 'Sørlå', fullName: 'Émile Sørlå' }),
    aPlayer({ id: 2, name: 'Marsh', fullName: 'Ned Marsh' }),
    aPlayer({ id: 3, name: 'Marsh', fullName: 'Olly Marsh', clubId: 2 }),
  ],
});

test.each([
  ['SORLA', 1],
  ['emile', 1],
  [' 2 ', 2],
  [3, 3],
  ['olly marsh', 3],
  ['Marsh (BRI)', 3],
])('%s is player %i', (typed, id) => {
  expect(findPlayer(snapshot, typed).id).toBe(id);
});

test('a shared name lists its candidates', () => {
  expect(() => findPlayer(snapshot, 'Marsh', '--player')).toThrow(
    '--player: "Marsh" could be Ned Marsh (ASH, id 2) or Olly Marsh (BRI, id 3). Give the id.',
  );
});

test('nothing is guessed', () => {
  expect(() => findPlayer(snapshot, 'Mars')).toThrow('no player of 2025-26 is "Mars"');
  expect(() => findClub(snapshot, 'Ashton')).toThrow('Give one of ASH, BRI, COR, DUN');
});
