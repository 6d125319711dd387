import { join } from 'node:path';
import { range } from '../../../collections.ts';
import { type CallOptions, ErgastClient } from '../../../ergast/index.ts';
import { isFeedFailure } from '../../../io/http.ts';
import type { Settings } from '../../../io/settings.ts';
import { sumBy } from '../../../math/statistics.ts';
import { DAY, type Instant } from '../../../time.ts';
import type { Session } from '../../rules/types.ts';
import { type Archive, type Classification, isRound, lacksTimes, type Race, type SessionResult } from '../archive.ts';
import type { F1Store } from '../store/store.ts';
import { calendarChanges, renumbered } from './calendar.ts';
import { withLocks } from './market.ts';
import { type ErgastSeason, resultRecords, toRace } from './results.ts';
import { comingSeason } from './season.ts';
import { storedSchedule } from './sync-markets.ts';

const EARLIER_SEASONS = 4;
/** Jolpica's longest page. It holds four rounds and the top of a fifth. */
const PAGE = { rows: 100, rounds: 4 };
/** This often the whole season is read again, for appeals about older rounds. */
const AUDIT_EVERY = 7 * DAY;

/** One season's sync. */
interface SeasonSync {
  readonly season: number;
  readonly client: ErgastClient;
  readonly store: F1Store;
  readonly settings: Settings;
}

/** Brings Ergast's seasons up to date, saving each as it comes. With nothing new it asks for the calendar and one page. */
export async function syncResults(store: F1Store, settings: Settings): Promise<number> {
  const now = settings.clock();
  const year = new Date(now).getUTCFullYear();
  const client = new ErgastClient({
    baseUrl: settings.urls.ergast,
    cache: { folder: join(settings.home, 'ergast'), create: true, staleIfError: false },
    requestsPerSecond: settings.requestsPerSecond,
    onWarning: settings.onWarning,
  });
  const before = await store.read();
  const seasons = range(year - EARLIER_SEASONS, year).reverse();
  let changed = 0;
  for (const [done, season] of seasons.entries()) {
    settings.onProgress({ task: 'Syncing F1 results', done, total: seasons.length });
    const fetchedAt = await store.note<Instant>(`fetched ${season}`);
    if (season < year && isSettled(season, fetchedAt, before)) continue;
    const sync = { season, client, store, settings };
    const revised = await syncCalendar(sync);
    changed += revised;
    const archive = await store.read();
    const isAudited = season === year && fetchedAt !== undefined && Math.abs(now - fetchedAt) < AUDIT_EVERY;
    if (isAudited && revised === 0 && !(await hasNews(sync, archive))) continue;
    changed += await syncSessions(sync, archive);
    await store.setNote(`fetched ${season}`, now);
  }
  const coming = comingSeason((await store.read()).races, now);
  return coming > year ? changed + (await syncNextCalendar({ season: coming, client, store, settings })) : changed;
}

/** The next game can open before the new year. Jolpica need not know that season yet. */
function syncNextCalendar(sync: SeasonSync): Promise<number> {
  return syncCalendar(sync).catch((error) => {
    if (isFeedFailure(error)) return 0;
    throw error;
  });
}

/** The calendar is saved by itself, so that a fault in the results cannot hide a race that is called off. */
async function syncCalendar({ season, client, store, settings }: SeasonSync): Promise<number> {
  const { call, hasLostRows } = watchedCall(settings);
  const sent = (await client.races({ season }, call)).map(toRace);
  const archive = await store.read();
  const stored = archive.races.filter((race) => race.season === season);
  if (sent.length * 2 < stored.length) {
    settings.onWarning(
      `Jolpica lists only ${sent.length} of the ${stored.length} races of ${season}, so the stored calendar stands.`,
    );
    return 0;
  }
  // A race whose row could not be read is not called off.
  const unread = hasLostRows() ? stored.filter((race) => !sent.some(isRound(race))) : [];
  const races = withLocks([...sent, ...unread], await storedSchedule(store));
  const { moved, outdated } = renumbered(archive, stored, races);
  const changed = await store.write({ ...moved, races }, outdated);
  const news = calendarChanges(stored, races);
  if (news.length > 0) settings.onWarning(`The ${season} calendar has changed: ${news.join('; ')}.`);
  return changed;
}

