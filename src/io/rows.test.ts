import { expect, test } from 'vitest';
import { z } from 'zod';
import { ReplyShapeError } from './http.ts';
import { readRows } from './rows.ts';

const schema = z.object({ name: z.string(), price: z.number().positive(), car: z.object({ colour: z.string() }) });
const row = (name: unknown, fields = {}) => ({ name, price: 5, car: { colour: 'red' }, ...fields });

test('good rows give no warning, and nor does an empty list', () => {
  expect(readRows([row('Ash')], schema, 'Market')).toEqual({ rows: [row('Ash')], odd: [], warning: undefined });
  expect(readRows([], schema, 'Market').rows).toEqual([]);
});

test('an odd row is mended where a fallback serves, and otherwise left out', () => {
  const sent = [row('Ash'), row('Bir\u0007ch', { price: '?' }), row('Cedar', { car: { colour: null } }), null];
  const { rows, warning } = readRows(sent, schema, 'Market', { fallbacks: { colour: '' }, namedBy: ['name'] });
  expect(rows).toEqual([row('Ash'), row('Cedar', { car: { colour: '' } })]);
  expect(warning).toBe(
    'Market: 2 odd rows are left out: Birch (price: expected number, received string), row 4 (expected object, received null). ' +
      '1 odd row is mended: Cedar (car.colour: expected string, received null).',
  );
  expect(sent[2]).toEqual(row('Cedar', { car: { colour: null } }));
});

test('a warning names three rows and counts the rest', () => {
  const sent = Array.from({ length: 10 }, (_, index) => row(index < 5 ? null : 'Ash'));
  expect(readRows(sent, schema, 'Market').warning).toMatch(/5 odd rows .* row 3 \([^)]*\) and 2 more\.$/);
});

test('a reply that is mostly odd is refused whole', () => {
  const read = () => readRows([row('Ash'), row(1), row(2)], schema, 'Market');
  expect(read).toThrow(ReplyShapeError);
  expect(read).toThrow('Market: unexpected reply: 2 of 3 rows cannot be read (row 2, name: expected string');
});
