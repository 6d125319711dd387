// A team's picks in every past gameweek. Advice needs only the last, so these are fetched when a review asks.

import type { Instant } from '../../../time.ts';
import type { Entry, EntryWeek } from '../entry.ts';
import { loadParsed } from '../store/read.ts';
import type { Store } from '../store/store.ts';
import { picksReply, toPicks } from './manager.ts';
import { fetchApi, type Sync, saveReplies, unlessMissing } from './sync-context.ts';
import { picksPath } from './sync-entry.ts';

export const picksStep = (id: number): string => `picks/${id}`;

/** Picks never change, so each is stored as it comes and is not asked for again. */
export async function syncPastPicks(sync: Sync, entry: Entry): Promise<void> {
  const lacking = (await withStoredPicks(sync.store, entry, sync.now)).weeks.filter(({ picks }) => !picks);
  for (const [done, { gameweek }] of lacking.entries()) {
    sync.settings.onProgress({ task: `Fetching team ${entry.id}'s past picks`, done, total: lacking.length });
    const path = picksPath(entry.id, gameweek);
    const reply = await unlessMissing(fetchApi(sync, path, picksReply));
    if (reply) await saveReplies(sync, entry.season, new Map([[path, reply.body]]));
  }
}

export async function withStoredPicks(store: Store, entry: Entry, asOf: Instant): Promise<Entry> {
  const weeks: EntryWeek[] = [];
  for (const week of entry.weeks) {
    const reply = await loadParsed(store, entry.season, picksPath(entry.id, week.gameweek), asOf, picksReply);
    weeks.push(reply ? { ...week, picks: toPicks(reply) } : week);
  }
  return { ...entry, weeks };
}
