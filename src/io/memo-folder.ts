import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import writeFileAtomic from 'write-file-atomic';

/** Also matches what a killed writer left. Nothing else in the folder is ever removed. */
const ENTRY_NAME = /^[0-9a-f]{64}\.memo(\.\d+)?$/;
const CHECKSUM_BYTES = 32;

/**
 * The result of `compute`, from a file in `folder` if a process has worked it out under this key before. The `most`
 * that were used last are kept. A file that is damaged, or cannot be read or written, only costs the time.
 * @param key Must tell all that the result depends on, the code included.
 * @param compute Gives plain data, as `structuredClone` copies it.
 */
export function memoised<Result>(folder: string, most: number, key: string, compute: () => Result): Result {
  // The format of the files, and the last digits of `Math.exp`, are the engine's.
  const name = sha256(`${process.versions.v8} ${process.arch}`, key).toString('hex');
  const path = join(folder, `${name}.memo`);
  const found = unlessItFails(() => {
    const file = readFileSync(path);
    const body = file.subarray(CHECKSUM_BYTES);
    return sha256(name, body).equals(file.subarray(0, CHECKSUM_BYTES)) && { result: deserialize(body) as Result };
  });
  if (found) {
    unlessItFails(() => utimesSync(path, new Date(), new Date()));
    return found.result;
  }
  const result = compute();
  unlessItFails(() => {
    mkdirSync(folder, { recursive: true });
    const body = serialize(result);
    writeFileAtomic.sync(path, Buffer.concat([sha256(name, body), body]), { fsync: false });
    prune(folder, most, path);
  });
  return result;
}

function prune(folder: string, most: number, newest: string): void {
  const others = readdirSync(folder)
    .filter((name) => ENTRY_NAME.test(name))
    .map((name) => join(folder, name))
    .filter((path) => path !== newest)
    .map((path) => ({ path, usedAt: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((one, other) => other.usedAt - one.usedAt);
  for (const { path } of others.slice(most - 1)) rmSync(path, { force: true });
}

function sha256(heading: string, body: string | Buffer): Buffer {
  return createHash('sha256').update(heading).update(body).digest();
}

function unlessItFails<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}
