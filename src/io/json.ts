import { type JSONVisitor, parse, printParseErrorCode, visit } from 'jsonc-parser';
import { z } from 'zod';
import { InputError } from '../errors.ts';
import { jsonExcess } from './json-size.ts';
import { withSchemaKeys } from './keys.ts';
import { readText } from './text.ts';
import { describeIssue } from './validation.ts';

/** A number that may have been typed in quotes, with a decimal point or comma. */
export const typedNumber = z.preprocess(
  (value) =>
    typeof value === 'string' && /^\s*-?\d+(\.\d+|,\d{1,2})?\s*$/.test(value) ? Number(value.replace(',', '.')) : value,
  z.number(),
);

/** One of some words, typed in any letter case. */
export function typedWord<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  const spell = (typed: string): string =>
    words.find((word) => word.toLowerCase() === typed.trim().toLowerCase()) ?? typed;
  return z.preprocess((value) => (typeof value === 'string' ? spell(value) : value), z.enum(words));
}

/**
 * Reads a JSON file as people type it, with comments, a trailing comma or keys in another case, and checks its shape.
 * @param fix What to do about a wrong shape, as a sentence.
 */
export async function readJson<T>(path: string, schema: z.ZodType<T>, fix: string): Promise<T> {
  return checkShape(withSchemaKeys(parseJson(await readText(path), path), schema, path), schema, path, fix);
}

export function checkShape<T>(value: unknown, schema: z.ZodType<T>, source: string, fix: string): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new InputError(source, describeIssue(result.error), fix);
  return result.data;
}

export function parseJson(text: string, source: string): unknown {
  if (text.trim() === '') throw new InputError(source, 'the file is empty', 'Save it again, as JSON.');
  const excess = jsonExcess(text);
  if (excess) throw new InputError(source, excess, 'Check that it is the right file.');
  refuseFaults(text, source);
  return parse(text, [], SYNTAX);
}

const SYNTAX = { allowTrailingComma: true };

/** Stops at the first fault. The parser would read on, and would keep the last value of a repeated key. */
function refuseFaults(text: string, source: string): void {
  const open: Set<string>[] = [];
  const visitor: JSONVisitor = {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line) {
      const keys = open[open.length - 1];
      if (keys.has(key)) {
        throw new InputError(source, `line ${line + 1} repeats the key ${JSON.stringify(key)}`, 'Remove one.');
      }
      keys.add(key);
    },
    onError(code, _offset, _length, line) {
      const problem = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      throw new InputError(
        source,
        `line ${line + 1} is not valid JSON (${problem})`,
        'Check its quotes, commas and brackets.',
      );
    },
  };
  visit(text, visitor, SYNTAX);
}
