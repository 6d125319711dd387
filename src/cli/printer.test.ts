import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { createColours } from './colour.ts';
import { table } from './format.ts';
import { Printer } from './printer.ts';

const NAME = 'Ash\u001B[31m\u001B]0;title\u0007by\u0007\u009B2J\u202E\r';

function printed(format, act) {
  const output = new PassThrough();
  act(new Printer(format, output, output));
  return String(output.read());
}

const views = { text: () => [NAME], json: () => ({ name: NAME }), csv: () => [{ name: NAME }] };

test.each([
  ['text', 'Ashby\n'],
  ['csv', 'name\nAshby\n'],
])('a name loses its control characters in %s', (format, expected) => {
  expect(printed(format, (printer) => printer.print(views))).toBe(expected);
});

test('JSON escapes them, and so loses nothing', () => {
  const json = printed('json', (printer) => printer.print(views));
  expect(json).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json)).toEqual({ name: NAME });
});

test('warnings and progress lose them too', () => {
  const text = printed('text', (printer) => {
    printer.warn(NAME);
    printer.progress({ task: NAME, done: 0, total: 1 });
  });
  expect(text).toBe('Ashby\nAshby…\n');
});

test("our colours get through, though a name's own red does not, and columns stay in line", () => {
  const rows = table(
    [createColours(true).red(NAME), 'Ox\nley'],
    [
      { title: 'Team', cell: (name) => name },
      { title: 'P', cell: () => 1 },
    ],
  );
  expect(printed('text', (printer) => printer.note(rows))).toBe(
    '  Team    P\n  \u001B[31mAshby\u001B[39m   1\n  Ox ley  1\n',
  );
});
