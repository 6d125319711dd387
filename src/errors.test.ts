import { expect, test } from 'vitest';
import { InputError } from './errors.ts';

test('an input error keeps its parts, and joins them in its message', () => {
  const cause = new Error('underneath');
  expect(new InputError('horizon', 'it is 0', 'Give 1 or more.', { cause })).toMatchObject({
    name: 'InputError',
    message: 'horizon: it is 0. Give 1 or more.',
    field: 'horizon',
    problem: 'it is 0',
    fix: 'Give 1 or more.',
    cause,
  });
});

test('a message alone is the whole problem', () => {
  const cause = new Error('underneath');
  const error = new InputError('It is wrong.', { cause });
  expect(error).toMatchObject({ message: 'It is wrong.', field: '', problem: 'It is wrong.', fix: '', cause });
});
