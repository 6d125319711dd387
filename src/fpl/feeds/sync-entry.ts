import type { z } from 'zod';
import { InputError } from '../../errors.ts';
import type { Instant } from '../../time.ts';
import type { SeasonFrame } from '../archive.ts';
import type { Entry, EntryWeek } from '../entry.ts';
import { loadMarks, loadReply, type Store } from '../store/read.ts';
import { atomically, saveMark, saveReply } from '../store/write.ts';
import { entryBefore, historyReply, picksReply, profileReply, toEntry, transfersReply } from './manager.ts';
import { entryStep, fetchApi, type Sync, summaryStep, unlessMissing } from './sync-context.ts';
import { syncSummaries, wantSummaries } from './sync-summaries.ts';

type Calendar = Pick<SeasonFrame, 'season' | 'gameweeks'>;

/** Bodies by path. */
export type EntryReplies = ReadonlyMap<string, string>;

/** Fetches what may have changed of a team, and writes nothing. Its name and past picks are fetched once. */
export async function fetchEntry(sync: Sync, calendar: Calendar, id: number): Promise<EntryReplies> {
  const replies = new Map<string, string>();
  const stored = (path: string): Promise<string | undefined> => loadReply(sync.store, calendar.season, path, sync.now);
  const fetchInto = async <T>(path: string, schema: z.ZodType<T>): Promise<T> => {
    const { value, body } = await fetchApi(sync, path, schema);
    replies.set(path, body);
    return value;
  };
  const history = await unlessMissing(fetchInto(`entry/${id}/history`, historyReply));
  if (!history) {
    throw new InputError(
      `--team: FPL has no team ${id} in ${calendar.season}. Its id is in the address of your Points page, and changes each season.`,
    );
  }
  const transfers = await fetchInto(`entry/${id}/transfers`, transfersReply);
  if (!(await stored(`entry/${id}/history`))) await unlessMissing(fetchInto(`entry/${id}`, profileReply));
  const entry = toEntry(id, calendar.season, { history, transfers, picks: new Map() });
  for (const { gameweek } of weeksNeedingPicks(knownAt(entry, calendar, sync.now))) {
    const path = picksPath(id, gameweek);
    if (!(await stored(path))) await unlessMissing(fetchInto(path, picksReply));
  }
  return replies;
}

/** Stores a team's replies, then fetches the prices of its first squad if it began after gameweek 1. */
export async function saveEntry(sync: Sync, calendar: Calendar, id: number, replies: EntryReplies): Promise<void> {
  const { store, now } = sync;
  const { season } = calendar;
  await atomically(store, async (writer) => {
    for (const [path, body] of replies) await saveReply(writer, { season, path, knownAt: now, body });
  });
  const entry = await loadEntry(store, calendar, id, now);
  const start = calendar.gameweeks.find((gameweek) => gameweek.id === entry?.weeks[0]?.gameweek);
  if (entry && start && start.id > 1) {
    const marks = await loadMarks(store, season);
    const originals = originalPicks(entry);
    const unpriced = originals.filter((player) => (marks.get(summaryStep(player))?.at ?? 0) < start.deadline);
    await atomically(store, (writer) => wantSummaries(writer, season, unpriced, now));
    await syncSummaries(sync, season, originals);
  }
  await atomically(store, (writer) => saveMark(writer, season, entryStep(id), { state: 'done', at: now }));
}

/** A team as it was stored at or before `asOf`. */
export async function loadEntry(
  store: Store,
  calendar: Calendar,
  id: number,
  asOf: Instant,
): Promise<Entry | undefined> {
  const read = async <T>(path: string, schema: z.ZodType<T>): Promise<T | undefined> => {
    const body = await loadReply(store, calendar.season, path, asOf);
    return body === undefined ? undefined : schema.parse(JSON.parse(body));
  };
  const history = await read(`entry/${id}/history`, historyReply);
  const transfers = await read(`entry/${id}/transfers`, transfersReply);
  if (!history || !transfers) return undefined;
  const picks = new Map<number, z.infer<typeof picksReply>>();
  for (const { event } of history.current) {
    const reply = await read(picksPath(id, event), picksReply);
    if (reply) picks.set(event, reply);
  }
  const profile = await read(`entry/${id}`, profileReply);
  return knownAt(toEntry(id, calendar.season, { profile, history, transfers, picks }), calendar, asOf);
}

/** The players held since the team's first gameweek, whose price no transfer records. */
export function originalPicks({ weeks, transfers }: Entry): number[] {
  const lasting = weeks.filter(({ chip }) => chip !== 'fh');
  const bought = transfers.filter(({ gameweek }) => lasting.some((week) => week.gameweek === gameweek));
  const { lineup = [], bench = [] } = lasting.at(-1)?.picks ?? {};
  return [...lineup, ...bench].filter((id) => !bought.some((transfer) => transfer.in === id));
}

/** The last week and, after a free hit, the one whose squad returns. */
function weeksNeedingPicks({ weeks }: Entry): EntryWeek[] {
  return weeks.slice(
    Math.max(
      0,
      weeks.findLastIndex(({ chip }) => chip !== 'fh'),
    ),
  );
}

function knownAt(entry: Entry, { gameweeks }: Calendar, asOf: Instant): Entry {
  return entryBefore(entry, gameweeks.find(({ deadline }) => deadline >= asOf)?.id ?? null);
}

function picksPath(id: number, gameweek: number): string {
  return `entry/${id}/event/${gameweek}/picks`;
}
