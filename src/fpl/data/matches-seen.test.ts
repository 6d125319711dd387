import { expect, test } from 'vitest';
import { aFixture, aSnapshot, deadlineOf } from '../../../test/support/invented-fpl.ts';
import { DAY, HOUR } from '../../time.ts';
import { matchesSeen } from './matches-seen.ts';

const asOf = deadlineOf(19) + DAY;

test('each match of the gameweek in play is at one stage', () => {
  const fixtures = [
    { ...aFixture(1, 19, 1, 2), finished: true, provisional: true },
    { ...aFixture(2, 19, 3, 4), kickoff: asOf - HOUR },
    { ...aFixture(3, 19, 2, 3), kickoff: asOf - 5 * HOUR },
    { ...aFixture(4, 19, 4, 1), kickoff: asOf + HOUR },
    aFixture(5, 20, 1, 3),
    aFixture(6, null, 2, 4),
  ];
  expect(matchesSeen(aSnapshot({ asOf, fixtures }))).toEqual({
    ...{ gameweek: 19, final: [], provisional: [1], playing: [2], missing: [3], toCome: [4] },
    sentence:
      'Gameweek 19: 1 of 4 matches is counted, with provisional points; 1 is being played (COR v DUN); ' +
      '1 is over but not in the stored data (BRI v COR); 1 is still to come (DUN v ASH).',
  });
});

test('no gameweek is in play before the first deadline, or once all its matches are final', () => {
  const fixtures = [{ ...aFixture(1, 19, 1, 2), finished: true }];
  expect(matchesSeen(aSnapshot({ asOf, fixtures }))).toBeNull();
  expect(matchesSeen(aSnapshot({ asOf: deadlineOf(1), fixtures: [aFixture(1, 1, 1, 2)] }))).toBeNull();
});
