import type { z } from 'zod';
import { InputError } from '../../../errors.ts';
import { atomically } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { SeasonFrame } from '../archive.ts';
import type { Entry, EntryWeek } from '../entry.ts';
import { hasLatePicks, heldSince, originalPicks } from '../opening-price.ts';
import { loadFrames, loadMarks, loadParsed, loadReply } from '../store/read.ts';
import type { Store } from '../store/store.ts';
import {
  entryBefore,
  type History,
  historyFromPicks,
  historyReply,
  type PicksReply,
  picksReply,
  profileReply,
  toEntry,
  transfersReply,
} from './manager.ts';
import { entryStep, fetchApi, markStep, type Sync, saveReplies, summaryStep, unlessMissing } from './sync-context.ts';
import { syncSummaries, wantSummaries } from './sync-summaries.ts';

export type Calendar = Pick<SeasonFrame, 'season' | 'gameweeks'>;

/** Bodies by path. */
export type EntryReplies = Map<string, string>;

/** Asks the API whether a team exists, unless the store has it for its latest season. */
export async function checkEntry(sync: Sync, id: number): Promise<void> {
  const calendar = (await loadFrames(sync.store)).at(-1);
  if (calendar && (await loadEntry(sync.store, calendar, id, sync.now))) return;
  if (!(await unlessMissing(fetchApi(sync, `entry/${id}/history`, historyReply)))) throw noSuchTeam(id, 'this season');
}

function noSuchTeam(id: number, when: string): InputError {
  const fix = 'Its id is in the address of your Points page, and changes each season.';
  return new InputError('team', `FPL has no team ${id} ${when}`, fix);
}

/** Fetches what may have changed of a team, and writes nothing. Its name and past picks are fetched once. */
export async function fetchEntry(sync: Sync, calendar: Calendar, id: number): Promise<EntryReplies> {
  const replies = await fetchWeeks(sync, calendar, id);
  if (!replies) throw noSuchTeam(id, `in ${calendar.season}`);
  const isNew = !(await loadReply(sync.store, calendar.season, `entry/${id}/transfers`, sync.now));
  const transfers = await collect(sync, replies, `entry/${id}/transfers`, transfersReply);
  if (transfers && isNew) await collect(sync, replies, `entry/${id}`, profileReply);
  return replies;
}

/** A team's history and its present squad; undefined if the API knows no such team. */
export async function fetchWeeks(sync: Sync, calendar: Calendar, id: number): Promise<EntryReplies | undefined> {
  const replies: EntryReplies = new Map();
  const fetchPicks = (gameweek: number) => collect(sync, replies, picksPath(id, gameweek), picksReply);
  const storedPicks = (gameweek: number) =>
    loadParsed(sync.store, calendar.season, picksPath(id, gameweek), sync.now, picksReply);
  const history = await collect(sync, replies, `entry/${id}/history`, historyReply);
  if (history) {
    for (const gameweek of picksWanted(history, calendar, sync.now)) {
      // A squad is fixed at the deadline, but the points that stand in for an odd row are not.
      if (history.gaps?.includes(gameweek) || !(await storedPicks(gameweek))) await fetchPicks(gameweek);
    }
    return replies;
  }
  // Without a history, each week's picks stand in for it, from the last back to the team's first.
  let later: PicksReply | undefined;
  for (const gameweek of pastGameweeks(calendar, sync.now).reverse()) {
    const stored = await storedPicks(gameweek);
    later = stored && later && addsUp(stored, later) ? stored : await fetchPicks(gameweek);
    if (!later) break;
  }
  return replies.size > 0 ? replies : undefined;
}

/** Whether a week's total leads to the next one's. It does not if it was stored before its points were final. */
function addsUp({ entry_history: week }: PicksReply, { entry_history: next }: PicksReply): boolean {
  return !!week && !!next && week.total_points + next.points - next.event_transfers_cost === next.total_points;
}

