import type { HttpError, ReplyShapeError } from '../io/http.ts';
import type { OddRow } from '../io/rows.ts';

export interface CacheOptions {
  /** It must exist, unless `create` is set. Default: a folder in the platform's cache folder. */
  readonly folder?: string;
  readonly create?: boolean;
  /** With `false` no answer is read or kept, and the folder holds only the count of recent requests. */
  readonly enabled?: boolean;
  /** Default: one hour. */
  readonly expiryMs?: number;
  /** For an answer about one season that was fetched after its year had ended. Default: 30 days. */
  readonly finishedSeasonExpiryMs?: number;
  /** Whether an expired answer stands in when the service fails. Default: true. */
  readonly staleIfError?: boolean;
}

export interface ErgastOptions {
  /** Default: `PITCHWALL_ERGAST_URL`, or Jolpica. */
  readonly baseUrl?: string;
  /** `false` switches the cache off. */
  readonly cache?: boolean | CacheOptions;
  /** Answer only from the cache, however old. */
  readonly offline?: boolean;
  /** Default: 4. `Infinity` lifts the limit, for a mirror of your own. */
  readonly requestsPerSecond?: number;
  /** Default: 500, or no limit if `requestsPerSecond` is `Infinity`. */
  readonly requestsPerHour?: number;
  /** Further attempts after a 429, a 5xx, a time-out or a broken connection. Default: 2. */
  readonly retries?: number;
  /** The first pause before another attempt; each later one doubles. Default: 1000. */
  readonly backoffMs?: number;
  /** For one attempt, body included. Default: 20 seconds. */
  readonly timeoutMs?: number;
  /** Sent with each request. A `user-agent` here replaces `pitchwall/VERSION`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Hears of an unwritable cache, and of stale data and odd rows unless the call listens. Default: `process.emitWarning`. */
  readonly onWarning?: (message: string) => void;
}

/** An expired answer was served. */
export interface Staleness {
  readonly url: string;
  readonly fetchedAt: Date;
  readonly ageMs: number;
  /** Why no fresh one came. Absent if the client is offline. */
  readonly error?: HttpError | ReplyShapeError;
}

/** An answer had rows that were mended or left out. */
export interface OddRows {
  readonly url: string;
  readonly rows: readonly OddRow[];
  /** One line that names the first of them. */
  readonly warning: string;
}

/** Rows fetched so far, and in all. */
export interface PageProgress {
  readonly done: number;
  readonly total: number;
}

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** Replaces the cache's expiry for this call. 0 always asks the service. */
  readonly maxAgeMs?: number;
  /** Give an empty list in place of a `NoResultsError`. */
  readonly allowEmpty?: boolean;
  /** At most this many rows: results, stops or timings, not races. Default: all. */
  readonly limit?: number;
  /** Rows to skip. */
  readonly offset?: number;
  readonly onStale?: (staleness: Staleness) => void;
  readonly onOddRows?: (odd: OddRows) => void;
  /** Called after each page that comes from the service. */
  readonly onProgress?: (progress: PageProgress) => void;
}
