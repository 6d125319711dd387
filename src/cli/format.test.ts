import { expect, test } from 'vitest';
import { tableWithProse } from './format.ts';

test("a table's prose wraps within the screen, under its own title", () => {
  const rows = [{ week: 15, moves: 'Fernández → Dewsbury-Hall, '.repeat(8).trim() }];
  const figures = [{ title: 'Week', cell: ({ week }) => week }];
  const [header, ...lines] = tableWithProse(rows, figures, { title: 'Moves', cell: ({ moves }) => moves }).split('\n');
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(100);
  expect(lines.map((line) => line.slice(header.indexOf('Moves'))).join(' ')).toBe(rows[0].moves);
});
