import { createHash } from 'node:crypto';
import { listed } from '../../../format.ts';
import { warnOfOddRows } from '../../../io/feeds.ts';
import { HttpClient, HttpError, parseReply, type Reply } from '../../../io/http.ts';
import type { Settings } from '../../../io/settings.ts';
import { DAY, type Instant } from '../../../time.ts';
import { type Archive, isRound, marketOpensAt, type Race } from '../archive.ts';
import type { F1Store } from '../store/store.ts';
import { type Gameday, type MarketFeed, marketFeed, scheduleFeed } from './fantasy.ts';
import { marketRecords, oddListingsWarning, raceOfGameday, WEEKEND, withLocks } from './market.ts';
import { comingSeason, seasonOfMarket } from './season.ts';
import { syncBreakdowns } from './sync-breakdowns.ts';

/** Where the last sync got to. */
interface Cursor {
  readonly scannedAt: Instant;
  /** The digest of the calendar, schedule and results that were stored at that scan. */
  readonly results?: string;
  /** The newest season with a market, and its newest gameday. */
  readonly season?: number;
  readonly newest: number;
  /** Of the gamedays that are stored. */
  readonly etags: Readonly<Record<number, string | undefined>>;
}

export interface FeedSync {
  /** Records that were new or different. */
  readonly changed: number;
  /** False if part of the feed must wait for the other feed, so that the next command should try again. */
  readonly isSynced: boolean;
}

/** A reply, or the error for a file that is not served. Static hosts answer 403 as well as 404 for one that is not there. */
type Served = Reply | HttpError;

const REQUESTS_PER_SECOND = 4;
const SCAN_EVERY = 7 * DAY;
/** More than any season has had, against a server that answers every path. */
const MOST_GAMEDAYS = 30;
/** The time that the game is given after a race to publish the next prices. */
const PUBLISHED_WITHIN = 2 * DAY;

/**
 * Brings the game's schedule, markets and breakdowns up to date. A scan tries every gameday that can be out by now.
 * Between scans it asks for the newest, the one before, whose points may be revised, and once the newest locks, the next.
 * Once a season is over it also asks for gameday 1, with which the next one opens.
 */
export async function syncMarkets(store: F1Store, settings: Settings): Promise<FeedSync> {
  const now = settings.clock();
  const http = new HttpClient({ requestsPerSecond: settings.requestsPerSecond ?? REQUESTS_PER_SECOND });
  const get = (path: string, etag?: string): Promise<Served> =>
    http.get(settings.urls.f1Fantasy + path, { etag, signal: settings.signal }).catch(keepIfUnserved);
  const timetable = await get('schedule/raceday_en.json');
  let changed = timetable instanceof HttpError ? 0 : await saveSchedule(store, timetable, settings);
  const archive = await store.read();
  const schedule = await storedSchedule(store);
  const last = await store.note<Cursor>('markets');
  // New results can name a newcomer whom a stored market could not map, so the scan then reads everything afresh.
  const results = digestOf(archive, schedule);
  const isRecent = last?.season !== undefined && Math.abs(now - last.scannedAt) < SCAN_EVERY;
  const cursor = isRecent && last.results === results ? last : undefined;
  const coming = comingSeason(archive.races, now);
  const raceOf = (gameday: number): Race | undefined => raceOfGameday(coming, gameday, schedule, archive.races);
  const etags = { ...cursor?.etags };
  let { season = 0, newest = 0 } = cursor ?? {};
  let lastServed = 0;
  const lockedIn = (year?: number): number =>
    archive.races.filter((race) => race.season === year && race.lockAt < now).length;
  const locked = Math.max(lockedIn(coming), lockedIn(schedule.at(-1)?.season));
  const lastDue = (): number => {
    if (!cursor || newest === 0) return Math.max(locked, lastServed) + 1;
    if (season < coming) return newest;
    return (raceOf(newest)?.lockAt ?? now) > now ? newest : newest + 1;
  };
  const withheld = new Map<number, HttpError>();
  let hasAnswered = false;
  // Without results, drivers can be given only provisional ids.
  let isSynced = archive.entrants.length > 0;
  for (let gameday = 1; gameday <= Math.min(MOST_GAMEDAYS, lastDue()); gameday++) {
    if (gameday < newest - 1 && (gameday > 1 || season >= coming)) continue;
    settings.onProgress({ task: 'Syncing F1 Fantasy prices', done: gameday - 1, total: lastDue() });
    const reply = await get(`drivers/${gameday}_en.json`, etags[gameday]);
    if (reply instanceof HttpError) {
      if (isOut(raceOf(gameday), archive, now)) withheld.set(gameday, reply);
      continue;
    }
    hasAnswered = true;
    if (reply.status === 304) continue;
    const feed = parseReply(reply, marketFeed);
    if (feed.listings.length === 0) continue;
    const saved = await saveMarket(store, feed, gameday, settings);
    changed += saved.changed;
    isSynced &&= saved.isSynced;
    lastServed = gameday;
    if (saved.season > season) [season, newest] = [saved.season, gameday];
    else if (saved.season === season) newest = Math.max(newest, gameday);
    etags[gameday] = saved.isStored ? reply.etag : undefined;
  }
  const unserved = [...(timetable instanceof HttpError ? [timetable] : []), ...withheld.values()];
  // With no market served, a 403 is a refusal, and a 404 is a failure once the feed has been known to work.
  const failure =
    unserved.find(({ status }) => status === 403) ?? (last?.newest ? [...withheld.values()][0] : undefined);
  if (failure && !hasAnswered) throw failure;
  if (newest === 0) settings.onWarning(`${settings.urls.f1Fantasy}: no market is published.`);
  else if (unserved.length > 0) settings.onWarning(unservedWarning(timetable, withheld));
  await store.setNote('markets', {
    scannedAt: cursor?.scannedAt ?? now,
    results,
    season,
    newest,
    etags,
  } satisfies Cursor);
  if (newest === 0) return { changed, isSynced };
  const getIfServed = (path: string): Promise<Reply | undefined> =>
    get(path).then((reply) => (reply instanceof HttpError ? undefined : reply));
  changed += await syncBreakdowns(store, settings, { get: getIfServed, schedule, retry: !cursor });
  return { changed, isSynced };
}

