import { createHash } from 'node:crypto';
import { mkdirSync, statSync } from 'node:fs';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { InputError, messageOf } from '../errors.ts';
import type { Instant } from '../time.ts';

/** The cache's folder does not exist, is not a folder, or cannot be made. */
export class CacheFolderError extends InputError {
  override readonly name: string = 'CacheFolderError';
  readonly folder: string;

  constructor(folder: string, problem: string, options?: ErrorOptions) {
    super(folder, problem, 'Create it, or name another.', options);
    this.folder = folder;
  }
}

export interface Cached {
  readonly storedAt: Instant;
  readonly value: unknown;
}

const cached = z.object({ storedAt: z.number(), value: z.unknown() });
/** Clearing removes only files of this form, since the folder may hold the user's own. */
const ENTRY_NAME = /^[0-9a-f]{64}\.cache\.json$/;

/** JSON values by key, one file each. Writes are atomic, so several processes can share a folder. */
export class DiskCache {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** A damaged or unreadable entry counts as missing. */
  async read(key: string): Promise<Cached | undefined> {
    try {
      return cached.parse(JSON.parse(await readFile(this.#pathOf(key), 'utf8')));
    } catch {
      return undefined;
    }
  }

  async write(key: string, value: unknown): Promise<void> {
    await writeFileAtomic(this.#pathOf(key), JSON.stringify({ key, storedAt: Date.now(), value }), { fsync: false });
  }

  /** @returns how many entries there were. */
  async clear(): Promise<number> {
    const names = isFolder(this.#folder) ? await readdir(this.#folder) : [];
    const entries = names.filter((name) => ENTRY_NAME.test(name));
    await Promise.all(entries.map((name) => rm(join(this.#folder, name), { force: true })));
    return entries.length;
  }

  #pathOf(key: string): string {
    return join(this.#folder, `${createHash('sha256').update(key).digest('hex')}.cache.json`);
  }
}

/** @throws {CacheFolderError} unless the folder exists, or may be made and can be. */
export function requireFolder(folder: string, create: boolean): void {
  if (isFolder(folder)) return;
  if (!create) throw new CacheFolderError(folder, 'no such cache folder');
  try {
    mkdirSync(folder, { recursive: true });
  } catch (cause) {
    throw new CacheFolderError(folder, `cannot make the cache folder (${messageOf(cause)})`, { cause });
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
