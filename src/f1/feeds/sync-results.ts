import { join } from 'node:path';
import { range } from '../../collections.ts';
import { type CallOptions, ErgastClient } from '../../ergast/index.ts';
import type { Settings } from '../../io/settings.ts';
import { sumBy } from '../../math/statistics.ts';
import { DAY, type Instant } from '../../time.ts';
import { type Archive, type Classification, isRound, type SessionResult } from '../archive.ts';
import type { Session } from '../rules/types.ts';
import type { F1Store } from '../store/store.ts';
import { withLocks } from './market.ts';
import { resultRecords, toRace } from './results.ts';
import { storedSchedule } from './sync-markets.ts';

const EARLIER_SEASONS = 4;
/** Jolpica's longest page. It holds four rounds and the top of a fifth. */
const PAGE = { rows: 100, rounds: 4 };
/** This often the whole season is read again, for its calendar and for appeals about older rounds. */
const AUDIT_EVERY = 7 * DAY;

/** Brings Ergast's seasons up to date, saving each as it comes. With nothing new it makes two requests. */
export async function syncResults(store: F1Store, settings: Settings): Promise<number> {
  const now = settings.clock();
  const year = new Date(now).getUTCFullYear();
  const client = new ErgastClient({
    baseUrl: settings.urls.ergast,
    cache: { folder: join(settings.home, 'ergast'), create: true, staleIfError: false },
    requestsPerSecond: settings.requestsPerSecond,
    onWarning: settings.onWarning,
  });
  const call: CallOptions = { allowEmpty: true, maxAgeMs: 0, signal: settings.signal };
  const archive = await store.read();
  const seasons = range(year - EARLIER_SEASONS, year).reverse();
  let changed = 0;
  for (const [done, season] of seasons.entries()) {
    settings.onProgress({ task: 'Syncing F1 results', done, total: seasons.length });
    const fetchedAt = await store.note<Instant>(`fetched ${season}`);
    const isCurrent =
      season < year
        ? isSettled(season, fetchedAt, archive)
        : fetchedAt !== undefined &&
          Math.abs(now - fetchedAt) < AUDIT_EVERY &&
          !(await hasNews(client, season, archive, call));
    if (isCurrent) continue;
    const query = { season };
    const races = withLocks((await client.races(query, call)).map(toRace), await storedSchedule(store));
    const results = await client.results(query, call);
    const qualifying = await client.qualifying(query, call);
    const sprint = await client.sprint(query, call);
    const records = resultRecords({ results, qualifying, sprint }, races);
    changed += await store.write({ races, ...records, classifications: superseded(records.results, archive) });
    await store.setNote(`fetched ${season}`, now);
  }
  return changed;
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
async function hasNews(client: ErgastClient, season: number, archive: Archive, call: CallOptions): Promise<boolean> {
  const stored = archive.results.filter((result) => result.season === season);
  const lastPage = (session: Session): CallOptions => {
    const older = stored.filter((result) => result.session === session).slice(0, -PAGE.rounds);
    return { ...call, limit: PAGE.rows, offset: sumBy(older, ({ placings }) => placings.length) };
  };
  const results = await client.results({ season }, lastPage('race'));
  const qualifying = await client.qualifying({ season }, lastPage('qualifying'));
  const known = new Set(stored.map((result) => JSON.stringify(result)));
  return resultRecords({ results, qualifying, sprint: [] }, archive.races).results.some(
    (result) => !known.has(JSON.stringify(result)),
  );
}
