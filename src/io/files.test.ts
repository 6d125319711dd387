import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { scratchFile, scratchFolder } from '../../test/support/scratch.ts';
import { InputError } from '../errors.ts';
import { toCsv } from './csv.ts';
import { parseJson, readJson, typedNumber } from './json.ts';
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
    ['Name,Points\n"Orr,2', 'Check the quotes'],
  ])('%j is refused', (text, message) => {
    expect(() => values(table(text))).toThrow(message);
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

  test.each([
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

test('a missing file, a folder and a workbook are each named as such', async () => {
  await expect(readText(`${scratchFolder()}/none.csv`)).rejects.toThrow('no such file');
  await expect(readText(scratchFolder())).rejects.toThrow('this is a folder');
  await expect(readText(scratchFile('book.xlsx', 'PK\x03\x04rest'))).rejects.toThrow('workbook');
});
