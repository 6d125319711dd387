import { quote, type Row } from '../../io/table.ts';
import type { Instant } from '../../time.ts';

export function optionalTime(row: Row, column: string): Instant | null {
  return row.optionalText(column) === undefined ? null : time(row, column);
}

export function time(row: Row, column: string): Instant {
  const text = row.text(column);
  const instant = /^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : Number.NaN;
  if (!Number.isNaN(instant)) return instant;
  throw row.error(`"${column}" is ${quote(text)}, not a time with its zone. Write it like 2025-08-15T19:00:00Z.`);
}

export function numberOrNull(row: Row, column: string): number | null {
  return row.optionalNumber(column) ?? null;
}
