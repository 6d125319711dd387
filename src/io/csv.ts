import { stringify } from 'csv-stringify/sync';

/**
 * Records as CSV with a header. Columns default to every key, in order of first use. Text that a spreadsheet would
 * run as a formula gets a leading apostrophe; numbers are left alone.
 */
export function toCsv(records: readonly object[], columns?: readonly string[]): string {
  const names = columns ?? [...new Set(records.flatMap((record) => Object.keys(record)))];
  if (names.length === 0) return '';
  const rows = records.map((record) => names.map((name) => (record as Record<string, unknown>)[name]));
  return stringify([names, ...rows], {
    cast: {
      string: (text) => (/^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text),
      boolean: String,
      date: (date) => date.toISOString(),
    },
  });
}
