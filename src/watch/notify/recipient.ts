// Posts alerts. The address is a secret, and an error's message or a reply's body may quote it, so a failure is told
// only by its status or its code.

import { scryptSync } from 'node:crypto';
import { InputError } from '../../errors.ts';
import { requestedPause } from '../../io/http.ts';
import { createFetch, type Fetch, proxyFor } from '../../io/proxy.ts';
import { DAY, SECOND } from '../../time.ts';
import { VERSION } from '../../version.ts';
import type { Alert, Clock, Recipient, Undelivered, WatchOptions } from '../types.ts';
import { type Address, parseAddress } from './address.ts';
import { toPost } from './shapes.ts';

const TIMEOUT = 20 * SECOND;
/** Slack takes one message a second, and the others limit bursts too. */
const PACE = SECOND;
/** A longer pause is left to a later pass. */
const LONGEST_PAUSE = 10 * SECOND;

let hashed: { readonly secret: string; readonly id: string } | undefined;

/** Without an address, an alert is delivered by being handed to the caller. */
export function recipientOf({ notify, notifyFormat, signal }: WatchOptions, clock: Clock): Recipient {
  if (notify === undefined) {
    if (notifyFormat) throw new InputError('notifyFormat', 'there is no address to post to', 'Give `notify` too.');
    return { id: 'caller', send: async () => undefined };
  }
  const address = parseAddress(notify, notifyFormat);
  // A wrong proxy variable should fail now, and not at the first alert.
  proxyFor(address.url);
  let fetching: Promise<Fetch> | undefined;
  let postedAt = -Infinity;
  const paced = async (alert: Alert, pause = PACE): Promise<Undelivered | undefined> => {
    const wait = Math.min(pause, postedAt + pause - clock.now());
    if (wait > 0) await clock.sleep(wait, signal);
    signal?.throwIfAborted();
    fetching ??= createFetch();
    const failure = await post(await fetching, address, alert);
    postedAt = clock.now();
    return failure;
  };
  return {
    id: idOf(address),
    async send(alert) {
      const failure = await paced(alert);
      const pause = failure?.retryAfter;
      return pause !== undefined && pause <= LONGEST_PAUSE ? paced(alert, Math.max(pause, PACE)) : failure;
    },
  };
}

/** A topic's name may be short enough to guess, so its hash is a slow one, and the last is kept for the next pass. */
function idOf({ format, url, authorization }: Address): string {
  const secret = `${format} ${url} ${authorization}`;
  if (hashed?.secret !== secret) hashed = { secret, id: scryptSync(secret, 'pitchwall', 8).toString('hex') };
  return hashed.id;
}

/** It takes no signal: a post that was cut off may still have arrived, and would then be sent twice. */
async function post(fetch: Fetch, address: Address, alert: Alert): Promise<Undelivered | undefined> {
  const { type, body, query = {} } = toPost(alert, address.format);
  const url = new URL(address.url);
  for (const [name, value] of Object.entries(query)) if (!url.searchParams.has(name)) url.searchParams.set(name, value);
  const headers = new Headers({ 'content-type': type, 'user-agent': `pitchwall/${VERSION}` });
  if (address.authorization) headers.set('authorization', address.authorization);
  const signal = AbortSignal.timeout(TIMEOUT);
  try {
    // A redirect would turn the post into a GET, which looks like success.
    const response = await fetch(url.href, { method: 'POST', body, headers, signal, redirect: 'manual' });
    await response.body?.cancel().catch(() => {});
    return response.ok ? undefined : failureOf(response);
  } catch (error) {
    const problem = signal.aborted ? `no reply within ${TIMEOUT / SECOND} s` : `the connection failed${codeOf(error)}`;
    return { problem, isFinal: false };
  }
}

function failureOf({ status, headers }: Response): Undelivered {
  const problem = `the address answered HTTP ${status}`;
  if (status !== 429 && status < 500) return { problem, isFinal: true };
  const asked = requestedPause(headers.get('retry-after') ?? '') ?? 0;
  return { problem, isFinal: false, retryAfter: Math.max(0, Math.min(asked, DAY)) };
}

function codeOf(error: unknown): string {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  if (typeof code === 'string' && /^[A-Z_]+$/.test(code)) return ` (${code})`;
  return cause ? codeOf(cause) : '';
}
