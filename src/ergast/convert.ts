import { InputError } from '../errors.ts';
import { toCsv as writeCsv } from '../io/csv.ts';
import { ROW_LISTS } from './merge.ts';

/** A value as JSON would hold it: writable, with ISO text for each `Date`. */
export type Plain<T> = T extends Date ? string : T extends object ? { -readonly [Key in keyof T]: Plain<T[Key]> } : T;

export type Cell = string | number | undefined;

/** One row. Nested fields have dotted keys, such as `results.driver.code`. */
export type FlatRecord = Record<string, Cell>;

export interface FlattenOptions {
  /** The columns to keep, in order. A key such as `results.driver` stands for all that lies under it. */
  readonly keys?: readonly string[];
}

/** A deep, writable copy with dates as ISO text. */
export function toPlain<T extends object>(value: T): Plain<T> {
  return JSON.parse(JSON.stringify(value));
}

/** JSON with dates as ISO text. */
export function toJson(value: object, indent = 2): string {
  return JSON.stringify(value, null, indent);
}

/** One flat record for each innermost row, such as a result or a lap time, with the fields of its race repeated. */
export function toRecords(items: readonly object[], options: FlattenOptions = {}): FlatRecord[] {
  const { records, columns } = tabulate(items, options);
  return records.map((record) => Object.fromEntries(columns.map((column) => [column, record[column]])));
}

/** The values of `toRecords`, all in the same order of columns. */
export function toTuples(items: readonly object[], options: FlattenOptions = {}): Cell[][] {
  const { records, columns } = tabulate(items, options);
  return records.map((record) => columns.map((column) => record[column]));
}

/** `toRecords` as CSV with a header. Text that a spreadsheet would run, such as `+1 Lap`, gets a leading apostrophe. */
export function toCsv(items: readonly object[], options: FlattenOptions = {}): string {
  const { records, columns } = tabulate(items, options);
  return writeCsv(records, columns);
}

function tabulate(items: readonly object[], { keys }: FlattenOptions): { records: FlatRecord[]; columns: string[] } {
  const records = items.flatMap((item) => flatten(item, ''));
  const present = [...new Set(records.flatMap((record) => Object.keys(record)))];
  if (!keys) return { records, columns: present };
  const under = (key: string): string[] => present.filter((column) => `${column}.`.startsWith(`${key}.`));
  if (records.length > 0 && keys.every((key) => under(key).length === 0)) {
    throw new InputError('keys', `no row has any of "${keys.join(', ')}"`, `Choose from ${present.join(', ')}.`);
  }
  // A key that no row has stays as an empty column, so that the layout does not depend on the era.
  return { records, columns: [...new Set(keys.flatMap((key) => (under(key).length > 0 ? under(key) : [key])))] };
}

function flatten(item: object, prefix: string): FlatRecord[] {
  let records: FlatRecord[] = [{}];
  for (const [key, value] of Object.entries(item)) {
    const parts = flattenField(prefix + key, value, ROW_LISTS.has(key));
    records = records.flatMap((record) => parts.map((part) => ({ ...record, ...part })));
  }
  return records;
}

function flattenField(path: string, value: unknown, holdsRows: boolean): FlatRecord[] {
  if (value instanceof Date) return [{ [path]: value.toISOString() }];
  if (Number.isNaN(value)) return [{ [path]: undefined }];
  if (typeof value !== 'object' || value === null) return [{ [path]: value as Cell }];
  if (holdsRows && Array.isArray(value) && value.length > 0) return value.flatMap((row) => flatten(row, `${path}.`));
  return flatten(value, `${path}.`);
}
