import { createRequire } from 'node:module';
import type Database from 'libsql';
import { messageOf, PitchwallError } from '../../errors.ts';

export type Connection = Database.Database;

/** Loads SQLite only when a store is opened, so that all else runs on a platform without its binary. */
export function loadSqlite(require: (name: string) => unknown = createRequire(import.meta.url)): typeof Database {
  try {
    return require('libsql') as typeof Database;
  } catch (cause) {
    const reason = messageOf(cause).split('\n')[0];
    throw new PitchwallError(
      `The store needs SQLite's binary (libsql), and none loads on ${process.platform} ${process.arch} (${reason}). ` +
        'There is one for macOS and Linux on x64 and arm64, for Linux on arm, and for Windows on x64. ' +
        'On those, install Pitchwall again with its optional dependencies. Elsewhere, the demo works without it.',
      { cause },
    );
  }
}

export function connect(file: string): Connection {
  const Sqlite = loadSqlite();
  return new Sqlite(file);
}
