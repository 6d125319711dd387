import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratchFile, scratchFolder } from '../../test/support/scratch.ts';
import { memoised } from './memo-folder.ts';

const RESULT = { byId: new Map([[1, [0.1 + 0.2, -0, Number.NaN]]]), absent: undefined };

test('a result is worked out once for each key, and comes back exactly', () => {
  const [folder, compute] = [join(scratchFolder(), 'cache'), vi.fn(() => RESULT)];
  for (const key of ['a', 'a', 'b', 'a']) expect(memoised(folder, 2, key, compute)).toStrictEqual(RESULT);
  expect(compute).toHaveBeenCalledTimes(2);
});

test.each([
  ['emptied', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, -3)],
  ['changed in one digit', (bytes) => Buffer.from(bytes.toString('latin1').replace('1111', '1211'), 'latin1')],
])('a file that is %s is written again', (_, damage) => {
  const [folder, compute] = [scratchFolder(), vi.fn(() => 'is 1111')];
  memoised(folder, 2, 'a', compute);
  const path = join(folder, readdirSync(folder)[0]);
  writeFileSync(path, damage(readFileSync(path)));
  expect([memoised(folder, 2, 'a', compute), memoised(folder, 2, 'a', compute)]).toEqual(['is 1111', 'is 1111']);
  expect(compute).toHaveBeenCalledTimes(2);
});

test("those used longest ago make room, and the user's own files stay", () => {
  const [folder, compute] = [scratchFolder({ 'notes.txt': 'mine' }), vi.fn(() => 1)];
  for (const key of ['a', 'b']) memoised(folder, 2, key, compute);
  for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
  for (const key of ['a', 'c', 'a']) memoised(folder, 2, key, compute);
  expect(compute).toHaveBeenCalledTimes(3);
  expect(
    readdirSync(folder)
      .map((name) => name.split('.')[1])
      .sort(),
  ).toEqual(['memo', 'memo', 'txt']);
});

test('a folder that cannot be written is no fault, but one of the work is', () => {
  expect(memoised(join(scratchFile('file', ''), 'cache'), 2, 'a', () => 7)).toBe(7);
  expect(() => memoised(scratchFolder(), 2, 'a', () => JSON.parse('{'))).toThrow(SyntaxError);
});
