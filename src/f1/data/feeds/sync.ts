import { PitchwallError } from '../../../errors.ts';
import { checkOnline, isRefusal } from '../../../io/feeds.ts';
import { HttpError, isFeedFailure, type ReplyShapeError } from '../../../io/http.ts';
import { type Options, resolveSettings, type Settings } from '../../../io/settings.ts';
import { describeSpan, HOUR, type Instant } from '../../../time.ts';
import type { Fact } from '../archive.ts';
import { F1Store } from '../store/store.ts';
import { type FeedSync, syncMarkets } from './sync-markets.ts';
import { syncResults } from './sync-results.ts';

export interface SyncReport {
  /** Records that were new or different. */
  readonly changed: number;
}

type Feed = 'results' | 'markets';

const SERVICES: Readonly<Record<Feed, string>> = { results: 'Jolpica', markets: 'F1 Fantasy' };

/** Jolpica itself caches for this long. */
const FRESH_FOR = HOUR;

/**
 * Fetches what is new from Jolpica and F1 Fantasy.
 * @throws {PitchwallError} if a feed fails. What came before that, and from the other feed, is kept.
 */
export async function syncF1(options: Options = {}): Promise<SyncReport> {
  const settings = resolveSettings(options);
  checkOnline(settings);
  const store = new F1Store(settings.home);
  try {
    const { changed, failures } = await syncFeeds(store, settings, 0);
    if (failures.length > 0) throw new PitchwallError(failures.join(' '));
    return { changed };
  } finally {
    await store.close();
  }
}

/** Syncs each feed that was last read over an hour ago. A failure is only a warning, as stored data stands in. */
export async function syncIfStale(store: F1Store, settings: Settings): Promise<void> {
  for (const failure of (await syncFeeds(store, settings, FRESH_FOR)).failures) settings.onWarning(failure);
}

async function syncFeeds(
  store: F1Store,
  settings: Settings,
  maxAge: number,
): Promise<SyncReport & { failures: string[] }> {
  const now = settings.clock();
  const failures: string[] = [];
  const attempt = async (feed: Feed, freshFor: number, sync: () => Promise<FeedSync>): Promise<number> => {
    const syncedAt = await store.note<Instant>(`synced ${feed}`);
    if (syncedAt !== undefined && Math.abs(now - syncedAt) < freshFor) return 0;
    try {
      const { changed, isSynced } = await sync();
      if (isSynced) await store.setNote(`synced ${feed}`, now);
      return changed;
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      const facts: readonly Fact[] = (await store.read())[feed];
      const storedAt = syncedAt ?? facts.findLast(({ knownAt }) => knownAt <= now)?.knownAt;
      const age =
        storedAt === undefined
          ? `No ${feed} are stored`
          : `The stored ${feed} are ${describeSpan(Math.max(0, now - storedAt))} old`;
      failures.push(
        `${SERVICES[feed]} ${troubleOf(error)}. ${age}; sync again later. Cause: ${error.message.replace(/\.$/, '')}.`,
      );
      return 0;
    }
  };
  const results = await attempt('results', maxAge, async () => ({
    changed: await syncResults(store, settings),
    isSynced: true,
  }));
  // Markets are joined to the calendar and to Ergast's ids, so news of those has them read again.
  const markets = await attempt('markets', results > 0 ? 0 : maxAge, () => syncMarkets(store, settings));
  return { changed: results + markets, failures };
}

function troubleOf(error: HttpError | ReplyShapeError): string {
  if (!(error instanceof HttpError)) return 'sent a reply that cannot be used';
  if (error.status === undefined) return 'cannot be reached';
  if (isRefusal(error)) return 'is refusing us';
  if (error.status === 429) return 'has had too many requests from this address';
  return error.status >= 500 ? 'is down' : 'does not serve what we ask for';
}
