import { type Kysely, sql } from 'kysely';
import pRetry, { type Options as RetryOptions } from 'p-retry';
import { PitchwallError } from '../errors.ts';
import { editsByTeam, editsOfTeam, type KeptEdits } from '../fpl/advice/edits.ts';
import { keepCorrections, readCorrections } from '../fpl/team/kept-corrections.ts';
import { clearTeamMemory, type RememberedTeam, readTeamMemory, rememberTeam } from '../fpl/team/memory.ts';
import type { KeptCorrections } from '../fpl/team/types.ts';
import { atomically, openDatabase, parseStored, type Schema } from '../io/database.ts';
import { StoreError } from '../io/sqlite/faults.ts';
import { MINUTE, SECOND } from '../time.ts';
import type { TrackRecord } from './shapes/record.ts';
import { type F1Settings, type FplSettings, f1Settings, fplSettings } from './shapes/settings.ts';

/** What the dashboard remembers. */
export interface Values {
  readonly fpl: FplSettings;
  readonly f1: F1Settings;
  readonly projections: { readonly name: string; readonly text: string } | null;
  /** To the FPL team, for whichever deadline they were last made. */
  readonly corrections: KeptCorrections | null;
  /** Whether the user has asked for a game's data. Until then its feeds are left alone. */
  readonly 'fpl/connected': boolean;
  readonly 'f1/connected': boolean;
  readonly 'fpl/record': TrackRecord | null;
  readonly 'f1/record': TrackRecord | null;
}

export interface Saved {
  read(): Promise<Values>;
  write<Key extends keyof Values>(key: Key, value: Values[Key]): Promise<void>;
  /** Changes to an FPL team that was found, and to its edits. */
  chooseTeam(team: RememberedTeam): Promise<void>;
  close(): Promise<void>;
}

export const NOTHING_SAVED: Values = {
  fpl: fplSettings.parse({}),
  f1: f1Settings.parse({}),
  projections: null,
  corrections: null,
  'fpl/connected': false,
  'f1/connected': false,
  'fpl/record': null,
  'f1/record': null,
};

const SCHEMA: Schema = {
  part: 'dashboard',
  migrations: ['CREATE TABLE dashboard_values (key TEXT PRIMARY KEY, json TEXT NOT NULL)'],
};

const WHILE_LOCKED: RetryOptions = {
  retries: Number.POSITIVE_INFINITY,
  maxRetryTime: MINUTE,
  maxTimeout: SECOND / 20,
  shouldRetry: ({ error }) => error instanceof StoreError && error.fault === 'locked',
};

type Rows = Values & KeptEdits;

type Store = Kysely<{ dashboard_values: { key: string; json: string } }>;

/** The dashboard's values, with the FPL team and its corrections, which it shares with the commands. */
export function savedInStore(home: string): Saved {
  const store: Store = openDatabase(home, SCHEMA);
  // The page reads the team every few seconds, so a damaged file would warn without end. It counts as no team.
  const readTeam = (): Promise<RememberedTeam | undefined> => readTeamMemory({ home, onWarning: () => {} });
  const readRows = async (): Promise<Rows> => {
    const rows = await store.selectFrom('dashboard_values').selectAll().execute();
    return { ...NOTHING_SAVED, ...Object.fromEntries(rows.map(({ key, json }) => [key, parseStored(json)])) };
  };
  const writeRows = async (values: Partial<Rows>): Promise<void> => {
    const rows = Object.entries(values).map(([key, value]) => ({ key, json: JSON.stringify(value) }));
    // SQLite's own waiting for a sync to let go of the store would hold up every request.
    await sql`PRAGMA busy_timeout = 0`.execute(store);
    const write = (writer: Store): Promise<unknown> => writer.replaceInto('dashboard_values').values(rows).execute();
    await pRetry(() => atomically(store, write), WHILE_LOCKED);
  };
  const writeFpl = async (fpl: FplSettings): Promise<void> => {
    const [rows, team] = [await readRows(), await readTeam()];
    await writeRows({ fpl, 'fpl/edits': editsByTeam(rows), ...(team && { 'fpl/connected': true }) });
    if (team && team.id !== fpl.teamId) await clearTeamMemory({ home });
  };
  return {
    async read() {
      const corrections = (await readCorrections({ home, onWarning: () => {} })) ?? null;
      const [rows, team] = [{ ...(await readRows()), corrections }, await readTeam()];
      if (!team) return rows;
      const edits = editsOfTeam(rows, team.id);
      return { ...rows, fpl: { ...rows.fpl, teamId: team.id, edits }, 'fpl/connected': true };
    },
    write(key, value) {
      if (key === 'corrections') return keepCorrections(value as Values['corrections'], { home });
      return key === 'fpl' ? writeFpl(value as FplSettings) : writeRows({ [key]: value });
    },
    async chooseTeam(team) {
      if (await rememberTeam(team, { home })) return;
      throw new PitchwallError(`${home}: team ${team.id} cannot be saved there. Make the folder writable.`);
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
    async chooseTeam({ id }) {
      if (id !== values.fpl.teamId) values = { ...values, fpl: { ...values.fpl, teamId: id, edits: null } };
    },
    close: async () => {},
  };
}
