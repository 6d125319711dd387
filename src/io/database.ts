import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Kysely, type SqliteDatabase, SqliteDialect } from 'kysely';
import { InputError, messageOf, PitchwallError } from '../errors.ts';
import { MINUTE } from '../time.ts';
import { type Connection, connect } from './sqlite/driver.ts';
import { asStoreError, StoreError } from './sqlite/faults.ts';
import { select } from './sqlite/select.ts';

export const STORE_FILE = 'pitchwall.db';

/** The tables of one part of the store. Each part has its own format number, so the games stay apart. */
export interface Schema {
  readonly part: string;
  /** SQL scripts; format n is the first n applied. A released script never changes: add another. */
  readonly migrations: readonly string[];
}

/**
 * Opens the store in `home`, creating it or bringing its format up to date. Close it with `destroy()`.
 * @throws {StoreError} now or from any query, if the file or its disk is at fault.
 */
export function openDatabase<Tables>(home: string, schema: Schema): Kysely<Tables> {
  const file = join(home, STORE_FILE);
  try {
    const database = isReadOnly(home) ? openCopy(home, schema) : openInPlace(home, schema);
    return new Kysely<Tables>({ dialect: new SqliteDialect({ database }) });
  } catch (cause) {
    const error = asStoreError(cause, file);
    if (error instanceof PitchwallError) throw error;
    throw new PitchwallError(`${file}: cannot be opened (${messageOf(cause)}). Run "pitchwall doctor".`, { cause });
  }
}

/** `JSON.parse` for a cell of the store. SQLite keeps no checksums, so damage inside a cell shows only here. */
// biome-ignore lint/suspicious/noExplicitAny: as with JSON.parse, the caller knows what it stored.
export function parseStored(cell: string): any {
  try {
    return JSON.parse(cell);
  } catch {
    throw new StoreError('damaged', undefined, 'a record is not JSON');
  }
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

/** Whether there is a store in `home` that this process may not write to. */
export function isReadOnly(home: string): boolean {
  const file = join(home, STORE_FILE);
  try {
    for (const path of [home, file]) accessSync(path, constants.W_OK);
    return false;
  } catch {
    return existsSync(file);
  }
}

/** Copies the store and its write-ahead log to a new temporary folder, for the caller to remove. */
export function temporaryCopy(home: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'pitchwall-'));
  try {
    for (const name of [STORE_FILE, `${STORE_FILE}-wal`].filter((each) => existsSync(join(home, each)))) {
      copyFileSync(join(home, name), join(folder, name));
      chmodSync(join(folder, name), 0o600);
    }
    return folder;
  } catch (error) {
    removeCopy(folder);
    throw error;
  }
}

export function removeCopy(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // Windows removes no file that is open. It is in the temporary folder, which the system clears.
  }
}

function openInPlace(home: string, schema: Schema): SqliteDatabase {
  try {
    mkdirSync(home, { recursive: true });
    accessSync(home, constants.W_OK);
  } catch (cause) {
    throw new InputError(home, `cannot hold the store (${messageOf(cause)})`, 'Choose another `home`.', { cause });
  }
  const file = join(home, STORE_FILE);
  // WAL lets readers go on during a sync, and a killed writer leave no trace.
  const pragmas = `PRAGMA busy_timeout = ${MINUTE}; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL`;
  return forKysely(openMigrated(file, pragmas, schema, file), file);
}

/** Even to read, SQLite writes beside a store, and an older format needs migrating. A copy allows both. */
function openCopy(home: string, schema: Schema): SqliteDatabase {
  const file = join(home, STORE_FILE);
  const folder = temporaryCopy(home);
  try {
    const database = openMigrated(join(folder, STORE_FILE), 'PRAGMA journal_mode = MEMORY', schema, file);
    database.exec('PRAGMA query_only = ON');
    return forKysely(database, file);
  } finally {
    // The connection goes on reading a file that is removed, so nothing is left even if the process is killed.
    removeCopy(folder);
  }
}

function openMigrated(path: string, pragmas: string, schema: Schema, file: string): Connection {
  const database = connect(path);
  try {
    database.exec(pragmas);
    migrate(database, schema, file);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

function migrate(database: Connection, { part, migrations }: Schema, file: string): void {
  database.exec('CREATE TABLE IF NOT EXISTS formats (part TEXT PRIMARY KEY, version INTEGER NOT NULL)');
  const storedFormat = (): number => {
    const [row] = select(database, 'SELECT version FROM formats WHERE part = ?', [part]);
    return Number(row?.version ?? 0);
  };
  if (storedFormat() > migrations.length) {
    throw new PitchwallError(`${file}: written by a newer Pitchwall. Upgrade to open it.`);
  }
  if (storedFormat() === migrations.length) return;
  database.exec('BEGIN IMMEDIATE');
  try {
    // Read again under the lock: another process may have migrated meanwhile.
    for (const script of migrations.slice(storedFormat())) database.exec(script);
    database.prepare('INSERT OR REPLACE INTO formats VALUES (?, ?)').run([part, migrations.length]);
    database.exec('COMMIT');
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

function forKysely(database: Connection, file: string): SqliteDatabase {
  const guarded = <T>(act: () => T): T => {
    try {
      return act();
    } catch (error) {
      throw asStoreError(error, file);
    }
  };
  // `begin` is done apart, below. On a full disk SQLite rolls back by itself. Doing so again would hide the cause.
  const adapt = (sql: string): string =>
    sql === 'begin' || (sql === 'rollback' && !database.inTransaction) ? 'select 1' : sql;
  return {
    prepare(sql) {
      // A lock taken after the transaction has begun fails at once if another process wrote first. It is taken with
      // `exec`, as libsql leaves open a prepared statement that met a lock, and later writes are then rolled back.
      if (sql === 'begin') guarded(() => database.exec('BEGIN IMMEDIATE'));
      const statement = guarded(() => database.prepare(adapt(sql)));
      const all = (parameters: readonly unknown[]): unknown[] =>
        guarded(() => (/^\s*select\b/i.test(sql) ? select(database, sql, parameters) : statement.all(parameters)));
      return {
        reader: statement.reader,
        all,
        iterate: (parameters) => all(parameters).values(),
        run: (parameters) => guarded(() => statement.run(parameters)),
      };
    },
    close: () => database.close(),
  };
}
