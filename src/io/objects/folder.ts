import { access, constants, mkdir, readdir, readFile, rm, rmdir } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError, messageOf, PitchwallError } from '../../errors.ts';
import { ConflictError, type ObjectStore, sha256 } from './types.ts';

/** A folder as an object store, created if need be. A file's version is its checksum. */
export async function openFolder(root: string): Promise<ObjectStore> {
  try {
    await mkdir(root, { recursive: true });
    await access(root, constants.W_OK);
  } catch (cause) {
    throw new InputError(root, `cannot be a folder to write in (${messageOf(cause)})`, 'Choose another.', { cause });
  }
  const attempt = <T>(key: string, act: (path: string) => Promise<T>): Promise<T> =>
    act(join(root, key)).catch((cause) => {
      const fix = "Check the folder's permissions and free space.";
      throw new PitchwallError(`${join(root, key)}: ${messageOf(cause)}. ${fix}`, { cause });
    });
  const get: ObjectStore['get'] = async (key) => {
    const body = await attempt(key, (path) => readFile(path).catch(unlessAbsent));
    return body && { body, version: sha256(body) };
  };
  const checksum: ObjectStore['checksum'] = async (key) => (await get(key))?.version;

  return {
    location: root,
    get,
    checksum,
    async put(key, body, { replaces } = {}) {
      if (replaces !== undefined && replaces !== ((await checksum(key)) ?? null)) {
        throw new ConflictError(`${join(root, key)}: another run has changed it. Try again.`);
      }
      await attempt(key, async (path) => {
        await mkdir(dirname(path), { recursive: true });
        await writeFileAtomic(path, Buffer.from(body.buffer, body.byteOffset, body.byteLength));
      });
    },
    list: async (folder) => (await attempt(folder, filesIn)).map((path) => relative(root, path).replaceAll(sep, '/')),
    remove: (key) =>
      attempt(key, async (path) => {
        await rm(path, { force: true });
        // As in a bucket, a folder goes with its last file. Until then this fails, as it should.
        if (key.includes('/')) await rmdir(dirname(path)).catch(() => {});
      }),
    close() {},
  };
}

async function filesIn(folder: string): Promise<string[]> {
  const entries = (await readdir(folder, { withFileTypes: true }).catch(unlessAbsent)) ?? [];
  const nested = entries.map((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesIn(path) : [path];
  });
  return (await Promise.all(nested)).flat();
}

function unlessAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}
