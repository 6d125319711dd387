import { dirname } from 'node:path';
import { messageOf, PitchwallError } from '../../errors.ts';

export type StoreFault = 'damaged' | 'locked' | 'read-only' | 'full' | 'unreadable';

/** The store cannot be read or written. */
export class StoreError extends PitchwallError {
  override readonly name: string = 'StoreError';
  readonly fault: StoreFault;
  readonly home: string | undefined;
  /** SQLite's or the system's own code, such as `SQLITE_BUSY`. */
  readonly code: string | undefined;

  constructor(fault: StoreFault, file: string | undefined, cause: unknown) {
    super(`${file ? `${file}: the` : 'The'} store ${explain(fault, messageOf(cause))}`, { cause });
    this.fault = fault;
    this.home = file && dirname(file);
    this.code = codeOf(cause);
  }
}

function explain(fault: StoreFault, reason: string): string {
  return {
    damaged: `is damaged (${reason}). Keep it, since past team news and F1 markets cannot be fetched again. To save what still reads, run: pitchwall salvage`,
    locked: 'is locked by another program. Try again when that has finished.',
    'read-only': 'is read-only. Allow writing to it and its folder, or add `offline` to use it as it is.',
    full: 'cannot grow: the disk is full. Free some space and try again; what was stored is safe.',
    unreadable: `cannot be read or written (${reason}). Check its permissions, and that its disk is sound and not full.`,
  }[fault];
}

/** The first that matches an error's code or message names the fault. */
const SIGNS: readonly (readonly [StoreFault, RegExp])[] = [
  ['locked', /^SQLITE_(BUSY|LOCKED|PROTOCOL)|database is locked/],
  ['read-only', /^SQLITE_READONLY|^EROFS|readonly database/],
  ['full', /^SQLITE_FULL|^ENOSPC|^EDQUOT|disk is full/],
  [
    'damaged',
    /^SQLITE_(CORRUPT|NOTADB)|malformed|not a database|unsupported file format|no such (table|column)|table \w+ already exists/,
  ],
  ['unreadable', /^SQLITE_(IOERR|CANTOPEN|PERM)|^E(ACCES|PERM|IO|ISDIR)|Unable to open/i],
];

/** A `StoreError` if the file or its disk is to blame, and otherwise the error itself. */
export function asStoreError(error: unknown, file: string): unknown {
  if (error instanceof PitchwallError) return error;
  const [fault] = SIGNS.find(([, sign]) => sign.test(`${codeOf(error)} ${messageOf(error)}`)) ?? [];
  return fault ? new StoreError(fault, file, error) : error;
}

function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}
