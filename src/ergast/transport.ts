import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { z } from 'zod';
import { InputError, messageOf } from '../errors.ts';
import { DiskCache, requireFolder } from '../io/disk-cache.ts';
import { HttpClient, isFeedFailure, parseReply } from '../io/http.ts';
import { type Caller, InFlight } from '../io/in-flight.ts';
import { RateLimit } from '../io/rate-limit.ts';
import { type OddRow, oddRowsWarning } from '../io/rows.ts';
import { emitWarning, feedUrl } from '../io/settings.ts';
import { DAY, describeSpan, HOUR, type Instant, SECOND } from '../time.ts';
import { NotCachedError } from './errors.ts';
import type { CacheOptions, CallOptions, ErgastOptions, PageProgress, Staleness } from './options.ts';

/** One answer, which is cached whole so that pages of different ages are never mixed. */
export interface Resource<T> {
  readonly url: string;
  /** From when on the answer is not expected to change. */
  readonly settledAt?: Instant;
  /** Gives the service's own JSON, checked. */
  readonly fetch: (caller: Caller<PageProgress>) => Promise<unknown>;
  readonly parse: (json: unknown) => T;
}

/** Jolpica's limits for a client without a token. */
const REQUESTS_PER_SECOND = 4;
const REQUESTS_PER_HOUR = 500;

/** Everything between a query and the service: the cache, shared requests and the rate limit. */
export class Transport {
  readonly baseUrl: string;
  readonly #offline: boolean;
  readonly #policy: CacheOptions;
  readonly #cache: DiskCache | undefined;
  readonly #http: HttpClient;
  readonly #flights = new InFlight<unknown, PageProgress>();
  readonly #warn: (message: string) => void;

  constructor(options: ErgastOptions) {
    const { cache = true, requestsPerSecond: perSecond = REQUESTS_PER_SECOND, backoffMs = SECOND } = options;
    const { requestsPerHour: perHour = Number.isFinite(perSecond) ? REQUESTS_PER_HOUR : perSecond } = options;
    if (!(perSecond > 0)) throw new InputError('requestsPerSecond', `it is ${perSecond}`, 'Give a number above 0.');
    if (!(perHour > 0)) throw new InputError('requestsPerHour', `it is ${perHour}`, 'Give a number above 0.');
    this.baseUrl = feedUrl('ergast', options.baseUrl);
    this.#offline = options.offline ?? false;
    this.#warn = options.onWarning ?? emitWarning;
    this.#policy = typeof cache === 'object' ? cache : {};

    const folder = resolve(this.#policy.folder ?? join(envPaths('pitchwall', { suffix: '' }).cache, 'ergast'));
    const enabled = cache !== false && this.#policy.enabled !== false;
    if (enabled || Number.isFinite(Math.min(perSecond, perHour))) {
      try {
        requireFolder(folder, this.#policy.folder === undefined || this.#policy.create === true);
      } catch (error) {
        // Without a cache the client must work on a read-only disk. The rate limit then warns and counts in memory.
        if (enabled) throw error;
      }
    }
    this.#cache = enabled ? new DiskCache(folder) : undefined;

    const file = join(folder, `requests-${new URL(this.baseUrl).host.replace(/[^\w.]/g, '-')}.json`);
    const limit = new RateLimit({ url: this.baseUrl, perSecond, perHour, file, onWarning: this.#warn });
    this.#http = new HttpClient({
      ...options,
      backoffMs,
      requestsPerSecond: Number.POSITIVE_INFINITY,
      beforeAttempt: (signal) => limit.take(signal),
    });
  }

  /** From the cache while that is fresh, else from the service, else from the cache after all. */
  async load<T>(resource: Resource<T>, call: CallOptions): Promise<T> {
    call.signal?.throwIfAborted();
    const { url } = resource;
    const held = await this.#held(resource);
    const ageMs = held ? Date.now() - held.storedAt : 0;
    if (held && ageMs >= 0 && ageMs < (call.maxAgeMs ?? this.#expiry(resource, held.storedAt))) return held.answer;

    let error: Staleness['error'];
    if (!this.#offline) {
      try {
        return resource.parse(await this.#flights.join(url, call, (caller) => this.#refresh(resource, caller)));
      } catch (failure) {
        if (!held || !isFeedFailure(failure) || this.#policy.staleIfError === false) throw failure;
        error = failure;
      }
    }
    if (!held) throw new NotCachedError(url);
    if (call.onStale) call.onStale({ url, fetchedAt: new Date(held.storedAt), ageMs, error });
    else this.#warn(`Using Ergast data from ${describeSpan(ageMs)} ago. ${error?.message ?? ''}`.trim());
    return held.answer;
  }

  reportOddRows(url: string, rows: readonly OddRow[], { onOddRows }: CallOptions): void {
    const warning = oddRowsWarning(rows, url);
    if (!warning) return;
    if (onOddRows) onOddRows({ url, rows, warning });
    else this.#warn(warning);
  }

  async getJson(url: string, signal?: AbortSignal): Promise<unknown> {
    return parseReply(await this.#http.get(url, { signal }), z.unknown());
  }

  async clearCache(): Promise<number> {
    return (await this.#cache?.clear()) ?? 0;
  }

  async #held<T>({ url, parse }: Resource<T>): Promise<{ storedAt: Instant; answer: T } | undefined> {
    const entry = await this.#cache?.read(url);
    try {
      return entry && { storedAt: entry.storedAt, answer: parse(entry.value) };
    } catch {
      // A damaged entry is fetched again and overwritten.
      return undefined;
    }
  }

  async #refresh({ url, fetch }: Resource<unknown>, caller: Caller<PageProgress>): Promise<unknown> {
    const json = await fetch(caller);
    await this.#cache?.write(url, json).catch((error) => this.#warn(`${url}: not cached (${messageOf(error)}).`));
    return json;
  }

  #expiry({ settledAt }: Resource<unknown>, storedAt: Instant): number {
    const { expiryMs = HOUR, finishedSeasonExpiryMs = Math.max(expiryMs, 30 * DAY) } = this.#policy;
    return settledAt !== undefined && storedAt >= settledAt ? finishedSeasonExpiryMs : expiryMs;
  }
}
