import type { Kysely } from 'kysely';
import { atomically, openDatabase, parseStored, type Schema } from '../../../io/database.ts';
import { type Archive, roundIndex } from '../archive.ts';

interface Tables {
  f1_records: { list: keyof Archive; key: string; body: string };
  f1_notes: { name: string; body: string };
}

// The archive is a few megabytes and always read whole, so each record is one JSON document under its natural key.
const SCHEMA: Schema = {
  part: 'f1',
  migrations: [
    `CREATE TABLE f1_records (list TEXT NOT NULL, key TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (list, key));
     CREATE TABLE f1_notes (name TEXT PRIMARY KEY, body TEXT NOT NULL);`,
  ],
};

type ArchiveRecord = Archive[keyof Archive][number];

/** The F1 part of the store. */
export class F1Store {
  readonly #database: Kysely<Tables>;

  constructor(home: string) {
    this.#database = openDatabase<Tables>(home, SCHEMA);
  }

  async read(): Promise<Archive> {
    const rows = await this.#database.selectFrom('f1_records').selectAll().orderBy('key').execute();
    const listed = <List extends keyof Archive>(list: List): Archive[List][number][] =>
      rows.filter((row) => row.list === list).map((row) => parseStored(row.body));
    return Object.freeze({
      races: listed('races'),
      entrants: listed('entrants'),
      results: listed('results'),
      classifications: listed('classifications'),
      components: listed('components'),
      markets: listed('markets'),
      official: listed('official'),
      ownership: listed('ownership'),
    });
  }

  /**
   * Adds or replaces records, all or none, and counts those that were new or different. Races come as whole seasons.
   * @param outdated Records to remove first.
   */
  write(records: Partial<Archive>, outdated: Partial<Archive> = {}): Promise<number> {
    return atomically(this.#database, async (transaction) => {
      for (const list of Object.keys(outdated) as (keyof Archive)[]) {
        const keys = (outdated[list] ?? []).map(keyOf);
        await transaction.deleteFrom('f1_records').where('list', '=', list).where('key', 'in', keys).execute();
      }
      let changed = 0;
      for (const list of Object.keys(records) as (keyof Archive)[]) {
        for (const record of records[list] ?? []) {
          const body = JSON.stringify(record);
          const { numInsertedOrUpdatedRows } = await transaction
            .insertInto('f1_records')
            .values({ list, key: keyOf(record), body })
            .onConflict((conflict) => conflict.columns(['list', 'key']).doUpdateSet({ body }).where('body', '!=', body))
            .executeTakeFirstOrThrow();
          changed += Number(numInsertedOrUpdatedRows);
        }
      }
      // A cancelled race shortens the calendar.
      for (const season of new Set(records.races?.map((race) => race.season))) {
        const kept = (records.races ?? []).map(keyOf);
        const { numDeletedRows } = await transaction
          .deleteFrom('f1_records')
          .where('list', '=', 'races')
          .where('key', 'like', `${season}%`)
          .where('key', 'not in', kept)
          .executeTakeFirstOrThrow();
        changed += Number(numDeletedRows);
      }
      return changed;
    });
  }

  /** What a sync remembers between runs. */
  async note<T>(name: string): Promise<T | undefined> {
    const row = await this.#database.selectFrom('f1_notes').select('body').where('name', '=', name).executeTakeFirst();
    return row && parseStored(row.body);
  }

  async setNote(name: string, value: unknown): Promise<void> {
    const row = { name, body: JSON.stringify(value) };
    await atomically(this.#database, (writer) => writer.replaceInto('f1_notes').values(row).execute());
  }

  close(): Promise<void> {
    return this.#database.destroy();
  }
}

function keyOf(record: ArchiveRecord): string {
  if ('ergastId' in record) return `${record.kind} ${record.ergastId}`;
  return 'session' in record ? `${roundIndex(record)} ${record.session}` : String(roundIndex(record));
}
