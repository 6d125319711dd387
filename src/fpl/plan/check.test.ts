import { expect, test } from 'vitest';
import { aProblem } from '../../../test/support/invented-problem.ts';
import { range } from '../../collections.ts';
import { buildPlan } from './build.ts';
import { checkPlan } from './check.ts';

const held = range(1, 15);
const swapped = (...ids) => held.map((id) => (ids.includes(id) ? id + 15 : id));
const planOf = (problem, squads, chips = []) =>
  buildPlan(
    problem,
    squads.map((squad, week) => ({ squad, chip: chips[week] ?? null })),
  );

test.each([
  ['the bank is 0, not 1', { bank: 1 }],
  ['hits are 1, not 0', { hits: 0 }],
  ['free transfers are 1, not 2', { freeTransfers: 2 }],
  ['the transfers do not lead to the squad', { out: [3, 9] }],
  ['captain and vice are not two starters', { captain: 1, vice: 1 }],
  [
    'the formation is illegal',
    { lineup: [1, 4, 5, 9, 10, 11, 12, 23, 13, 14, 15], bench: [2, 6, 7, 18], captain: 1, vice: 4 },
  ],
])('a plan is faulted when %s', (fault, change) => {
  const problem = aProblem({ weeks: 1 });
  const plan = planOf(problem, [swapped(3, 8)]);
  expect(checkPlan(problem, plan)).toEqual([]);
  expect(checkPlan(problem, { ...plan, weeks: [{ ...plan.weeks[0], ...change }] })).toEqual([`gameweek 5: ${fault}`]);
});

const ash = { club: 'ASH' };

test.each([
  ['5: it overspends by 1 tenths', { players: { 18: { price: 51 } } }, [swapped(3), held], []],
  ['6: it overspends by 2 tenths', { players: { 3: { price: 52 } } }, [swapped(3), held], []],
  ['5: the squad has 4 from ASH', { players: { 4: ash, 5: ash, 6: ash, 18: ash } }, [swapped(3), held], []],
  ['5: hits are limited to 0', { settings: { maxHitsPerWeek: 0 } }, [swapped(3, 4), swapped(3, 4)], []],
  ['6: transfers are limited to 0', { settings: { noTransferGameweeks: [6] } }, [held, swapped(3)], []],
  ['6: the wildcard is not available', {}, [held, held], ['wc', 'wc']],
  ['20: the free hit is not available', { first: 19 }, [held, held], ['fh', 'fh']],
  ['5: the bench boost must be played', { forcedChips: { 5: 'bb' } }, [held, held], []],
])('gameweek %s', (fault, changes, squads, chips) => {
  const problem = aProblem({ weeks: 2, ...changes });
  expect(checkPlan(problem, planOf(problem, squads, chips))).toEqual([`gameweek ${fault}`]);
});
