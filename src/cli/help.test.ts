import { Command } from 'commander';
import { expect, test } from 'vitest';
import { pitchwall } from '../../test/support/command.ts';
import { groupHelp, HELP } from './help.ts';

test.each([
  ['--help', /Play:\n {2}demo.*When something is wrong:\n {2}doctor/s],
  ['fpl --help', /Decide:\n {2}advise.*Data:/s],
  ['fpl advise --help', /Your team:\n {2}--team.*Chips:\n {2}--force-chip.*The model:/s],
  ['f1 advise --help', /Your team:\n {2}--team.*Chips:.*The model:/s],
  ['ergast --help', /Filters:\n {2}--season.*The cache:\n {2}--fresh/s],
])('%s is grouped by purpose, within 100 columns', async (line, layout) => {
  const { stdout } = await pitchwall(line);
  expect(stdout).toMatch(layout);
  expect(stdout.split('\n').filter(({ length }) => length > 100)).toEqual([]);
});

test('an option that has no group shows last', () => {
  const command = new Command().configureHelp(HELP);
  for (const name of 'novel team lock ban buy sell hold top'.split(' ')) command.option(`--${name}`);
  groupHelp(command);
  expect(command.helpInformation()).toMatch(/--top.*Options:\n {2}--novel/s);
});
