import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import type { z } from 'zod';
import { parseStored } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { type Archive, opensAt, type SeasonArchive, type SeasonFrame, type SeasonLogs } from '../archive.ts';
import type { Result, Snapshot } from '../snapshot.ts';
import type { SeasonSummary } from '../source.ts';
import { withStartPrices } from './details.ts';
import { type MatchRecord, toSeasonArchive } from './record.ts';
import type { Store } from './store.ts';

export interface Mark {
  readonly state: string;
  readonly at: Instant;
}

/** For each result that was read, a digest of all the stored text that its season's rows were made from. */
const seasonDigests = new WeakMap<Result, string>();

/** With its results, this tells a snapshot's history from any other. Undefined unless the store gave the results. */
export function historyDigest({ results }: Snapshot): string | undefined {
  const digests = new Set(results.map((result) => seasonDigests.get(result)));
  return digests.has(undefined) ? undefined : [...digests].join();
}

/** These seasons, or all that are stored. */
export function loadArchive(store: Store, wanted?: readonly Season[]): Promise<Archive> {
  return consistently(store, async (reader) => {
    const seasons: SeasonArchive[] = [];
    for (const frame of await loadFrames(reader)) {
      if (wanted?.includes(frame.season) ?? true) seasons.push(await loadSeason(reader, frame));
    }
    return { seasons };
  });
}

/** The season that was open at a moment, and up to `earlier` stored ones before it. */
export function loadArchiveAt(store: Store, asOf: Instant, earlier: number): Promise<Archive> {
  return consistently(store, async (reader) => {
    const seasons: SeasonArchive[] = [];
    for (const frame of (await loadFrames(reader)).toReversed()) {
      if (seasons.length > earlier) break;
      const season = await loadSeason(reader, frame);
      if (seasons.length > 0) seasons.unshift(season);
      else if (opensAt(season) <= asOf) seasons.push(await withStartPrices(reader, season));
    }
    return { seasons };
  });
}

export async function loadLog<Log extends keyof SeasonLogs>(
  store: Store,
  season: Season,
  log: Log,
): Promise<SeasonLogs[Log]> {
  const captures = store.selectFrom('fpl_captures').where('season', '=', season).where('log', '=', log);
  const rows = await captures.select(['at', 'changes']).orderBy('at').execute();
  return rows.map(({ at, changes }) => ({ at, ...parseStored(changes) }));
}

/** A season's matches: all, or those of these fixtures. */
export async function loadMatches(store: Store, season: Season, fixtures?: readonly number[]): Promise<MatchRecord[]> {
  const all = store.selectFrom('fpl_matches').select(['result', 'lines']).where('season', '=', season);
  const rows = await (fixtures ? all.where('fixture', 'in', fixtures) : all).execute();
  return rows.map(toMatch);
}

/** The matches in which a player has a line. Each line opens with his id. */
export async function loadMatchesOf(store: Store, season: Season, playerId: number): Promise<MatchRecord[]> {
  const all = store.selectFrom('fpl_matches').select(['result', 'lines']).where('season', '=', season);
  return (await all.where('lines', 'like', `%[${playerId},%`).execute()).map(toMatch);
}

/** The results that the game had yet to check when they were stored. */
export async function provisionalResults(store: Store, season: Season): Promise<Result[]> {
  const all = store.selectFrom('fpl_matches').select('result').where('season', '=', season);
  const rows = await all.where(sql<boolean>`result ->> 'provisional'`).execute();
  return rows.map(({ result }) => parseStored(result));
}

/** The fixtures whose players' lines are held. */
export async function heldFixtures(store: Store, season: Season): Promise<Set<number>> {
  const matches = store.selectFrom('fpl_matches').where('season', '=', season).where('line_count', '>', 0);
  return new Set((await matches.select('fixture').execute()).map(({ fixture }) => fixture));
}