/** Fetches a reply and adds its body to `replies`. Undefined in place of a 404. */
async function collect<T>(
  sync: Sync,
  replies: EntryReplies,
  path: string,
  schema: z.ZodType<T>,
): Promise<T | undefined> {
  const reply = await unlessMissing(fetchApi(sync, path, schema));
  if (reply) replies.set(path, reply.body);
  return reply?.value;
}

/** Stores a team's replies, then fetches the past prices that its purchase prices need. */
export async function saveEntry(sync: Sync, calendar: Calendar, id: number, replies: EntryReplies): Promise<void> {
  const { store, now } = sync;
  const { season } = calendar;
  await saveReplies(sync, season, replies);
  const entry = await loadEntry(store, calendar, id, now);
  if (entry && hasLatePicks(entry)) {
    const marks = await loadMarks(store, season);
    const originals = originalPicks(entry);
    const joinedAt = (player: number): Instant =>
      calendar.gameweeks.find((week) => week.id === heldSince(entry, player))?.deadline ?? 0;
    const unpriced = originals.filter((player) => (marks.get(summaryStep(player))?.at ?? 0) < joinedAt(player));
    await atomically(store, (writer) => wantSummaries(writer, season, unpriced, now));
    await syncSummaries(sync, season, originals);
  }
  // Picks that are not out yet are asked for again next time.
  if (entry && weeksNeedingPicks(entry).some(({ picks }) => !picks)) return;
  await markStep(sync, season, entryStep(id));
}

/** A team as it was stored at or before `asOf`. */
export async function loadEntry(
  store: Store,
  calendar: Calendar,
  id: number,
  asOf: Instant,
): Promise<Entry | undefined> {
  const read = <T>(path: string, schema: z.ZodType<T>) => loadParsed(store, calendar.season, path, asOf, schema);
  const history = await read(`entry/${id}/history`, historyReply);
  const transfers = await read(`entry/${id}/transfers`, transfersReply);
  const picks = new Map<number, PicksReply>();
  const wanted = history ? picksWanted(history, calendar, asOf) : pastGameweeks(calendar, asOf);
  for (const gameweek of wanted) {
    const reply = await read(picksPath(id, gameweek), picksReply);
    if (reply) picks.set(gameweek, reply);
  }
  if (!history && picks.size === 0) return undefined;
  const profile = await read(`entry/${id}`, profileReply);
  const replies = { profile, history: history ?? historyFromPicks([...picks.values()]), picks };
  const entry = knownAt(toEntry(id, calendar.season, { ...replies, transfers: transfers ?? [] }), calendar, asOf);
  return transfers ? entry : { ...entry, transfersUnknown: true };
}

/** The gameweeks whose picks give the squad, or stand in for an odd row of the history. */
function picksWanted(history: History, calendar: Calendar, asOf: Instant): number[] {
  const entry = knownAt(toEntry(0, calendar.season, { history, transfers: [], picks: new Map() }), calendar, asOf);
  const gaps = pastGameweeks(calendar, asOf).filter((gameweek) => history.gaps?.includes(gameweek));
  return [...weeksNeedingPicks(entry).map(({ gameweek }) => gameweek), ...gaps];
}

/** The last week and, after a free hit, the one whose squad returns. */
function weeksNeedingPicks({ weeks }: Entry): EntryWeek[] {
  const lasting = weeks.findLastIndex(({ chip }) => chip !== 'fh');
  return weeks.slice(Math.max(0, lasting));
}

export function pastGameweeks({ gameweeks }: Calendar, asOf: Instant): number[] {
  return gameweeks.filter(({ deadline }) => deadline < asOf).map(({ id }) => id);
}

function knownAt(entry: Entry, { gameweeks }: Calendar, asOf: Instant): Entry {
  return entryBefore(entry, gameweeks.find(({ deadline }) => deadline >= asOf)?.id ?? null);
}

export function picksPath(id: number, gameweek: number): string {
  return `entry/${id}/event/${gameweek}/picks`;
}
