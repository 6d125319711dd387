import { InputError } from '../../../errors.ts';
import { type OddRow, refuseIfMostlyOdd } from '../../../io/rows.ts';
import { quote, type Row, type Table } from '../../../io/table.ts';
import type { Instant } from '../../../time.ts';

export function optionalTime(row: Row, column: string): Instant | null {
  return row.optionalText(column) === undefined ? null : time(row, column);
}

export function time(row: Row, column: string): Instant {
  const text = row.text(column);
  const instant = /^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : Number.NaN;
  if (!Number.isNaN(instant)) return instant;
  throw row.error(`"${column}" is ${quote(text)}, not a time with its zone`, 'Write it like 2025-08-15T19:00:00Z.');
}

export function numberOrNull(row: Row, column: string): number | null {
  return row.optionalNumber(column) ?? null;
}

/** Reads one row of a table. The list is empty if the row is odd and may be left out. */
export type Attempt = <T>(row: Row, read: (row: Row) => T) => T[];

/**
 * Reads a table through `attempt`. Without `odd`, a row that cannot be read is an error that names its line.
 * @param odd Collects the rows that are left out instead.
 * @throws {ReplyShapeError} if most rows would be left out.
 */
export function rowByRow<T>(table: Table, odd: OddRow[] | undefined, work: (attempt: Attempt) => T): T {
  const lost = new Map<Row, OddRow>();
  const value = work((row, read) => {
    try {
      return [read(row)];
    } catch (error) {
      if (!odd || !(error instanceof InputError)) throw error;
      const cause = error.message.replace(table.source, '').replace(/^\W+|\. .*$|\.$/g, '');
      lost.set(row, { name: table.source.split('/').at(-1) ?? table.source, cause, isMended: false });
      return [];
    }
  });
  refuseIfMostlyOdd([...lost.values()], table.rows.length, table.source);
  odd?.push(...lost.values());
  return value;
}