/** A reply as it last stood at or before `asOf`. */
export async function loadReply(
  store: Store,
  season: Season,
  path: string,
  asOf: Instant,
): Promise<string | undefined> {
  const versions = store.selectFrom('fpl_replies').where('season', '=', season).where('path', '=', path);
  const known = versions.where('known_at', '<=', asOf).orderBy('known_at', 'desc').limit(1);
  return (await known.select('body').executeTakeFirst())?.body;
}

/** `loadReply`, read as it was when it came. */
export async function loadParsed<T>(
  store: Store,
  season: Season,
  path: string,
  asOf: Instant,
  schema: z.ZodType<T>,
): Promise<T | undefined> {
  const body = await loadReply(store, season, path, asOf);
  return body === undefined ? undefined : schema.parse(parseStored(body));
}

export async function loadMarks(store: Store, season: Season): Promise<Map<string, Mark>> {
  const rows = await store.selectFrom('fpl_marks').selectAll().where('season', '=', season).execute();
  return new Map(rows.map(({ step, state, at }) => [step, { state, at }]));
}

/** When a step was last done in any season, if that was not after `asOf`. */
export async function lastDone(store: Store, step: string, asOf: Instant): Promise<Instant | undefined> {
  const marks = store.selectFrom('fpl_marks').where('step', '=', step).where('at', '<=', asOf);
  return (await marks.select('at').orderBy('at', 'desc').executeTakeFirst())?.at;
}

export async function summarise(store: Store): Promise<SeasonSummary[]> {
  const { rows } = await sql<SeasonSummary>`
    SELECT season, json_array_length(frame, '$.people') AS players, json_array_length(frame, '$.pairings') AS fixtures,
      coalesce(matches, 0) AS matches, coalesce(lines, 0) AS "rows", coalesce(captures, 0) AS captures, capturedAt
    FROM fpl_seasons
    LEFT JOIN (SELECT season, sum(line_count > 0) AS matches, sum(line_count) AS lines FROM fpl_matches GROUP BY season)
      USING (season)
    LEFT JOIN (SELECT season, count(*) AS captures, max(at) AS capturedAt FROM fpl_captures WHERE log = 'news' GROUP BY season)
      USING (season)
    ORDER BY season`.execute(store);
  return rows;
}

function toMatch({ result, lines }: { result: string; lines: string }): MatchRecord {
  return { result: parseStored(result), lines: parseStored(lines) };
}

export async function loadFrames(store: Store): Promise<SeasonFrame[]> {
  const rows = await store.selectFrom('fpl_seasons').select('frame').orderBy('season').execute();
  return rows.map(({ frame }) => parseStored(frame));
}

async function loadSeason(store: Store, frame: SeasonFrame): Promise<SeasonArchive> {
  const news = await loadLog(store, frame.season, 'news');
  const calendar = await loadLog(store, frame.season, 'calendar');
  const stored = store.selectFrom('fpl_matches').where('season', '=', frame.season);
  const rows = await stored.select(['result', 'lines']).orderBy('fixture').execute();
  const matches = rows.map(({ result, lines }) => ({
    result: parseStored(result),
    // Parsed lines would take more room than the rows made of them, so they are not kept.
    get lines() {
      return parseStored(lines);
    },
  }));
  const hash = createHash('sha256').update(JSON.stringify([frame, news]));
  for (const { result, lines } of rows) hash.update(result).update(lines);
  const digest = hash.digest('hex');
  for (const { result } of matches) seasonDigests.set(result, digest);
  return toSeasonArchive({ ...frame, news, calendar, matches });
}

/** Reads one state of the store while others write, without taking the write lock. */
function consistently<T>(store: Store, read: (reader: Store) => Promise<T>): Promise<T> {
  return store.connection().execute(async (reader) => {
    await sql`BEGIN DEFERRED`.execute(reader);
    try {
      return await read(reader);
    } finally {
      await sql`COMMIT`.execute(reader);
    }
  });
}
