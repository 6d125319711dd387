import type { z } from 'zod';
import { atomically } from '../../../io/database.ts';
import { type HttpClient, HttpError, parseReply } from '../../../io/http.ts';
import type { Settings } from '../../../io/settings.ts';
import { HOUR, type Instant, MINUTE } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { KNOWN_AFTER_KICKOFF, type SeasonFrame, SHORTEST_MATCH } from '../archive.ts';
import type { Store } from '../store/store.ts';
import { saveMark, saveReply } from '../store/write.ts';

/** What every step of one sync shares. */
export interface Sync {
  readonly store: Store;
  readonly settings: Settings;
  readonly api: HttpClient;
  readonly now: Instant;
}

/** Prices change once a day, but team news comes at any time. */
export const FRESH_FOR: number = HOUR;
/** From when a match may have ended until its result is sure to be out. */
const FRESH_AT_FULL_TIME = 5 * MINUTE;

export const SYNC_STEP = 'sync';
export const liveStep = (gameweek: number): string => `live/${gameweek}`;
export const summaryStep = (playerId: number): string => `summary/${playerId}`;
export const entryStep = (id: number): string => `entry/${id}`;

export async function fetchApi<T>(
  { api, settings }: Sync,
  path: string,
  schema: z.ZodType<T>,
  query = '',
): Promise<{ value: T; body: string }> {
  const reply = await api.get(`${settings.urls.fpl}${path}/${query}`, { signal: settings.signal });
  return { value: parseReply(reply, schema), body: reply.body.toString() };
}

/** Undefined in place of a 404. */
export async function unlessMissing<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof HttpError && error.status === 404) return undefined;
    throw error;
  }
}

export function isWithin(span: number, then: Instant | undefined, now: Instant): boolean {
  return then !== undefined && then <= now && now - then < span;
}

/** Whether what was fetched at `doneAt` will still do: no deadline has passed since, and no match may have ended. */
export function isStillFresh(doneAt: Instant, now: Instant, frames: readonly SeasonFrame[]): boolean {
  const deadlines = frames.flatMap(({ gameweeks }) => gameweeks.map(({ deadline }) => deadline));
  if (deadlines.some((deadline) => doneAt <= deadline && deadline < now)) return false;
  const kickoffs = frames.flatMap(({ pairings }) => pairings.flatMap(({ kickoff }) => kickoff ?? []));
  const ending = kickoffs.some((kickoff) => kickoff + SHORTEST_MATCH <= now && doneAt < kickoff + KNOWN_AFTER_KICKOFF);
  return isWithin(ending ? FRESH_AT_FULL_TIME : FRESH_FOR, doneAt, now);
}

/** Stores replies, each beside its earlier versions, all or none. */
export function saveReplies(
  { store, now }: Sync,
  season: Season,
  replies: Iterable<[path: string, body: string]>,
): Promise<void> {
  return atomically(store, async (writer) => {
    for (const [path, body] of replies) await saveReply(writer, { season, path, knownAt: now, body });
  });
}

/** Notes how a step has just ended. */
export function markStep({ store, now }: Sync, season: Season, step: string, state = 'done'): Promise<void> {
  return atomically(store, (writer) => saveMark(writer, season, step, { state, at: now }));
}

/** Enough to keep the client's connections busy, and little to lose when a sync is stopped. */
const BATCH_SIZE = 8;

/** Fetches a few items at a time and saves what came, even if one of them failed. */
export async function inBatches<Item, Value>(
  { settings }: Sync,
  task: string,
  items: readonly Item[],
  fetch: (item: Item) => Promise<Value>,
  save: (values: Value[]) => Promise<void>,
): Promise<void> {
  for (let done = 0; done < items.length; done += BATCH_SIZE) {
    settings.onProgress({ task, done, total: items.length });
    const outcomes = await Promise.allSettled(items.slice(done, done + BATCH_SIZE).map(fetch));
    await save(outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : [])));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
  if (items.length > 0) settings.onProgress({ task, done: items.length, total: items.length });
}
