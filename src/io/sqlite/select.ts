import { isUtf8 } from 'node:buffer';
import type { Connection } from './driver.ts';

/**
 * The rows of a SELECT. libsql aborts the whole process on text that is not UTF-8, as in a damaged cell, so text is
 * fetched as bytes and decoded here. The store holds no other binary data.
 */
export function select(database: Connection, sql: string, parameters: readonly unknown[]): Record<string, unknown>[] {
  const names = database
    .prepare(sql)
    .columns()
    .map(({ name }) => name);
  const columns = names.map((_, index) => `c${index}`);
  const asBytes = columns.map(
    (column) => `iif(typeof(${column}) = 'text', CAST(${column} AS BLOB), ${column}) AS ${column}`,
  );
  const rows = database
    .prepare(`WITH selected(${columns}) AS (${sql}) SELECT ${asBytes} FROM selected`)
    .all(parameters);
  return (rows as Record<string, unknown>[]).map((row) =>
    Object.fromEntries(names.map((name, index) => [name, decode(row[columns[index]])])),
  );
}

function decode(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const bytes = Buffer.from(value as ArrayBuffer);
  if (!isUtf8(bytes)) throw new Error('a record is malformed');
  return bytes.toString();
}
