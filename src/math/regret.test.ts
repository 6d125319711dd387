import { expect, test } from 'vitest';
import { regretsOf } from './regret.ts';

test('the choice that is best most often need not have the least regret, and ties are shared', () => {
  const values = [
    [5, 4],
    [5, 4],
    [0, 10],
    [3, 3],
  ];
  expect(regretsOf(values)).toEqual([
    { share: 0.625, regret: 2.5 },
    { share: 0.375, regret: 0.5 },
  ]);
});
