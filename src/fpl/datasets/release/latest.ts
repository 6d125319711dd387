import { PitchwallError } from '../../../errors.ts';
import { type ObjectStore, sha256 } from '../../../io/objects/types.ts';
import { INDEX_PAGE, indexPage } from './index-page.ts';
import { LATEST, MANIFEST_FILE, type Manifest, manifestBytes, type PublishedFile } from './manifest.ts';
import { upload } from './upload.ts';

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
