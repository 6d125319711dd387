import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, PitchwallError } from '../errors.ts';
import type { Settings } from '../io/settings.ts';
import { type Connection, connect } from '../io/sqlite/driver.ts';
import { MINUTE, SECOND } from '../time.ts';

const TRY_EVERY = SECOND / 5;
/** Enough for another watcher's first sync. */
const MOST_TRIES = (20 * MINUTE) / TRY_EVERY;

/**
 * Runs while no other watcher of this store does. The lock is SQLite's on an empty file, which the system frees when
 * its process dies, and only then. A lock that goes stale with time would be lost by a laptop that sleeps in a pass.
 */
export async function exclusively<Result>({ home, signal }: Settings, run: () => Promise<Result>): Promise<Result> {
  const path = join(home, 'watch.lock');
  let lock: Connection | undefined;
  try {
    mkdirSync(home, { recursive: true });
    lock = connect(path);
    lock.exec('PRAGMA busy_timeout = 0');
    for (let tries = 1; !take(lock); tries++) {
      if (tries === MOST_TRIES)
        throw new PitchwallError(`${path}: another watcher does not let go of it. Stop that one.`);
      await sleep(TRY_EVERY, undefined, { signal });
    }
  } catch (cause) {
    lock?.close();
    if (cause instanceof PitchwallError || signal?.aborted) throw cause;
    const fix = 'Make its folder writable, or delete the file.';
    throw new PitchwallError(`${path}: cannot be locked (${messageOf(cause)}). ${fix}`, { cause });
  }
  try {
    return await run();
  } finally {
    lock.exec('ROLLBACK');
    lock.close();
  }
}

function take(lock: Connection): boolean {
  try {
    lock.exec('BEGIN IMMEDIATE');
    return true;
  } catch (error) {
    if (/database is locked/.test(messageOf(error))) return false;
    throw error;
  }
}
