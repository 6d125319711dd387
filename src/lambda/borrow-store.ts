import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import { messageOf, PitchwallError } from '../errors.ts';
import { copyStore } from '../fpl/data/store/copy.ts';
import { STORE_FILE } from '../io/database.ts';
import { ConflictError, type ObjectStore } from '../io/objects/types.ts';
import type { Log } from './log.ts';

const KEY = `${STORE_FILE}.gz`;

/**
 * Fetches the store into a new folder, lends that out as a home, and puts the store back. It goes back after a failure
 * too, since team news that was captured cannot be had again.
 */
export async function borrowStore<T>(objects: ObjectStore, log: Log, use: (home: string) => Promise<T>): Promise<T> {
  const held = await objects.get(KEY);
  const home = await mkdtemp(join(tmpdir(), 'pitchwall-'));
  try {
    if (held) await writeFile(join(home, STORE_FILE), unpack(held.body, objects));
    log('INFO', 'store-fetched', { bytes: held?.body.length ?? 0 });
    const giveBack = (): Promise<void> => putBack(objects, home, held?.version ?? null, log);
    const result = await use(home).catch(async (error) => {
      await giveBack().catch((second) => log('ERROR', 'store-not-saved', { message: messageOf(second) }));
      throw error;
    });
    await giveBack();
    return result;
  } finally {
    await rm(home, { recursive: true, force: true });
  }
}

function unpack(packed: Buffer, { location }: ObjectStore): Buffer {
  try {
    return gunzipSync(packed);
  } catch (cause) {
    const fix = 'Restore an earlier version, or remove it to start afresh.';
    throw new PitchwallError(`${location}${KEY}: cannot be unpacked (${messageOf(cause)}). ${fix}`, { cause });
  }
}

async function putBack(objects: ObjectStore, home: string, replaces: string | null, log: Log): Promise<void> {
  if (!existsSync(join(home, STORE_FILE))) return;
  const copy = join(home, 'copy.db');
  await copyStore(home, copy);
  const packed = gzipSync(await readFile(copy), { level: constants.Z_BEST_SPEED });
  try {
    await objects.put(KEY, packed, { contentType: 'application/gzip', replaces });
    log('INFO', 'store-saved', { bytes: packed.length });
  } catch (error) {
    if (!(error instanceof ConflictError)) throw error;
    log('WARN', 'store-not-saved', { message: 'Another run saved the store first, and its copy stays.' });
  }
}
