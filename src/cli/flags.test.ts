import { Command } from 'commander';
import { expect, test } from 'vitest';
import { InputError, PitchwallError } from '../errors.ts';
import { StoreError } from '../io/sqlite/faults.ts';
import { describeError, withFlags } from './flags.ts';

const command = new Command()
  .option('--horizon <n>')
  .command('advise')
  .option('--max-hits <n>')
  .option('--time <seconds>')
  .option('--driver <id>')
  .option('--no-chips');

test.each([
  ['maxHits', '--max-hits'],
  ['horizon', '--horizon'],
  ['seconds', '--time'],
  ['driverId', '--driver'],
  ['chips', '--no-chips'],
])('%s is shown as %s, as a field and inside a sentence', (key, flag) => {
  const error = new InputError(key, 'it is wrong', `Change \`${key}\`.`);
  expect(describeError(error, command)).toBe(`${flag}: it is wrong. Change ${flag}.`);
});

test('a file, a plain word and a key that has no flag stay as they are', () => {
  const error = new InputError('team.json: line 2', 'the horizon is wrong', 'Change `signal`.');
  expect(describeError(error, command)).toBe(error.message);
});

test('warnings and other errors get flags too', () => {
  expect(withFlags('Lower `horizon`.', command)).toBe('Lower --horizon.');
  expect(describeError(new PitchwallError('Raise `seconds`.'), command)).toBe('Raise --time.');
});

test('the command that salvages a store names its folder', () => {
  const error = new StoreError('damaged', '/data/pitchwall.db', 'torn');
  expect(describeError(error, command)).toMatch(/run: pitchwall salvage --home "\/data"$/);
});
