import { existsSync, mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../collections.ts';
import { PitchwallError } from '../errors.ts';
import { F1Store } from '../f1/data/store/store.ts';
import type { Capture } from '../fpl/data/change-log.ts';
import { openStore } from '../fpl/data/store/store.ts';
import { isReadOnly, removeCopy, STORE_FILE } from '../io/database.ts';
import { type Options, resolveSettings } from '../io/settings.ts';
import { connect } from '../io/sqlite/driver.ts';
import { asStoreError, StoreError } from '../io/sqlite/faults.ts';
import type { Rows, Value } from '../io/sqlite/pages.ts';
import { findDamage } from './store.ts';
import { readTables, TABLES } from './tables.ts';

export interface Salvage {
  /** Where the damaged file now is. Null if the store was sound, and so was left alone. */
  readonly keptAs: string | null;
  /** `whole` is false if rows may have been lost. */
  readonly tables: readonly { readonly holds: string; readonly rows: number; readonly whole: boolean }[];
}

/** Creates the tables of one part of the store. */
type OpenPart = (home: string) => { close(): Promise<void> };

/**
 * Copies every row that still reads into a new store, which takes the damaged one's place. That one is kept beside it.
 * @param otherParts Those that belong to neither game.
 */
export async function salvageStore(options: Options, otherParts: readonly OpenPart[]): Promise<Salvage> {
  const { home, clock } = resolveSettings(options);
  const file = join(home, STORE_FILE);
  if (!existsSync(file)) throw new PitchwallError(`${file}: there is no store to salvage. Check \`home\`.`);
  let folder: string | undefined;
  try {
    if (!(await findDamage(home))) return { keptAs: null, tables: [] };
    if (isReadOnly(home)) throw new StoreError('read-only', file, 'no permission');
    folder = mkdtempSync(join(home, 'salvage-'));
    await openStore(folder).destroy();
    await new F1Store(folder).close();
    for (const open of otherParts) await open(folder).close();
    const tables = writeSalvaged(folder, consistent(readTables(home)));
    const keptAs = freeName(`${file}.damaged-${new Date(clock()).toISOString().slice(0, 10)}`);
    for (const suffix of ['', '-wal', '-shm'])
      if (existsSync(file + suffix)) renameSync(file + suffix, keptAs + suffix);
    renameSync(join(folder, SALVAGED), file);
    return { keptAs, tables };
  } catch (error) {
    throw asStoreError(error, file);
  } finally {
    if (folder) removeCopy(folder);
  }
}

const SALVAGED = 'salvaged.db';

function writeSalvaged(folder: string, tables: ReadonlyMap<string, Rows>): Salvage['tables'] {
  const database = connect(join(folder, STORE_FILE));
  try {
    database.exec('BEGIN');
    const saved = [...tables].map(([name, { rows, whole }]) => {
      let count = 0;
      if (rows.length > 0) {
        const insert = database.prepare(`INSERT OR IGNORE INTO ${name} VALUES (${rows[0].map(() => '?')})`);
        for (const row of rows) count += insert.run(row).changes;
      }
      return { holds: TABLES[name].holds, rows: count, whole };
    });
    database.exec('COMMIT');
    // One file, with nothing left in a write-ahead log.
    database.prepare('VACUUM INTO ?').run([join(folder, SALVAGED)]);
    return saved;
  } finally {
    database.close();
  }
}

/** Leaves out what leans on rows that may be lost. */
function consistent(tables: Map<string, Rows>): Map<string, Rows> {
  if ([...tables.values()].every(({ whole }) => whole)) return tables;
  const edit = (name: string, change: (rows: Value[][]) => Value[][]): void => {
    const table = tables.get(name);
    if (table) tables.set(name, { ...table, rows: change(table.rows) });
  };
  // Without its notes of what is done, the next sync fetches what is missing.
  tables.delete('fpl_marks');
  edit('f1_notes', (rows) => rows.filter(([name]) => name === 'schedule'));
  if (!tables.get('fpl_captures')?.whole) {
    edit('fpl_captures', (rows) => [...groupBy(rows, ([season, log]) => `${season} ${log}`).values()].flatMap(mendLog));
  }
  return tables;
}

/** Only a capture that introduces a player or a fixture has all of these. */
const FULL_ITEM: Readonly<Record<string, readonly string[]>> = {
  news: ['clubId', 'price', 'status', 'news', 'selectedByPercent', 'penaltiesOrder'],
  calendar: ['gameweek', 'kickoff', 'homeDifficulty', 'awayDifficulty'],
};

/**
 * A capture holds only what changed since the one before, so a change is of no use if its item's first capture is lost.
 * When that goes for most items, the log would pass off a few players as the whole game, and is left out.
 */
function mendLog(rows: readonly Value[][]): Value[][] {
  const introduced = new Set<number>();
  const unknown = new Set<number>();
  const mended = rows
    .toSorted((one, other) => Number(one[2]) - Number(other[2]))
    .map(([season, log, at, changes]) => {
      const capture: Omit<Capture<{ id: number }>, 'at'> = JSON.parse(String(changes));
      for (const item of capture.changed) {
        if (FULL_ITEM[String(log)].every((field) => field in item)) introduced.add(item.id);
        else if (!introduced.has(item.id)) unknown.add(item.id);
      }
      const changed = capture.changed.filter(({ id }) => introduced.has(id));
      return [season, log, at, JSON.stringify({ ...capture, changed })];
    });
  return introduced.size > unknown.size ? mended : [];
}

function freeName(path: string, attempt = 1): string {
  const name = attempt === 1 ? path : `${path}-${attempt}`;
  return existsSync(name) ? freeName(path, attempt + 1) : name;
}
