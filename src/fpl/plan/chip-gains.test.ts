import { expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { holdingPlan } from './build.ts';
import { chipGains } from './chip-gains.ts';

const gainsOf = (problem, chip) =>
  chipGains(problem, holdingPlan(problem)).flatMap((each) => (each.chip === chip ? [each.gains] : []));

test('each chip gains in its own half, and has no figure in the other', () => {
  const problem = aProblem({ first: 18, players: { 8: { points: [5, 9, 7] } } });
  expect(gainsOf(problem, 'tc')).toEqual([
    [5, 9, null],
    [null, null, 7],
  ]);
});

test('a bench boost gains what the bench did not already count for', () => {
  expect(gainsOf(aProblem({ weeks: 1 }), 'bb')[0]).toEqual([7.4]);
});

test('a free hit and a wildcard gain in the week of players who are otherwise out of reach', () => {
  const changes = { players: { 23: { points: [2, 12, 2] } }, settings: { noTransferGameweeks: [5, 6, 7] } };
  expect(gainsOf(aProblem(changes), 'fh')[0]).toEqual([0, 20, 0]);
  const [[, inTime, tooLate]] = gainsOf(aProblem(changes), 'wc');
  expect(inTime).toBeGreaterThan(18);
  expect(tooLate).toBe(0);
});
