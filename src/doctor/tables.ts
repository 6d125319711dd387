import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORE_FILE } from '../io/database.ts';
import { PageReader, type Rows, type Value } from '../io/sqlite/pages.ts';

interface Table {
  /** What a user would call its rows. */
  readonly holds: string;
  /** Tells a sound row from a damaged one, and from a row of any other table. */
  readonly fits: (row: readonly Value[]) => boolean;
}

type Test = (value: Value) => boolean;

const text: Test = (value) => typeof value === 'string';
const number: Test = (value) => typeof value === 'number';
const matching =
  (pattern: RegExp): Test =>
  (value) =>
    typeof value === 'string' && pattern.test(value);
const not =
  (test: Test): Test =>
  (value) =>
    text(value) && !test(value);
const json: Test = (value) => {
  try {
    JSON.parse(value as string);
    return text(value);
  } catch {
    return false;
  }
};
const season = matching(/^\d{4}-\d\d$/);
const log = matching(/^(news|calendar)$/);
const setting = matching(/^(fpl|f1|projections)(\/|$)/);
const columns =
  (...tests: Test[]): Table['fits'] =>
  (row) =>
    row.length === tests.length && tests.every((test, index) => test(row[index]));

/** Every table of the store but `formats`. */
export const TABLES: Readonly<Record<string, Table>> = {
  fpl_seasons: { holds: 'FPL seasons', fits: columns(season, json, (at) => !text(at)) },
  fpl_captures: { holds: 'FPL team news and calendars', fits: columns(season, log, number, json) },
  fpl_matches: { holds: 'FPL matches', fits: columns(season, number, number, json, json) },
  fpl_replies: {
    holds: 'FPL replies and files',
    fits: (row) => columns(season, not(log), number, String(row[1]).endsWith('.csv') ? text : json)(row),
  },
  fpl_marks: { holds: 'Notes of FPL syncs', fits: columns(season, text, text, number) },
  fpl_forecasts: { holds: 'Past FPL forecasts', fits: columns(season, number, text, text, json) },
  f1_records: { holds: 'F1 results and markets', fits: columns(matching(/^[a-z]+$/i), text, json) },
  f1_notes: { holds: 'Notes of F1 syncs', fits: columns(not(setting), json) },
  dashboard_values: { holds: 'Teams and settings', fits: columns(setting, json) },
};

/** The sound rows of each table that the store has or may have had, read without SQLite. */
export function readTables(home: string): Map<string, Rows> {
  const file = join(home, STORE_FILE);
  const reader = new PageReader(
    readFileSync(file),
    existsSync(`${file}-wal`) ? readFileSync(`${file}-wal`) : undefined,
  );
  const schema = reader.table(1);
  const roots = new Map(schema.rows.map(([, name, , root]) => [name, Number(root)]));
  const tables = new Map<string, Rows>();
  for (const [name, { fits }] of Object.entries(TABLES)) {
    if (schema.whole && !roots.has(name)) continue;
    const { rows, whole } = reader.table(roots.get(name) ?? 0);
    const sound = rows.filter(fits);
    tables.set(name, { rows: sound, whole: whole && sound.length === rows.length });
  }
  const broken = [...tables].filter(([, { whole }]) => !whole);
  if (broken.length === 0) return tables;
  for (const row of reader.orphans()) broken.find(([name]) => TABLES[name].fits(row))?.[1].rows.push(row);
  return tables;
}
