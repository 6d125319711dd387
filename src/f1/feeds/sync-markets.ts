import { createHash } from 'node:crypto';
import { HttpClient, HttpError, parseReply, type Reply } from '../../io/http.ts';
import type { Settings } from '../../io/settings.ts';
import { DAY, type Instant } from '../../time.ts';
import { type Archive, isRound } from '../archive.ts';
import type { F1Store } from '../store/store.ts';
import { type Gameday, type MarketFeed, marketFeed, scheduleFeed } from './fantasy.ts';
import { marketRecords, raceOfGameday, withLocks } from './market.ts';
import { syncBreakdowns } from './sync-breakdowns.ts';

/** Where the last sync got to. */
interface Cursor {
  readonly scannedAt: Instant;
  /** The digest of the results that were stored at that scan. */
  readonly results?: string;
  readonly newest: number;
  readonly etags: Readonly<Record<number, string | undefined>>;
}

const REQUESTS_PER_SECOND = 4;
const SCAN_EVERY = 7 * DAY;
/** More than any season has had, against a server that answers every path. */
const MOST_GAMEDAYS = 30;

/**
 * Brings the game's markets, then their breakdowns, up to date. A scan tries every gameday that can be out by now.
 * Between scans it asks only for the newest, the one before, whose points may be revised, and the one after.
 */
export async function syncMarkets(store: F1Store, settings: Settings): Promise<number> {
  const now = settings.clock();
  const http = new HttpClient({ requestsPerSecond: settings.requestsPerSecond ?? REQUESTS_PER_SECOND });
  const get = (path: string, etag?: string): Promise<Reply | undefined> =>
    http.get(settings.urls.f1Fantasy + path, { etag, signal: settings.signal }).catch(ignoreMissing);
  const last = await store.note<Cursor>('markets');
  // New results can name a newcomer whom a stored market could not map, so the scan then reads everything afresh.
  const results = digestOf(await store.read());
  const cursor = last?.results === results && Math.abs(now - last.scannedAt) < SCAN_EVERY ? last : undefined;
  let changed = cursor ? 0 : await saveSchedule(store, await get('schedule/raceday_en.json'));
  const { races } = await store.read();
  const year = new Date(now).getUTCFullYear();
  const due = 1 + (cursor?.newest ?? races.filter(({ season, lockAt }) => season === year && lockAt < now).length);
  const etags = { ...cursor?.etags };
  let newest = cursor?.newest ?? 0;
  for (
    let gameday = Math.max(1, newest - 1);
    gameday <= Math.min(MOST_GAMEDAYS, Math.max(due, newest + 1));
    gameday++
  ) {
    settings.onProgress({ task: 'Syncing F1 Fantasy prices', done: gameday - 1, total: Math.max(due, gameday) });
    const reply = await get(`drivers/${gameday}_en.json`, etags[gameday]);
    if (!reply || reply.status === 304) continue;
    const feed = parseReply(reply, marketFeed);
    if (feed.listings.length === 0) continue;
    changed += await saveMarket(store, feed, gameday, settings);
    newest = Math.max(newest, gameday);
    etags[gameday] = reply.etag;
  }
  if (newest === 0) settings.onWarning(`${settings.urls.f1Fantasy}: no market is published.`);
  await store.setNote('markets', { scannedAt: cursor?.scannedAt ?? now, results, newest, etags } satisfies Cursor);
  if (newest === 0) return changed;
  return (
    changed + (await syncBreakdowns(store, settings, { get, schedule: await storedSchedule(store), retry: !cursor }))
  );
}

export async function storedSchedule(store: F1Store): Promise<Gameday[]> {
  return (await store.note<Gameday[]>('schedule')) ?? [];
}

function digestOf({ races, results, entrants }: Archive): string {
  const calendar = races.map(({ raceAt }) => raceAt);
  return createHash('sha256')
    .update(JSON.stringify([calendar, results, entrants]))
    .digest('hex');
}

async function saveSchedule(store: F1Store, reply: Reply | undefined): Promise<number> {
  if (!reply) return 0;
  const schedule = parseReply(reply, scheduleFeed);
  await store.setNote('schedule', schedule);
  return store.write({ races: withLocks((await store.read()).races, schedule) });
}

async function saveMarket(
  store: F1Store,
  feed: MarketFeed,
  gameday: number,
  { clock, onWarning }: Settings,
): Promise<number> {
  const archive = await store.read();
  const schedule = await storedSchedule(store);
  // Last season's files can be published again after the new year, while the schedule still names their season.
  const season = Math.min(feed.season, schedule.at(-1)?.season ?? feed.season);
  const race = raceOfGameday(season, gameday, schedule, archive.races);
  const records = race && marketRecords(feed.listings, race, archive);
  if (!race || !records) {
    const problem = race ? `lists only ${feed.listings.length} assets` : `matches no race of ${season}`;
    onWarning(`F1 Fantasy's gameday ${gameday} ${problem}, so it is left out.`);
    return 0;
  }
  // The game may open earlier than it usually does.
  const isOpening = race.round === 1 && new Date(clock()).getUTCFullYear() === season;
  const seenAt = isOpening ? Math.min(clock(), archive.markets.find(isRound(race))?.knownAt ?? Infinity) : Infinity;
  return store.write({
    ...records,
    markets: records.markets.map((market) => ({ ...market, knownAt: Math.min(market.knownAt, seenAt) })),
  });
}

/** Static hosts answer 403 as well as 404 for a file that is not there. */
function ignoreMissing(error: unknown): undefined {
  if (error instanceof HttpError && (error.status === 404 || error.status === 403)) return undefined;
  throw error;
}