async function syncSessions({ season, client, store, settings }: SeasonSync, archive: Archive): Promise<number> {
  const { call, hasLostRows } = watchedCall(settings);
  const results = await client.results({ season }, call);
  const qualifying = await client.qualifying({ season }, call);
  const sprint = await client.sprint({ season }, call);
  const records = laidOver(archive, { results, qualifying, sprint }, hasLostRows());
  const changed = await store.write({ ...records, classifications: superseded(records.results, archive) });
  const untimed = records.results.filter(lacksTimes).map(({ round }) => round);
  if (untimed.length > 0) {
    settings.onWarning(
      `Jolpica has no qualifying times for ${season} round ${untimed.join(', ')}, so that qualifying counts as unknown.`,
    );
  }
  return changed;
}

/** Options for fresh answers, which warn of odd rows and note whether any was left out. */
function watchedCall({ signal, onWarning }: Pick<Settings, 'signal' | 'onWarning'>): {
  call: CallOptions;
  hasLostRows: () => boolean;
} {
  let isShort = false;
  const onOddRows: CallOptions['onOddRows'] = ({ rows, warning }) => {
    isShort ||= rows.some(({ isMended }) => !isMended);
    onWarning(warning);
  };
  return { call: { allowEmpty: true, maxAgeMs: 0, signal, onOddRows }, hasLostRows: () => isShort };
}

/** The records of a reply, in which what is stored stands in for rows left out and for qualifying without times. */
function laidOver(archive: Archive, sent: ErgastSeason, hasLostRows: boolean): Pick<Archive, 'results' | 'entrants'> {
  const { results, entrants } = resultRecords(sent, archive.races);
  const mended = results.map((result) => {
    const stored = archive.results.filter(isRound(result)).find(({ session }) => session === result.session);
    if (!stored) return result;
    if (lacksTimes(result)) return stored;
    const lost = stored.placings.filter(({ driverId }) => !result.placings.some((own) => own.driverId === driverId));
    if (!hasLostRows || lost.length === 0) return result;
    return { ...result, placings: [...result.placings, ...lost].sort((one, other) => one.position - other.position) };
  });
  return { results: mended, entrants };
}

/** An imported classification overrules Ergast, so it is emptied once Ergast revises that session. */
function superseded(fetched: readonly SessionResult[], { results, classifications }: Archive): Classification[] {
  return classifications.flatMap((classification) => {
    const [before, after] = [results, fetched].map((list) =>
      list
        .filter(isRound(classification))
        .find(({ session }) => session === classification.session)
        ?.placings.map(({ driverId, position, outcome }) => `${driverId} ${position} ${outcome}`)
        .join(),
    );
    return before && after && before !== after ? [{ ...classification, lines: [] }] : [];
  });
}

/** Whether an earlier season was fetched after its year had ended, or imported whole. */
function isSettled(season: number, fetchedAt: Instant | undefined, { races, results }: Archive): boolean {
  if (fetchedAt !== undefined) return fetchedAt >= Date.UTC(season + 1, 0);
  const calendar = races.filter((race) => race.season === season);
  const finished = results.filter(({ session }) => session === 'race');
  return calendar.length > 0 && calendar.every((race) => finished.some(isRound(race)));
}

/** One page from the last stored rounds on shows both a revision of those and the start of a new one. */
async function hasNews({ season, client, settings }: SeasonSync, archive: Archive): Promise<boolean> {
  const stored = archive.results.filter((result) => result.season === season);
  // Odd rows are reported when the season is read.
  const { call, hasLostRows } = watchedCall({ signal: settings.signal, onWarning: () => {} });
  const older = (session: Session): SessionResult[] =>
    stored.filter((result) => result.session === session).slice(0, -PAGE.rounds);
  const lastPage = (session: Session): CallOptions => ({
    ...call,
    limit: PAGE.rows,
    offset: sumBy(older(session), ({ placings }) => placings.length),
  });
  const latest = archive.races.findLast((race) => race.season === season && race.lockAt < settings.clock());
  const results = await client.results({ season }, lastPage('race'));
  const qualifying =
    latest && !isComplete(latest, stored) ? await client.qualifying({ season }, lastPage('qualifying')) : [];
  const known = new Set(stored.map((result) => JSON.stringify(result)));
  return (
    laidOver(archive, { results, qualifying, sprint: [] }, hasLostRows())
      // After a row was left out, the page starts with the tail of an older round.
      .results.filter((result) => !older(result.session).some(isRound(result)))
      .some((result) => !known.has(JSON.stringify(result)))
  );
}

function isComplete(race: Race, results: readonly SessionResult[]): boolean {
  const sessions = results
    .filter((result) => isRound(race)(result) && !lacksTimes(result))
    .map(({ session }) => session);
  return sessions.includes('qualifying') && sessions.includes('race');
}
