import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { scratchFile, scratchFolder } from '../../test/support/scratch.ts';
import { InputError } from '../errors.ts';
import { toCsv } from './csv.ts';
import { parseJson, readJson, typedNumber } from './json.ts';
import { LIMITS } from './limits.ts';
import { parseTable, readTable } from './table.ts';
import { readText } from './text.ts';

const PLAIN = 'Name,Points\nŠimé,4.5\nOrr,-2\n';
const table = (text) => parseTable(text, 'points.csv', ['name', 'points']);
const values = ({ rows }) => rows.map((row) => [row.text('name'), row.number('points')]);

describe('tables', () => {
  test.each([
    ['a byte-order mark', `\ufeff${PLAIN}`],
    ['UTF-16', iconv.encode(PLAIN, 'utf16-le', { addBOM: true })],
    ['big-endian UTF-16 without a mark', iconv.encode(PLAIN, 'utf16-be')],
    ['Windows-1252', iconv.encode(PLAIN, 'windows-1252')],
    ['a wrapped header cell', 'Name,"Price\nin millions",Points\nŠimé,5,4.5\nOrr,6,-2'],
    ['UTF-8 with a Windows-1252 line added', Buffer.concat([Buffer.from(PLAIN), Buffer.from([0xa0, 0x0a])])],
    ['CR LF', PLAIN.replaceAll('\n', '\r\n')],
    ['CR', PLAIN.replaceAll('\n', '\r')],
    ['semicolons and decimal commas', 'sep=;\nName;Points\nŠimé;4,5\nOrr;-2'],
    ['tabs', PLAIN.replaceAll(',', '\t')],
    ['padding and capitals', ' NAME , points ,,\n Šimé , 4.5,,\nOrr,(2),,'],
    ['a title and empty rows', 'My "best" guess\n\nName,Points\n,\nŠimé,4.5\n\nOrr,-2\n\n'],
  ])('%s changes nothing', async (_, content) => {
    expect(values(await readTable(scratchFile('points.csv', content), ['name', 'points']))).toEqual([
      ['Šimé', 4.5],
      ['Orr', -2],
    ]);
  });

  test.each([
    ['', 'the file is empty'],
    ['Name,Score\nOrr,2', 'no header has the column "points"'],
    ['Name,Points,points\nOrr,2,3', 'two columns are named "points"'],
    ['Name,Points\n"A\nB",2\nOrr,2,3', 'line 4 has 3 values but the header has 2'],
    ['Name,Points\nOrr', 'line 2: the line ends before "points"'],
    ['Name,Points\nOrr,lots', 'line 2: "points" is "lots", not a number'],
    ['Name,Points\nOrr,"1,234"', 'whose comma may mark thousands or decimals'],
    ['Name,"A\nB",Points\nOrr,,"2\n3"', 'line 3: "points" is "2\\n3", not a number'],
    ['Name,Points\n"Orr,2', 'Check the quotes'],
  ])('%j is refused', (text, message) => {
    expect(() => values(table(text))).toThrow(message);
  });

  test('a whole number may have any mark between thousands, and no fraction', () => {
    const read = (cell) =>
      parseTable(`Name;Owned by\nOrr;${cell}`, 'owners.csv', ['owned_by']).rows[0].wholeNumber('owned_by');
    expect(['2.923', '2,923', '2\u00a0923', '2923,0', '1.167.503'].map(read)).toEqual([
      2923, 2923, 2923, 2923, 1_167_503,
    ]);
    expect(() => read('5,5')).toThrow('not a whole number');
    expect(() => read('2.000')).toThrow('may part thousands or decimals');
  });

  test('what is written reads back', () => {
    const record = fc.record({
      name: fc.stringMatching(/^[a-z][a-z ,;"\n]*[a-z]$/),
      points: fc.integer().map((n) => n / 100),
    });
    fc.assert(
      fc.property(fc.array(record, { minLength: 1 }), (records) => {
        expect(values(table(toCsv(records)))).toEqual(records.map(({ name, points }) => [name, points]));
      }),
    );
  });

  test('text that would run as a formula is written as text', () => {
    expect(toCsv([{ news: '=1+1', points: -2 }])).toBe("news,points\n'=1+1,-2\n");
  });
});

describe('JSON', () => {
  const schema = z.object({ ids: z.array(typedNumber), bank: typedNumber });
  const read = (text) => readJson(scratchFile('team.json', text), schema, 'Mend it.');

  test('may have comments, trailing commas and numbers in quotes', async () => {
    expect(await read('{"ids": ["7", 8,], // mine\n "bank": "0,5",}')).toEqual({ ids: [7, 8], bank: 0.5 });
  });

  test('keys may be in any case, at any depth, but names that are data stay as typed', async () => {
    const nested = z.object({
      maxHits: typedNumber.default(9),
      clubs: z.record(z.string(), z.array(schema)).optional(),
    });
    const file = scratchFile('own.json', '{"Max hits": 0, "CLUBS": {"Ash By": [{"IDs": [], "Bank ": 1}]}}');
    expect(await readJson(file, nested, '')).toEqual({ maxHits: 0, clubs: { 'Ash By': [{ ids: [], bank: 1 }] } });
  });

  test.each([
    ['{"ids": [], "bank": 1,\n "bank": 2}', 'line 2 repeats the key "bank"'],
    ['{"ids": [], "bank": 1, "Bank": 2}', '"bank" is given in two spellings'],
    ['{"ids": [1]\n "bank": 1}', 'line 2 is not valid JSON (comma expected)'],
    ['{"ids": [1]}', 'team.json: bank: missing. Mend it.'],
    ['{"ids": [1, "x"], "bank": 1}', 'ids[1]: expected number'],
    ['['.repeat(100), 'nests over 64 levels'],
  ])('%j is refused', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('reads what the standard parser reads', () => {
    const value = fc
      .jsonValue({ maxDepth: 4 })
      .map((json) => JSON.stringify(json))
      .filter((text) => !text.includes('__proto__'));
    fc.assert(fc.property(value, (text) => void expect(parseJson(text, 'any.json')).toEqual(JSON.parse(text))));
  });
});

test('any text is either read or refused as bad input', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'",;\n\t {}[]:/*1a\\') });
  fc.assert(
    fc.property(
      noise,
      fc.constantFrom(
        (text) => values(table(`Name,Points\n${text}`)),
        (text) => parseJson(text, 'any.json'),
      ),
      (text, read) => {
        try {
          read(text);
          return true;
        } catch (error) {
          return error instanceof InputError && !error.message.includes('\n');
        }
      },
    ),
    { numRuns: 1000 },
  );
});

