import { access, constants, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { messageOf } from '../errors.ts';
import { describeSpan, HOUR, type Instant, MINUTE, SECOND } from '../time.ts';
import { HttpError } from './http.ts';

/** The hour's allowance of requests is spent, so none was sent. */
export class RateLimitError extends HttpError {
  override readonly name: string = 'RateLimitError';
  /** When the next request may go. */
  readonly retryAt: Date;

  constructor(url: string, perHour: number, retryAt: Instant) {
    const wait = describeSpan(Math.max(MINUTE, retryAt - Date.now()));
    super(url, `the limit of ${perHour} requests an hour is reached. Try again in ${wait}.`);
    this.retryAt = new Date(retryAt);
  }
}

export interface RateLimitOptions {
  /** The service, for errors. */
  readonly url: string;
  readonly perSecond: number;
  readonly perHour: number;
  /** Where the times of recent requests are kept for other processes to see. */
  readonly file: string;
  readonly onWarning: (message: string) => void;
}

/** A longer wait for a turn would look like a hang, so it is an error instead. */
const LONGEST_WAIT = MINUTE;
/** A request on a new connection arrives later than one on an open connection, so the second is kept wide. */
const MARGIN = 1.25;
/** The retries outlast `stale`, after which a lock left by a killed process is taken over. */
const LOCKING = { realpath: false, stale: 5 * SECOND, retries: { retries: 150, minTimeout: 5, maxTimeout: 50 } };

/** Sliding windows of a second and an hour, shared by every process that uses the same file. */
export class RateLimit {
  readonly #options: RateLimitOptions;
  #turns: Instant[] = [];
  #shared = true;

  constructor(options: RateLimitOptions) {
    this.#options = options;
  }

  /** Resolves when one request may go. @throws {RateLimitError} if that is not soon. */
  async take(signal?: AbortSignal): Promise<void> {
    const { perSecond, perHour } = this.#options;
    if (Math.min(perSecond, perHour) === Number.POSITIVE_INFINITY) return;
    const turn = this.#shared ? await this.#bookShared() : this.#book();
    if (turn > Date.now()) await sleep(turn - Date.now(), undefined, { signal });
  }

  async #bookShared(): Promise<Instant> {
    const { file, onWarning } = this.#options;
    try {
      // Locking would spend all its retries on a folder that cannot be written.
      await access(dirname(file), constants.W_OK);
      // Losing the lock costs at worst one uncounted request, which is no reason to crash.
      const release = await lockfile.lock(file, { ...LOCKING, onCompromised: () => {} });
      try {
        this.#turns = await readTurns(file);
        const turn = this.#book();
        await writeFileAtomic(file, JSON.stringify(this.#turns), { fsync: false });
        return turn;
      } finally {
        await release();
      }
    } catch (error) {
      if (error instanceof RateLimitError) throw error;
      this.#shared = false;
      onWarning(`${file}: cannot be written (${messageOf(error)}), so the rate limit counts only this run.`);
      return this.#book();
    }
  }

  #book(): Instant {
    const { url, perSecond, perHour } = this.#options;
    const now = Date.now();
    // A turn further ahead than anyone would wait was booked before the clock was set back.
    const turns = this.#turns.filter((turn) => turn > now - HOUR && turn <= now + LONGEST_WAIT);
    const burst = Math.max(1, Math.floor(perSecond));
    const after = (count: number, span: number): Instant =>
      count <= turns.length ? (turns.at(-count) ?? 0) + span : 0;
    const hourly = after(Math.ceil(perHour), HOUR);
    if (hourly > now + LONGEST_WAIT) throw new RateLimitError(url, perHour, hourly);
    const turn = Math.ceil(Math.max(now, hourly, after(1, 0), after(burst, (MARGIN * SECOND * burst) / perSecond)));
    this.#turns = [...turns, turn];
    return turn;
  }
}

/** A missing or damaged file counts as empty. */
async function readTurns(file: string): Promise<Instant[]> {
  try {
    return z.array(z.number()).parse(JSON.parse(await readFile(file, 'utf8')));
  } catch {
    return [];
  }
}
