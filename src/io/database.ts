import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, type SqliteDatabase, SqliteDialect } from 'kysely';
import Database from 'libsql';
import { InputError, messageOf, PitchwallError } from '../errors.ts';
import { MINUTE } from '../time.ts';

export const STORE_FILE = 'pitchwall.db';

/** The tables of one part of the store. Each part has its own format number, so the games stay apart. */
export interface Schema {
  readonly part: string;
  /** SQL scripts; format n is the first n applied. A released script never changes: add another. */
  readonly migrations: readonly string[];
}

/** Opens the store in `home`, creating it or bringing its format up to date. Close it with `destroy()`. */
export function openDatabase<Tables>(home: string, schema: Schema): Kysely<Tables> {
  const database = connect(home);
  try {
    // WAL lets readers go on during a sync, and a killed writer leave no trace.
    database.exec(`PRAGMA busy_timeout = ${MINUTE}; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL`);
    migrate(database, schema, home);
  } catch (cause) {
    database.close();
    if (cause instanceof PitchwallError) throw cause;
    const fix = 'Move it aside and sync again, or choose another --home.';
    throw new PitchwallError(`${join(home, STORE_FILE)}: cannot be opened (${messageOf(cause)}). ${fix}`, { cause });
  }
  return new Kysely<Tables>({ dialect: new SqliteDialect({ database: forKysely(database) }) });
}

let lastWrite: Promise<unknown> = Promise.resolve();

/**
 * Does all of `write` or none. Waiting for SQLite's lock blocks the thread, so two connections in one process would
 * wait for each other in vain: they take turns here instead.
 */
export function atomically<Tables, T>(
  database: Kysely<Tables>,
  write: (writer: Kysely<Tables>) => Promise<T>,
): Promise<T> {
  const turn = lastWrite.then(() => database.transaction().execute(write));
  lastWrite = turn.catch(() => {});
  return turn;
}

function connect(home: string): Database.Database {
  try {
    mkdirSync(home, { recursive: true });
    return new Database(join(home, STORE_FILE));
  } catch (cause) {
    throw new InputError(`${home}: cannot hold the store (${messageOf(cause)}). Choose another --home.`, { cause });
  }
}

function migrate(database: Database.Database, { part, migrations }: Schema, home: string): void {
  database.exec('CREATE TABLE IF NOT EXISTS formats (part TEXT PRIMARY KEY, version INTEGER NOT NULL)');
  const storedFormat = (): number => {
    const [row] = database.prepare('SELECT version FROM formats WHERE part = ?').all([part]) as { version: number }[];
    return row?.version ?? 0;
  };
  if (storedFormat() > migrations.length) {
    throw new PitchwallError(`${join(home, STORE_FILE)}: written by a newer Pitchwall. Upgrade to open it.`);
  }
  if (storedFormat() === migrations.length) return;
  database
    .transaction(() => {
      // Read again under the lock: another process may have migrated meanwhile.
      for (const script of migrations.slice(storedFormat())) database.exec(script);
      database.prepare('INSERT OR REPLACE INTO formats VALUES (?, ?)').run([part, migrations.length]);
    })
    .immediate();
}

/** Takes the write lock when a transaction begins. A lock taken later fails at once if another process wrote first. */
function forKysely(database: Database.Database): SqliteDatabase {
  return {
    prepare: (sql) => database.prepare(sql === 'begin' ? 'begin immediate' : sql),
    close: () => database.close(),
  };
}
