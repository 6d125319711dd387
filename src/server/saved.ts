import { setTimeout as sleep } from 'node:timers/promises';
import { type Kysely, sql } from 'kysely';
import { PitchwallError } from '../errors.ts';
import { openDatabase, type Schema } from '../io/database.ts';
import { MINUTE, SECOND } from '../time.ts';
import type { TrackRecord } from './shapes/record.ts';
import { type F1Settings, type FplSettings, f1Settings, fplSettings } from './shapes/settings.ts';

/** What the dashboard remembers. */
export interface Values {
  readonly fpl: FplSettings;
  readonly f1: F1Settings;
  readonly projections: { readonly name: string; readonly text: string } | null;
  /** Whether the user has asked for a game's data. Until then its feeds are left alone. */
  readonly 'fpl/connected': boolean;
  readonly 'f1/connected': boolean;
  readonly 'fpl/record': TrackRecord | null;
  readonly 'f1/record': TrackRecord | null;
}

export interface Saved {
  read(): Promise<Values>;
  write<Key extends keyof Values>(key: Key, value: Values[Key]): Promise<void>;
  close(): Promise<void>;
}

export const NOTHING_SAVED: Values = {
  fpl: fplSettings.parse({}),
  f1: f1Settings.parse({}),
  projections: null,
  'fpl/connected': false,
  'f1/connected': false,
  'fpl/record': null,
  'f1/record': null,
};

const SCHEMA: Schema = {
  part: 'dashboard',
  migrations: ['CREATE TABLE dashboard_values (key TEXT PRIMARY KEY, json TEXT NOT NULL)'],
};

type Store = Kysely<{ dashboard_values: { key: string; json: string } }>;

export function savedInStore(home: string): Saved {
  const store: Store = openDatabase(home, SCHEMA);
  return {
    async read() {
      const rows = await store.selectFrom('dashboard_values').selectAll().execute();
      return { ...NOTHING_SAVED, ...Object.fromEntries(rows.map(({ key, json }) => [key, JSON.parse(json)])) };
    },
    async write(key, value) {
      const row = { key, json: JSON.stringify(value) };
      // SQLite's own waiting for a sync to let go of the store would hold up every request.
      await sql`PRAGMA busy_timeout = 0`.execute(store);
      await whenFree(() => store.replaceInto('dashboard_values').values(row).execute());
    },
    close: () => store.destroy(),
  };
}

/** For the demo, which leaves the store alone. */
export function savedInMemory(initial: Values): Saved {
  let values = initial;
  return {
    read: async () => values,
    async write(key, value) {
      values = { ...values, [key]: value };
    },
    close: async () => {},
  };
}

async function whenFree(write: () => Promise<unknown>): Promise<unknown> {
  for (const giveUpAt = Date.now() + MINUTE; Date.now() < giveUpAt; await sleep(SECOND / 20)) {
    try {
      return await write();
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    }
  }
  throw new PitchwallError('Another program is writing to the store. Try again when it has finished.');
}
