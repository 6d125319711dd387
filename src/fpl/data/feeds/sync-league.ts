import { z } from 'zod';
import { InputError } from '../../../errors.ts';
import { parseStored } from '../../../io/database.ts';
import { HttpError, isFeedFailure, ReplyShapeError } from '../../../io/http.ts';
import type { Instant } from '../../../time.ts';
import type { Entry } from '../entry.ts';
import type { League } from '../league.ts';
import { picksFault } from '../picks-fault.ts';
import type { Snapshot } from '../snapshot.ts';
import { lastDone, loadParsed, loadReply } from '../store/read.ts';
import type { Store } from '../store/store.ts';
import { historyReply, picksReply, toPicks } from './manager.ts';
import { readStandings, standingsReply, type TeamList } from './standings.ts';
import {
  FRESH_FOR,
  fetchApi,
  inBatches,
  isWithin,
  markStep,
  type Sync,
  saveReplies,
  unlessMissing,
} from './sync-context.ts';
import { type Calendar, type EntryReplies, fetchWeeks, loadEntry, pastGameweeks, picksPath } from './sync-entry.ts';

/** Stored beside a table: when its members were fetched, and who could not be. */
const fetchRecord = z.object({ at: z.number(), unfetched: z.array(z.object({ id: z.int(), reason: z.string() })) });

type FetchRecord = z.infer<typeof fetchRecord>;

/** A large league is not fetched to its end if most of this many have failed. */
const ENOUGH_TO_JUDGE = 32;

export const leagueStep = (id: number): string => `league/${id}`;
const standingsPath = (id: number): string => `leagues-classic/${id}/standings`;
const pagePath = (id: number, list: TeamList, page: number): string => `leagues-classic/${id}/${list}/${page}`;
const recordPath = (id: number): string => `leagues-classic/${id}/fetched`;

/**
 * Fetches a league's table, then its members. The table is saved last, so that a stored one has its members. While one
 * of them is missing the step is not done, and the next sync asks for him again.
 */
export async function syncLeague(sync: Sync, snapshot: Snapshot, id: number): Promise<void> {
  const { season } = snapshot;
  const pages = new Map<string, string>();
  const standings = await readStandings(id, async (list, page) => {
    const reply = await unlessMissing(fetchApi(sync, standingsPath(id), standingsReply, `?page_${list}=${page}`));
    if (reply) pages.set(pagePath(id, list, page), reply.body);
    return reply?.value;
  });
  if (!standings) {
    const fix = 'Its id is in the address of its table, and changes each season.';
    throw new InputError('league', `FPL has no classic league ${id} in ${season}`, fix);
  }
  const { at, members } = await freshMembers(sync, snapshot, id);
  const ranked = standings.ranked.map((team) => team.id);
  const wanted = ranked.filter((member) => !members.has(member));
  const unfetched = await fetchRivals(sync, snapshot, wanted, ranked.length);
  pages.set(recordPath(id), JSON.stringify({ at, unfetched } satisfies FetchRecord));
  await saveReplies(sync, season, pages);
  if (unfetched.length === 0) await markStep(sync, season, leagueStep(id));
}

/** A league as it was stored at or before `asOf`. A member who could not be fetched has no weeks. */
export async function loadLeague(
  store: Store,
  calendar: Calendar,
  id: number,
  asOf: Instant,
): Promise<League | undefined> {
  const { season } = calendar;
  const read = <T>(path: string, schema: z.ZodType<T>) => loadParsed(store, season, path, asOf, schema);
  const standings = await readStandings(id, (list, page) => read(pagePath(id, list, page), standingsReply));
  if (!standings) return undefined;
  const record = await read(recordPath(id), fetchRecord);
  const { ranked, ...table } = standings;
  const members: Entry[] = [];
  const unfetched = [];
  for (const team of ranked) {
    const failure = record?.unfetched.find((rival) => rival.id === team.id);
    const entry = failure ? undefined : await loadEntry(store, calendar, team.id, asOf);
    members.push({ ...team, season, weeks: entry?.weeks ?? [], transfers: [] });
    if (failure) unfetched.push({ ...team, reason: failure.reason });
  }
  return { id, ...table, members, unfetched, fetchedAt: record?.at ?? (await lastDone(store, leagueStep(id), asOf)) };
}

/** The members that an incomplete sync has fetched lately, and when. They need not be asked for again. */
async function freshMembers(
  { store, now }: Sync,
  calendar: Calendar,
  id: number,
): Promise<{ at: Instant; members: Set<number> }> {
  const { at = now, unfetched = [] } =
    (await loadParsed(store, calendar.season, recordPath(id), now, fetchRecord)) ?? {};
  const deadlineSince = calendar.gameweeks.some(({ deadline }) => at <= deadline && deadline < now);
  if (unfetched.length === 0 || deadlineSince || !isWithin(FRESH_FOR, at, now)) return { at: now, members: new Set() };
  const { members = [] } = (await loadLeague(store, calendar, id, now)) ?? {};
  return { at, members: new Set(members.filter(({ weeks }) => weeks.length > 0).map((member) => member.id)) };
}

/**
 * Stores each rival that can be fetched, and gives the others.
 * @throws the feed's failure, if it took most of the league.
 */
async function fetchRivals(
  sync: Sync,
  snapshot: Snapshot,
  rivals: readonly number[],
  leagueSize: number,
): Promise<FetchRecord['unfetched']> {
  const unfetched: FetchRecord['unfetched'] = [];
  let tried = leagueSize - rivals.length;
  const fetch = async (id: number): Promise<EntryReplies> => {
    tried++;
    try {
      return await fetchRival(sync, snapshot, id);
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      unfetched.push({ id, reason: reasonOf(error) });
      if (2 * unfetched.length > Math.min(leagueSize, Math.max(tried, ENOUGH_TO_JUDGE))) throw error;
      return new Map();
    }
  };
  const save = (replies: EntryReplies[]) =>
    saveReplies(
      sync,
      snapshot.season,
      replies.flatMap((each) => [...each]),
    );
  await inBatches(sync, 'Fetching rivals', rivals, fetch, save);
  return unfetched;
}

/** A rival's history and picks, or a failure: past picks are fetched once, so odd ones must never be stored. */
async function fetchRival(sync: Sync, snapshot: Snapshot, id: number): Promise<EntryReplies> {
  const urlOf = (path: string): string => `${sync.settings.urls.fpl}${path}/`;
  const replies = await fetchWeeks(sync, snapshot, id);
  const past = pastGameweeks(snapshot, sync.now);
  const history = replies?.get(`entry/${id}/history`);
  const played = history ? historyReply.parse(parseStored(history)).current.map(({ event }) => event) : past;
  const last = played.findLast((gameweek) => past.includes(gameweek));
  if (last === undefined) return replies ?? new Map();
  const path = picksPath(id, last);
  const body = replies?.get(path) ?? (await loadReply(sync.store, snapshot.season, path, sync.now));
  if (!replies || body === undefined) throw new HttpError(urlOf(path), 'HTTP 404', 404);
  const fault = picksFault(toPicks(picksReply.parse(parseStored(body))), snapshot);
  if (fault) throw new ReplyShapeError(urlOf(path), `unexpected reply: ${fault}`);
  return replies;
}

function reasonOf(error: HttpError | ReplyShapeError): string {
  if (error instanceof HttpError && error.status !== undefined) return `HTTP ${error.status}`;
  return error.message.slice(`${error.url}: `.length);
}
