import { PitchwallError } from '../../../errors.ts';
import { checkOnline, isRefusal } from '../../../io/feeds.ts';
import { HttpClient, isFeedFailure } from '../../../io/http.ts';
import { type Options, resolveSettings, type Settings } from '../../../io/settings.ts';
import { describeSpan, type Instant, MINUTE } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import { type Archive, snapshotAt } from '../archive.ts';
import { withCheckedArguments } from '../arguments.ts';
import type { Entry } from '../entry.ts';
import type { League } from '../league.ts';
import type { MatchDay } from '../match-day.ts';
import { hasLatePicks, openingPrices } from '../opening-price.ts';
import type { Snapshot } from '../snapshot.ts';
import type { FplSource, SeasonSummary, SyncOptions } from '../source.ts';
import { loadPriceProjection } from '../store/details.ts';
import { lastDone, loadArchive, loadArchiveAt, loadFrames, summarise } from '../store/read.ts';
import { openStore, type Store } from '../store/store.ts';
import { storedMatchDay } from './match-day.ts';
import { EARLIER_SEASONS, syncFpl } from './sync.ts';
import { entryStep, isStillFresh, isWithin, SYNC_STEP, type Sync } from './sync-context.ts';
import { checkEntry, fetchEntry, loadEntry, saveEntry } from './sync-entry.ts';
import { leagueStep, loadLeague, syncLeague } from './sync-league.ts';
import { picksStep, syncPastPicks, withStoredPicks } from './sync-picks.ts';

/** The API publishes no limit, and answers 429 to bursts. */
const REQUESTS_PER_SECOND = 10;
/** After a failure, stored data is used for this long before the API is tried again. */
const REST_AFTER_FAILURE = MINUTE;

/** Opens the store and its feeds. Close it when done. */
export function openFpl(options: Options = {}): FplSource {
  const stored = new StoredFpl(resolveSettings(options));
  return { ...withCheckedArguments(stored), matchDay: () => stored.matchDay() };
}

/** How old a snapshot's prices and team news are, as a sentence. */
export function describeAge({ asOf, capturedAt, results }: Snapshot): string {
  if (capturedAt !== null) return `Prices and team news are ${describeSpan(asOf - capturedAt)} old.`;
  const last = results.at(-1);
  const age = last ? `, the last of them ${describeSpan(asOf - last.kickoff)} old` : '';
  return `There is no team news for this moment, and prices come from matches${age}.`;
}