export async function storedSchedule(store: F1Store): Promise<Gameday[]> {
  return (await store.note<Gameday[]>('schedule')) ?? [];
}

function digestOf({ races, results, entrants }: Archive, schedule: readonly Gameday[]): string {
  const calendar = races.map(({ raceAt }) => raceAt);
  return createHash('sha256')
    .update(JSON.stringify([calendar, schedule, results, entrants]))
    .digest('hex');
}

/** Whether the game must have published a race's market by now. */
function isOut(race: Race | undefined, { races, markets }: Archive, now: Instant): boolean {
  if (!race) return false;
  const dueAt = race.round === 1 ? race.lockAt : marketOpensAt(race, races) + PUBLISHED_WITHIN;
  return dueAt < now || markets.some(isRound(race));
}

function unservedWarning(timetable: Served, withheld: ReadonlyMap<number, HttpError>): string {
  const files = [
    ...(timetable instanceof HttpError ? [`its schedule (HTTP ${timetable.status})`] : []),
    ...[...withheld].map(([gameday, { status }]) => `gameday ${gameday} (HTTP ${status})`),
  ];
  return `F1 Fantasy did not serve ${listed(files)}, so prices, points or lock times may be missing or old.`;
}

async function saveSchedule(store: F1Store, reply: Reply, settings: Settings): Promise<number> {
  const { clock, onWarning } = settings;
  const { gamedays, odd } = parseReply(reply, scheduleFeed);
  warnOfOddRows(settings, odd, "F1 Fantasy's schedule");
  if (gamedays.length === 0) return 0;
  await store.setNote('schedule', gamedays);
  const { races } = await store.read();
  // The game can drop a race before Jolpica does.
  for (const { name, lockAt, raceAt } of races) {
    const isSpanned = gamedays[0].lockAt < lockAt && gamedays.some((day) => day.lockAt > raceAt);
    const isListed = gamedays.some((day) => Math.abs(day.lockAt - raceAt) < WEEKEND);
    if (isSpanned && !isListed && lockAt > clock()) {
      onWarning(`F1 Fantasy's schedule lacks the ${name}, which may be off. It is planned for while Jolpica lists it.`);
    }
  }
  return store.write({ races: withLocks(races, gamedays) });
}

async function saveMarket(
  store: F1Store,
  feed: MarketFeed,
  gameday: number,
  { clock, onWarning }: Settings,
): Promise<FeedSync & { isStored: boolean; season: number }> {
  const archive = await store.read();
  const schedule = await storedSchedule(store);
  const source = `F1 Fantasy's gameday ${gameday}`;
  const season = seasonOfMarket(feed, gameday, { ...archive, schedule, now: clock() });
  const race = raceOfGameday(season, gameday, schedule, archive.races);
  const isClosed = season < new Date(feed.publishedAt).getUTCFullYear();
  const isSuperseded = isClosed || archive.markets.some((market) => market.season > season);
  // What is stored of an earlier season is the only copy, and a file that is left over has nothing to add to it.
  if (isSuperseded && race && archive.official.some(isRound(race))) {
    return { changed: 0, isStored: true, isSynced: true, season };
  }
  // Points in the file of a race that is yet to lock are left over from last season.
  const isEarly = race !== undefined && race.round === 1 && race.lockAt > Math.max(clock(), feed.publishedAt);
  const listings = isEarly ? feed.listings.map((listing) => ({ ...listing, score: undefined })) : feed.listings;
  const records = race && marketRecords(listings, race, archive);
  if (!race || !records) {
    // With a calendar there is nothing to wait for: the gameday is cut short, or its race is off.
    const hasCalendar = archive.races.some((known) => known.season === season);
    const problem = race ? `lists only ${feed.listings.length} assets` : `matches no race of ${season}`;
    onWarning(
      `${source} ${problem}, so it is left out${hasCalendar ? '' : " until Jolpica has that season's calendar"}.`,
    );
    return { changed: 0, isStored: false, isSynced: hasCalendar, season };
  }
  const warning = oddListingsWarning(feed, source);
  if (warning) onWarning(warning);
  // The game may open earlier than it usually does.
  const isOpening = race.round === 1 && comingSeason(archive.races, clock()) === season;
  const seenAt = isOpening ? Math.min(clock(), archive.markets.find(isRound(race))?.knownAt ?? Infinity) : Infinity;
  const markets = records.markets.map((market) => ({ ...market, knownAt: Math.min(market.knownAt, seenAt) }));
  return { changed: await store.write({ ...records, markets }), isStored: true, isSynced: true, season };
}

function keepIfUnserved(error: unknown): HttpError {
  if (error instanceof HttpError && (error.status === 404 || error.status === 403)) return error;
  throw error;
}
