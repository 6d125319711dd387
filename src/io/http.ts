import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { z } from 'zod';
import { messageOf, PitchwallError } from '../errors.ts';
import { SECOND } from '../time.ts';
import { VERSION } from '../version.ts';
import { jsonExcess } from './json-size.ts';
import { LIMITS } from './limits.ts';
import { createFetch, type Fetch, proxyFor } from './proxy.ts';
import { describeIssue } from './validation.ts';

/** A request failed for good. `status` is absent when no whole reply came. */
export class HttpError extends PitchwallError {
  override readonly name: string = 'HttpError';
  readonly url: string;
  readonly status: number | undefined;

  constructor(url: string, problem: string, status?: number, options?: ErrorOptions) {
    super(`${url}: ${problem}`, options);
    this.url = url;
    this.status = status;
  }
}

/** A reply came, but is not what the feed should send. */
export class ReplyShapeError extends PitchwallError {
  override readonly name: string = 'ReplyShapeError';
  readonly url: string;

  constructor(url: string, problem: string, options?: ErrorOptions) {
    super(`${url}: ${problem}`, options);
    this.url = url;
  }
}

export interface HttpOptions {
  readonly requestsPerSecond: number;
  /** Further attempts after a 429, a 5xx or a broken connection. */
  readonly retries?: number;
  /** The first pause before another attempt; each later one doubles. */
  readonly backoffMs?: number;
  /** For one attempt, body included. */
  readonly timeoutMs?: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** Awaited just before each attempt, for a limit that outlives the process. */
  readonly beforeAttempt?: (signal?: AbortSignal) => Promise<void>;
}

export interface RequestOptions {
  /** Of a copy already held. If it is still good, the reply has status 304 and no body. */
  readonly etag?: string;
  readonly signal?: AbortSignal;
}

export interface Reply {
  readonly url: string;
  readonly status: number;
  readonly body: Buffer;
  readonly etag: string | undefined;
}

const CONCURRENT_REQUESTS = 4;
/** A feed that asks for a longer wait than this is better treated as down. */
const LONGEST_PAUSE = 30 * SECOND;

/** Polite GET requests to one service: rate-limited, retried, and bounded in time and size. */
export class HttpClient {
  readonly #options: HttpOptions;
  readonly #queue: PQueue;
  #fetch: Promise<Fetch> | undefined;

  constructor(options: HttpOptions) {
    this.#options = options;
    const intervalCap = Math.max(1, Math.floor(options.requestsPerSecond));
    const interval = Math.ceil((SECOND * intervalCap) / options.requestsPerSecond);
    const pace = Number.isFinite(intervalCap) ? { intervalCap, interval, strict: true } : {};
    this.#queue = new PQueue({ concurrency: CONCURRENT_REQUESTS, ...pace });
  }

  /** @throws {HttpError} unless the reply is 2xx or 304. */
  async get(url: string, request: RequestOptions = {}): Promise<Reply> {
    const { retries = 2, backoffMs = 500 } = this.#options;
    const { signal } = request;
    for (let attempt = 0; ; attempt++) {
      const outcome = await this.#queue.add(() => this.#attempt(url, request), { signal });
      if (!('error' in outcome)) return outcome;
      const pause = Math.max(backoffMs * 2 ** attempt, outcome.retryAfter ?? 0);
      if (!isPassing(outcome.error) || attempt >= retries || pause > LONGEST_PAUSE) throw outcome.error;
      await sleep(pause, undefined, { signal });
    }
  }

  async #attempt(url: string, { etag, signal }: RequestOptions): Promise<Reply | Failure> {
    const { timeoutMs = 20 * SECOND, beforeAttempt } = this.#options;
    const headers = new Headers(this.#options.headers);
    if (!headers.has('user-agent')) headers.set('user-agent', `pitchwall/${VERSION}`);
    if (etag) headers.set('if-none-match', etag);
    const proxy = proxyFor(url);
    this.#fetch ??= createFetch();
    const fetch = await this.#fetch;
    // Only now, since the first use of `Headers` loads Node's HTTP stack, which would make the request miss its turn.
    await beforeAttempt?.(signal);
    const timeout = AbortSignal.timeout(timeoutMs);
    try {
      const response = await fetch(url, { headers, signal: signal ? AbortSignal.any([signal, timeout]) : timeout });
      const { status } = response;
      const body = await readBody(url, response);
      if (response.ok || status === 304) return { url, status, body, etag: response.headers.get('etag') ?? etag };
      const retryAfter = requestedPause(response.headers.get('retry-after') ?? '');
      return { error: new HttpError(url, `HTTP ${status} (${summarise(body)})`, status), retryAfter };
    } catch (cause) {
      signal?.throwIfAborted();
      if (cause instanceof ReplyShapeError) throw cause;
      const route = proxy ? ` through the proxy in ${proxy.variable}` : '';
      const problem = timeout.aborted
        ? `no reply${route} within ${timeoutMs / SECOND} s`
        : `the connection${route} failed (${messageOf(rootCause(cause))})`;
      return { error: new HttpError(url, problem, undefined, { cause }) };
    }
  }
}

/** @throws {ReplyShapeError} if the body is not JSON of the given shape. */
export function parseReply<T>({ url, body }: Pick<Reply, 'url' | 'body'>, schema: z.ZodType<T>): T {
  const text = new TextDecoder().decode(body);
  const excess = /^\s*[[{]/.test(text) && jsonExcess(text);
  if (excess) throw new ReplyShapeError(url, `the reply is too large: ${excess}`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new ReplyShapeError(url, `expected JSON, found ${summarise(body)}`, { cause });
  }
  // FPL has been seen to send its maintenance notice as a JSON string.
  if (typeof value === 'string') throw new ReplyShapeError(url, `expected data, found ${summarise(body)}`);
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new ReplyShapeError(url, `unexpected reply: ${describeIssue(result.error)}`, { cause: result.error });
}

/** Whether a feed is to blame, so that stored data can stand in for it. */
export function isFeedFailure(error: unknown): error is HttpError | ReplyShapeError {
  return error instanceof HttpError || error instanceof ReplyShapeError;
}

interface Failure {
  readonly error: HttpError;
  readonly retryAfter?: number;
}

function rootCause(error: unknown): unknown {
  if (error instanceof AggregateError) return rootCause(error.errors[0]);
  return error instanceof Error && error.cause ? rootCause(error.cause) : error;
}

function isPassing({ status }: HttpError): boolean {
  return status === undefined || status === 429 || status >= 500;
}

/** `Retry-After` is a number of seconds or a date. */
export function requestedPause(header: string): number | undefined {
  return (Number.isNaN(Number(header)) ? Date.parse(header) - Date.now() : Number(header) * SECOND) || undefined;
}

async function readBody(url: string, response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > LIMITS.replyBytes) throw new ReplyShapeError(url, `the reply is over ${LIMITS.replyBytes / 1e6} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A body in a few words that are safe to print. */
function summarise(body: Buffer): string {
  const text = body
    .toString('utf8', 0, 400)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim();
  if (text === '') return 'an empty reply';
  if (text.startsWith('<')) return 'a web page';
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}
