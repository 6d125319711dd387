import type { Kysely } from 'kysely';
import { openDatabase, type Schema } from '../../../io/database.ts';

/** Rows are large and few, with JSON inside, because the driver's cost is per row and whole seasons are read at once. */
interface Tables {
  fpl_seasons: { season: string; frame: string; synced_at: number | null };
  fpl_captures: { season: string; log: 'news' | 'calendar'; at: number; changes: string };
  fpl_matches: { season: string; fixture: number; line_count: number; result: string; lines: string };
  /** Replies and files as they came, by their path at the feed. */
  fpl_replies: { season: string; path: string; known_at: number; body: string };
  /** What each step of a sync last saw, so that it is not done twice. */
  fpl_marks: { season: string; step: string; state: string; at: number };
  /** What a model said at a past deadline. The key tells which model, on which data. */
  fpl_forecasts: { season: string; gameweek: number; model: string; key: string; body: string };
}

const SCHEMA: Schema = {
  part: 'fpl',
  migrations: [
    `CREATE TABLE fpl_seasons (season TEXT PRIMARY KEY, frame TEXT NOT NULL, synced_at INTEGER);
     CREATE TABLE fpl_captures (
       season TEXT NOT NULL, log TEXT NOT NULL, at INTEGER NOT NULL, changes TEXT NOT NULL,
       PRIMARY KEY (season, log, at));
     CREATE TABLE fpl_matches (
       season TEXT NOT NULL, fixture INTEGER NOT NULL, line_count INTEGER NOT NULL,
       result TEXT NOT NULL, lines TEXT NOT NULL,
       PRIMARY KEY (season, fixture));
     CREATE TABLE fpl_replies (
       season TEXT NOT NULL, path TEXT NOT NULL, known_at INTEGER NOT NULL, body TEXT NOT NULL,
       PRIMARY KEY (season, path, known_at));
     CREATE TABLE fpl_marks (
       season TEXT NOT NULL, step TEXT NOT NULL, state TEXT NOT NULL, at INTEGER NOT NULL,
       PRIMARY KEY (season, step));
     CREATE TABLE fpl_forecasts (
       season TEXT NOT NULL, gameweek INTEGER NOT NULL, model TEXT NOT NULL, key TEXT NOT NULL, body TEXT NOT NULL,
       PRIMARY KEY (season, gameweek, model));`,
  ],
};

/** The FPL tables, or a transaction on them. */
export type Store = Kysely<Tables>;

export function openStore(home: string): Store {
  return openDatabase<Tables>(home, SCHEMA);
}

/** Opens the store for one job, and closes it afterwards. */
export function withStore<T>(home: string, use: (store: Store) => Promise<T>): Promise<T> {
  const store = openStore(home);
  return use(store).finally(() => store.destroy());
}