class StoredFpl implements FplSource {
  readonly #settings: Settings;
  readonly #store: Store;
  readonly #api: HttpClient;
  readonly #checked = new Set<number>();
  #failure: { readonly error: Error; readonly at: Instant } | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#store = openStore(settings.home);
    this.#api = new HttpClient({ requestsPerSecond: settings.requestsPerSecond ?? REQUESTS_PER_SECOND });
  }

  async snapshot(): Promise<Snapshot> {
    const failure = await this.#refresh(SYNC_STEP, syncFpl);
    const snapshot = await this.#stored(EARLIER_SEASONS, failure);
    if (failure) this.#settings.onWarning(`${unavailable(failure)} Using stored data. ${describeAge(snapshot)}`);
    const priceProjection = await loadPriceProjection(this.#store, snapshot.season, snapshot.asOf);
    // A copy would make every row of the history.
    return Object.assign(snapshot, priceProjection && { priceProjection });
  }

  async checkTeam(id: number): Promise<void> {
    if (this.#checked.has(id)) return;
    await this.#refresh(entryStep(id), (sync) => checkEntry(sync, id));
    this.#checked.add(id);
  }

  async entry(id: number): Promise<Entry> {
    await this.checkTeam(id);
    const calendar = await this.#stored(0, await this.#refresh(SYNC_STEP, syncFpl));
    const failure = await this.#refresh(entryStep(id), async (sync) =>
      saveEntry(sync, calendar, id, await fetchEntry(sync, calendar, id)),
    );
    const entry = await loadEntry(this.#store, calendar, id, this.#settings.clock());
    if (!entry) {
      const fix = failure ? `${unavailable(failure)} Try again later` : 'Sync with it as `team`';
      throw new PitchwallError(`Team ${id} is not in the store for this moment. ${fix}, or give a saved team file.`);
    }
    if (failure) await this.#warnOfStored(`Team ${id}`, entryStep(id), failure);
    // A late starter's prices may have been fetched just now.
    const priced = hasLatePicks(entry) ? await this.#stored(0) : calendar;
    return { ...entry, openingPrices: openingPrices(entry, priced) };
  }

  async entryWithPicks(id: number): Promise<Entry> {
    const entry = await this.entry(id);
    const failure = await this.#refresh(picksStep(id), (sync) => syncPastPicks(sync, entry));
    if (failure) this.#settings.onWarning(`${unavailable(failure)} Some of team ${id}'s past picks may be lacking.`);
    return withStoredPicks(this.#store, entry, this.#settings.clock());
  }

  async league(id: number): Promise<League> {
    const calendar = await this.#stored(0, await this.#refresh(SYNC_STEP, syncFpl));
    const failure = await this.#refresh(leagueStep(id), (sync) => syncLeague(sync, calendar, id));
    const league = await loadLeague(this.#store, calendar, id, this.#settings.clock());
    if (!league) {
      const fix = failure ? `${unavailable(failure)} Try again later` : 'Run again without `offline`';
      throw new PitchwallError(`League ${id} is not in the store for this moment. ${fix}.`);
    }
    if (failure) await this.#warnOfStored(`League ${id}`, leagueStep(id), failure);
    return league;
  }

  matchDay(): MatchDay {
    return storedMatchDay(this, () => this.#context());
  }

  archive(seasons?: readonly Season[]): Promise<Archive> {
    return loadArchive(this.#store, seasons);
  }

  async sync(options: SyncOptions = {}): Promise<SeasonSummary[]> {
    checkOnline(this.#settings);
    try {
      if (options.team !== undefined) await checkEntry(this.#context(), options.team);
      await syncFpl(this.#context(), options);
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      const age = describeAge(await this.#stored(0, error));
      throw new PitchwallError(`${unavailable(error)} Stored data stays in use. ${age}`, { cause: error });
    }
    this.#failure = undefined;
    return summarise(this.#store);
  }

  close(): Promise<void> {
    return this.#store.destroy();
  }

  #context(): Sync {
    return { store: this.#store, settings: this.#settings, api: this.#api, now: this.#settings.clock() };
  }

  /** Runs a step if it is stale, and gives the feed's failure if there was one. */
  async #refresh(step: string, run: (sync: Sync) => Promise<void>): Promise<Error | undefined> {
    const sync = this.#context();
    if (this.#settings.offline || (await isFresh(sync, step))) return undefined;
    if (isWithin(REST_AFTER_FAILURE, this.#failure?.at, Date.now())) return this.#failure?.error;
    try {
      await run(sync);
      return undefined;
    } catch (error) {
      if (!isFeedFailure(error)) throw error;
      this.#failure = { error, at: Date.now() };
      return error;
    }
  }

  async #warnOfStored(subject: string, step: string, failure: Error): Promise<void> {
    const now = this.#settings.clock();
    const fetchedAt = await lastDone(this.#store, step, now);
    const age = fetchedAt === undefined ? '' : `, which is ${describeSpan(now - fetchedAt)} old`;
    const why = isRefusal(failure) ? ': the FPL API is refusing us' : '';
    this.#settings.onWarning(`${subject} could not be fetched${why}. Using the stored one${age}.`);
  }

  async #stored(earlierSeasons: number, failure?: Error): Promise<Snapshot> {
    const now = this.#settings.clock();
    const archive = await loadArchiveAt(this.#store, now, earlierSeasons);
    if (failure && archive.seasons.length === 0) {
      const fix = 'Try again later, or run "pitchwall fpl import DIR".';
      throw new PitchwallError(`${unavailable(failure)} Nothing is stored to use instead. ${fix}`, { cause: failure });
    }
    return snapshotAt(archive, now);
  }
}

/** Done lately, with no deadline or final whistle since. */
async function isFresh({ store, now }: Sync, step: string): Promise<boolean> {
  const doneAt = await lastDone(store, step, now);
  return doneAt !== undefined && isStillFresh(doneAt, now, await loadFrames(store));
}

function unavailable(failure: Error): string {
  if (isRefusal(failure)) return `The FPL API is refusing us (${failure.message}), as it may behind a VPN or proxy.`;
  return `The FPL API is unavailable (${failure.message}).`;
}
