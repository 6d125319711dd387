import type { z } from 'zod';
import { InputError } from '../../../errors.ts';
import { atomically, parseStored } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { SeasonFrame } from '../archive.ts';
import type { Entry, EntryWeek } from '../entry.ts';
import { loadFrames, loadMarks, loadReply, type Store } from '../store/read.ts';
import { saveMark, saveReply } from '../store/write.ts';
import {
  entryBefore,
  type History,
  historyFromPicks,
  historyReply,
  picksReply,
  profileReply,
  toEntry,
  transfersReply,
} from './manager.ts';
import { entryStep, fetchApi, type Sync, summaryStep, unlessMissing } from './sync-context.ts';
import { syncSummaries, wantSummaries } from './sync-summaries.ts';

export type Calendar = Pick<SeasonFrame, 'season' | 'gameweeks'>;

/** Bodies by path. */
export type EntryReplies = ReadonlyMap<string, string>;

/** Asks the API whether a team exists, unless the store has it for its latest season. */
export async function checkEntry(sync: Sync, id: number): Promise<void> {
  const calendar = (await loadFrames(sync.store)).at(-1);
  if (calendar && (await loadEntry(sync.store, calendar, id, sync.now))) return;
  if (!(await unlessMissing(fetchApi(sync, `entry/${id}/history`, historyReply)))) throw noSuchTeam(id, 'this season');
}

function noSuchTeam(id: number, when: string): InputError {
  return new InputError(
    `--team: FPL has no team ${id} ${when}. Its id is in the address of your Points page, and changes each season.`,
  );
}

/** Fetches what may have changed of a team, and writes nothing. Its name and past picks are fetched once. */
export async function fetchEntry(sync: Sync, calendar: Calendar, id: number): Promise<EntryReplies> {
  const weeks = await fetchWeeks(sync, calendar, id);
  if (!weeks) throw noSuchTeam(id, `in ${calendar.season}`);
  const { replies, fresh } = collector(sync, calendar);
  const isNew = !(await loadReply(sync.store, calendar.season, `entry/${id}/transfers`, sync.now));
  if ((await fresh(`entry/${id}/transfers`, transfersReply)) && isNew) await fresh(`entry/${id}`, profileReply);
  return new Map([...weeks, ...replies]);
}

/** A team's history and its present squad; undefined if the API knows no such team. */
export async function fetchWeeks(sync: Sync, calendar: Calendar, id: number): Promise<EntryReplies | undefined> {
  const { replies, fresh, once } = collector(sync, calendar);
  const history = await fresh(`entry/${id}/history`, historyReply);
  if (history) {
    for (const gameweek of picksWanted(history, calendar, sync.now)) await once(picksPath(id, gameweek), picksReply);
    return replies;
  }
  // Without a history, each week's picks stand in for it. The last may still change, and before the first there are none.
  const [last, ...earlier] = pastGameweeks(calendar, sync.now).reverse();
  if (last === undefined || !(await fresh(picksPath(id, last), picksReply))) return undefined;
  for (const gameweek of earlier) if (!(await once(picksPath(id, gameweek), picksReply))) break;
  return replies;
}

interface Collector {
  readonly replies: EntryReplies;
  /** Undefined in place of a 404. */
  fresh<T>(path: string, schema: z.ZodType<T>): Promise<T | undefined>;
  /** Fetches what is not stored, and tells whether it exists. */
  once(path: string, schema: z.ZodType): Promise<boolean>;
}

function collector(sync: Sync, { season }: Calendar): Collector {
  const replies = new Map<string, string>();
  const fresh: Collector['fresh'] = async (path, schema) => {
    const reply = await unlessMissing(fetchApi(sync, path, schema));
    if (reply) replies.set(path, reply.body);
    return reply?.value;
  };
  const once: Collector['once'] = async (path, schema) =>
    Boolean((await loadReply(sync.store, season, path, sync.now)) ?? (await fresh(path, schema)));
  return { replies, fresh, once };
}

/** Stores a team's replies, then fetches the past prices that its purchase prices need. */
export async function saveEntry(sync: Sync, calendar: Calendar, id: number, replies: EntryReplies): Promise<void> {
  const { store, now } = sync;
  const { season } = calendar;
  await atomically(store, async (writer) => {
    for (const [path, body] of replies) await saveReply(writer, { season, path, knownAt: now, body });
  });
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
    return body === undefined ? undefined : schema.parse(parseStored(body));
  };
  const history = await read(`entry/${id}/history`, historyReply);
  const transfers = await read(`entry/${id}/transfers`, transfersReply);
  const picks = new Map<number, z.infer<typeof picksReply>>();
  const wanted = history ? picksWanted(history, calendar, asOf) : pastGameweeks(calendar, asOf);
  for (const gameweek of wanted) {
    const reply = await read(picksPath(id, gameweek), picksReply);
    if (reply) picks.set(gameweek, reply);
  }
  if (!history && picks.size === 0) return undefined;
  const profile = await read(`entry/${id}`, profileReply);
  const replies = {
    profile,
    history: history ?? historyFromPicks([...picks.values()]),
    transfers: transfers ?? [],
    picks,
  };
  const entry = knownAt(toEntry(id, calendar.season, replies), calendar, asOf);
  return transfers ? entry : { ...entry, transfersUnknown: true };
}

/** Whether some of the squad joined after gameweek 1 with no transfer to give their price. */
export function hasLatePicks(entry: Entry): boolean {
  return originalPicks(entry).some((player) => heldSince(entry, player) > 1);
}

/** The gameweek in which one of the original picks joined the team. */
export function heldSince({ weeks, transfersUnknown }: Entry, player: number): number {
  const lasting = weeks.filter(({ chip }) => chip !== 'fh');
  const lastWithout = lasting.findLastIndex(
    ({ picks }) => !picks || ![...picks.lineup, ...picks.bench].includes(player),
  );
  return (transfersUnknown ? lasting[lastWithout + 1] : weeks[0])?.gameweek ?? 1;
}

/** The players whose price no transfer records: as a rule, those held since the team's first gameweek. */
export function originalPicks({ weeks, transfers }: Entry): number[] {
  const lasting = weeks.filter(({ chip }) => chip !== 'fh');
  const bought = transfers.filter(({ gameweek }) => lasting.some((week) => week.gameweek === gameweek));
  const { lineup = [], bench = [] } = lasting.at(-1)?.picks ?? {};
  return [...lineup, ...bench].filter((id) => !bought.some((transfer) => transfer.in === id));
}

/** The gameweeks whose picks give the squad, or stand in for an odd row of the history. */
function picksWanted(history: History, calendar: Calendar, asOf: Instant): number[] {
  const entry = knownAt(toEntry(0, calendar.season, { history, transfers: [], picks: new Map() }), calendar, asOf);
  const gaps = pastGameweeks(calendar, asOf).filter((gameweek) => history.gaps?.includes(gameweek));
  return [...weeksNeedingPicks(entry).map(({ gameweek }) => gameweek), ...gaps];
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

function pastGameweeks({ gameweeks }: Calendar, asOf: Instant): number[] {
  return gameweeks.filter(({ deadline }) => deadline < asOf).map(({ id }) => id);
}

function knownAt(entry: Entry, { gameweeks }: Calendar, asOf: Instant): Entry {
  return entryBefore(entry, gameweeks.find(({ deadline }) => deadline >= asOf)?.id ?? null);
}

function picksPath(id: number, gameweek: number): string {
  return `entry/${id}/event/${gameweek}/picks`;
}
