import { indexBy } from '../../../collections.ts';
import { parseStored } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { type SeasonFrame, type SeasonLogs, uniqueById } from '../archive.ts';
import { type ChangeLog, mergeLogs } from '../change-log.ts';
import { loadLog, loadReply, type Mark } from './read.ts';
import type { MatchRecord } from './record.ts';
import type { Store } from './store.ts';

/** Merges a frame into the stored one. Where they differ, the API's latest word beats any file's. */
export async function saveFrame(store: Store, frame: SeasonFrame, syncedAt: Instant | null): Promise<void> {
  const { season, overlay, gameweeks, clubs, people, pairings } = frame;
  const added = { season, overlay, gameweeks, clubs, people, pairings };
  const row = await store.selectFrom('fpl_seasons').selectAll().where('season', '=', season).executeTakeFirst();
  const held: SeasonFrame = row ? parseStored(row.frame) : added;
  const heldWins = row !== undefined && (row.synced_at ?? 0) > (syncedAt ?? 0);
  const merged = heldWins ? mergeFrames(added, held) : mergeFrames(held, added);
  const values = { season, frame: JSON.stringify(merged), synced_at: heldWins ? row.synced_at : syncedAt };
  await store.replaceInto('fpl_seasons').values(values).execute();
}

export async function saveLogs(store: Store, season: Season, logs: SeasonLogs): Promise<void> {
  for (const log of ['news', 'calendar'] as const) {
    const added: ChangeLog<{ id: number }> = logs[log];
    if (added.length === 0) continue;
    const merged = mergeLogs(await loadLog(store, season, log), added);
    for (const { at, ...changes } of merged.filter(({ at }) => at >= added[0].at)) {
      await store
        .replaceInto('fpl_captures')
        .values({ season, log, at, changes: JSON.stringify(changes) })
        .execute();
    }
  }
}

export async function saveMatches(store: Store, matches: readonly MatchRecord[]): Promise<void> {
  if (matches.length === 0) return;
  const rows = matches.map(({ result, lines }) => ({
    season: result.season,
    fixture: result.fixtureId,
    line_count: lines.length,
    result: JSON.stringify(result),
    lines: JSON.stringify(lines),
  }));
  await store.replaceInto('fpl_matches').values(rows).execute();
}

export async function forgetMatches(store: Store, season: Season, fixtures: readonly number[]): Promise<void> {
  await store.deleteFrom('fpl_matches').where('season', '=', season).where('fixture', 'in', fixtures).execute();
}

export interface StoredReply {
  readonly season: Season;
  readonly path: string;
  readonly knownAt: Instant;
  readonly body: string;
}

/** Keeps a reply beside its earlier versions, if it differs from the last. */
export async function saveReply(store: Store, { season, path, knownAt, body }: StoredReply): Promise<void> {
  if ((await loadReply(store, season, path, knownAt)) === body) return;
  await store.replaceInto('fpl_replies').values({ season, path, known_at: knownAt, body }).execute();
}

/** Keeps a large reply in place of its earlier versions. */
export async function saveLatestReply(store: Store, reply: StoredReply): Promise<void> {
  const versions = store.deleteFrom('fpl_replies').where('season', '=', reply.season).where('path', '=', reply.path);
  await versions.where('known_at', '<=', reply.knownAt).execute();
  await saveReply(store, reply);
}

/** A file has no date of its own, so it counts as known once the last match that it may tell of had begun. */
export function savePlayersRaw(store: Store, frame: SeasonFrame, body: string): Promise<void> {
  const knownAt = Math.max(...frame.pairings.map(({ kickoff }) => kickoff ?? 0));
  return saveLatestReply(store, { season: frame.season, path: 'players_raw.csv', knownAt, body });
}

export async function saveMark(store: Store, season: Season, step: string, mark: Mark): Promise<void> {
  await store
    .replaceInto('fpl_marks')
    .values({ season, step, ...mark })
    .execute();
}

export async function forgetMarks(store: Store, season: Season, steps: readonly string[]): Promise<void> {
  await store.deleteFrom('fpl_marks').where('season', '=', season).where('step', 'in', steps).execute();
}

function mergeFrames(weaker: SeasonFrame, stronger: SeasonFrame): SeasonFrame {
  const gameweeks = [...weaker.gameweeks, ...stronger.gameweeks];
  const people = indexBy(weaker.people, ({ id }) => id);
  return {
    season: stronger.season,
    overlay: stronger.overlay ?? weaker.overlay,
    gameweeks: uniqueById([...gameweeks, ...gameweeks.filter(({ estimated }) => !estimated)]),
    clubs: uniqueById([...weaker.clubs, ...stronger.clubs]),
    people: uniqueById([
      ...weaker.people,
      ...stronger.people.map((person) => ({ ...people.get(person.id), ...person })),
    ]),
    pairings: uniqueById([...weaker.pairings, ...stronger.pairings]),
  };
}
