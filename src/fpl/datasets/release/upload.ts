import { extname } from 'node:path';
import { PitchwallError } from '../../../errors.ts';
import { type ObjectStore, type PutOptions, sha256 } from '../../../io/objects/types.ts';
import { INDEX_PAGE, indexPage } from './index-page.ts';
import { LATEST, MANIFEST_FILE, type Manifest, manifestBytes, type PublishedFile, RELEASES } from './manifest.ts';

const KINDS: Readonly<Record<string, PutOptions>> = {
  '.csv': { contentType: 'text/csv; charset=utf-8', gzip: true },
  '.parquet': { contentType: 'application/vnd.apache.parquet' },
  '.json': { contentType: 'application/json' },
  '.html': { contentType: 'text/html; charset=utf-8' },
};

/** Stores a file with the headers for its kind. A release's files never change; the rest may at any run. */
export function upload(objects: ObjectStore, key: string, body: Buffer, replaces?: string | null): Promise<void> {
  const cacheControl = key.startsWith(RELEASES) ? 'max-age=31536000, immutable' : 'no-cache';
  return objects.put(key, body, { ...KINDS[extname(key)], cacheControl, replaces });
}

/**
 * Makes `v1/latest/` and the index page match a manifest. It goes by what is really there, so it also mends whatever
 * an interrupted run left.
 * @param inMemory Files that need not be fetched, by path.
 */
export async function refreshLatest(
  objects: ObjectStore,
  manifest: Manifest,
  inMemory: ReadonlyMap<string, Buffer> = new Map(),
): Promise<void> {
  for (const file of manifest.files) {
    if ((await objects.checksum(LATEST + file.name)) === file.sha256) continue;
    await upload(objects, LATEST + file.name, inMemory.get(file.path) ?? (await fetchFile(objects, file)));
  }
  const summaries = [
    [LATEST + MANIFEST_FILE, manifestBytes(manifest)],
    [INDEX_PAGE, Buffer.from(indexPage(manifest))],
  ] as const;
  for (const [key, body] of summaries) {
    if ((await objects.checksum(key)) !== sha256(body)) await upload(objects, key, body);
  }
}

async function fetchFile(objects: ObjectStore, file: PublishedFile): Promise<Buffer> {
  const body = (await objects.get(file.path))?.body;
  if (body && sha256(body) === file.sha256) return body;
  throw new PitchwallError(`${objects.location}: ${file.path} is missing or damaged. Remove v1/ and publish again.`);
}