test('a file over the limit is refused', async () => {
  const path = scratchFile('huge.csv', '');
  truncateSync(path, LIMITS.fileBytes + 1);
  await expect(readText(path)).rejects.toThrow('the file is over 20 MB');
});

test('a missing file, a folder and a workbook are each named as such', async () => {
  await expect(readText(`${scratchFolder()}/none.csv`)).rejects.toThrow('no such file');
  await expect(readText(scratchFolder())).rejects.toThrow('this is a folder');
  await expect(readText(scratchFile('book.xlsx', 'PK\x03\x04rest'))).rejects.toThrow('workbook');
});

test.each([
  ['a list of over 10,000 entries', () => parseJson(`[${'0,'.repeat(10_000)}0]`, 'any.json')],
  ['over 500,000 values', () => parseJson(JSON.stringify(Array(60).fill(Array(9000).fill(0))), 'any.json')],
  ['over 150,000 lists and objects', () => parseJson(JSON.stringify(Array(20).fill(Array(9000).fill({}))), 'any.json')],
  ['a text of over 100,000 characters', () => parseJson(`["${'a'.repeat(100_001)}"]`, 'any.json')],
  ['over 200,000 lines', () => table(`name,points${'\n'.repeat(200_001)}`)],
  ['over 4,000,000 cells', () => table(`name,points\n${','.repeat(4e6)}`)],
])('a small file with %s is refused before it is built', (excess, read) => {
  expect(read).toThrow(`it has ${excess}. Check that it is the right file.`);
});

test('brackets and commas in strings and comments count towards no limit', () => {
  const noise = '[,'.repeat(11_000);
  expect(parseJson(`// 6" ${noise}\n/* ${noise} */ ["\\"${noise}"]`, 'any.json')).toEqual([`"${noise}`]);
});

test.each([
  ['-0.344', '-0.344'],
  ['-2', '-2'],
  ['-2+3', "'-2+3"],
  ['+5.123', "'+5.123"],
  ['\u001B[2J=1+1', "'=1+1"],
  ['Ash\u0007by\u202E\u0085\r\tRovers', 'Ashby Rovers'],
])('the text %j is written to CSV as %s', (cell, written) => {
  expect(toCsv([{ cell }])).toBe(`cell\n${written}\n`);
});
