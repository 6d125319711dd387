import { stringify } from 'csv-stringify/sync';
import { printable } from './printable.ts';

const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/;
const FORMULA = /^\s*[=+\-@]/;

/**
 * Records as CSV with a header. Columns default to every key, in order of first use. Text loses its control
 * characters but line feeds, and gets a leading apostrophe if a spreadsheet would run it as a formula. A number is left alone, also
 * one that comes as text with fixed decimals.
 */
export function toCsv(records: readonly object[], columns?: readonly string[]): string {
  const names = columns ?? [...new Set(records.flatMap((record) => Object.keys(record)))];
  if (names.length === 0) return '';
  const rows = records.map((record) => names.map((name) => (record as Record<string, unknown>)[name]));
  return stringify([names, ...rows], {
    cast: { string: asSafeText, boolean: String, date: (date) => date.toISOString() },
  });
}

function asSafeText(cell: string): string {
  const text = printable(cell);
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}
