/**
 * A release goes out in an order that is safe to stop anywhere:
 *
 *   1. its new files, and then its manifest, in a folder of its own      3. v1/latest/ and the index page
 *   2. v1/manifest.json, the one write that makes it current             4. old releases are pruned
 *
 * Runs may overlap without a lock. Each one writes only whole releases, and looks again after every shared write.
 */
import { InputError, PitchwallError } from '../../../errors.ts';
import { ConflictError, type ObjectStore } from '../../../io/objects/types.ts';
import type { Settings } from '../../../io/settings.ts';
import { INDEX_MARK, INDEX_PAGE } from './index-page.ts';
import { CURRENT, isNewer, type Manifest, manifestBytes, manifestKey, readManifest } from './manifest.ts';
import { type Draft, planRelease } from './plan.ts';
import { prune, readReleases } from './prune.ts';
import { refreshLatest, upload } from './upload.ts';

/** `superseded`: the destination already has newer data, which stays. */
export type Outcome = 'published' | 'unchanged' | 'superseded';

export interface Released {
  readonly outcome: Outcome;
  /** The release that is current now. */
  readonly manifest: Manifest;
  /** Data files that were new. */
  readonly uploaded: number;
  /** Files of old releases that were removed. */
  readonly pruned: number;
}

export interface ReleaseOptions extends Pick<Settings, 'signal' | 'onProgress' | 'onWarning'> {
  readonly keep: number;
}

interface Switched {
  readonly outcome: Outcome;
  readonly uploads?: ReadonlyMap<string, Buffer>;
}

/** Each attempt that fails means that another run has got through. */
const ATTEMPTS = 5;

/** Finds out early that a destination cannot be reached, or holds files that are not ours to replace. */
export async function checkDestination(objects: ObjectStore): Promise<void> {
  await readManifest(objects);
  const page = await objects.get(INDEX_PAGE);
  if (page && !page.body.includes(INDEX_MARK)) {
    const fix = 'Publish to a folder or prefix of its own.';
    throw new InputError(objects.location, `it has an ${INDEX_PAGE} that Pitchwall did not write`, fix);
  }
}

export async function release(objects: ObjectStore, draft: Draft, options: ReleaseOptions): Promise<Released> {
  const { outcome, uploads } = await untilAlone(() => switchTo(objects, draft, options));
  const manifest = await untilAlone(async () => {
    const current = await newestRelease(objects, draft, options.keep);
    await refreshLatest(objects, current, uploads);
    await expectCurrent(objects, current);
    return current;
  });
  const pruned = await prune(objects, options.keep).catch((error) => {
    if (!(error instanceof PitchwallError)) throw error;
    options.onWarning(`The release is out, but old ones were not pruned. ${error.message}`);
    return 0;
  });
  return { outcome: isNewer(manifest, draft) ? 'superseded' : outcome, manifest, uploaded: uploads?.size ?? 0, pruned };
}

async function switchTo(objects: ObjectStore, draft: Draft, options: ReleaseOptions): Promise<Switched> {
  const held = await readManifest(objects);
  if (held && isNewer(held.manifest, draft)) return { outcome: 'superseded' };
  const plan = await planRelease(objects, draft, held?.manifest);
  if (!plan) return { outcome: 'unchanged' };

  const { manifest, uploads } = plan;
  for (const [done, [path, body]] of [...uploads].entries()) {
    options.signal?.throwIfAborted();
    options.onProgress({ task: 'Writing the release', done, total: uploads.size });
    await upload(objects, path, body);
  }
  await upload(objects, manifestKey(manifest.release), manifestBytes(manifest));
  await expectCurrent(objects, held?.manifest);
  await upload(objects, CURRENT, manifestBytes(manifest), held?.version ?? null);
  return { outcome: 'published', uploads };
}

/** The current release. Where conditions are ignored, this run may just have replaced a newer one: that is put back. */
async function newestRelease(objects: ObjectStore, draft: Draft, keep: number): Promise<Manifest> {
  const { kept } = await readReleases(objects, keep);
  const held = await readManifest(objects);
  if (!held) throw new PitchwallError(`${objects.location}: ${CURRENT} has been removed. Publish again.`);
  const manifest = kept
    .filter((other) => isNewer(other, draft))
    .reduce((newest, other) => (isNewer(other, newest) ? other : newest), held.manifest);
  if (manifest !== held.manifest) await upload(objects, CURRENT, manifestBytes(manifest), held.version);
  return manifest;
}

async function expectCurrent(objects: ObjectStore, expected: Manifest | undefined): Promise<void> {
  if ((await readManifest(objects))?.manifest.release === expected?.release) return;
  throw new ConflictError(`${objects.location}: other runs keep publishing there. Try again.`);
}

async function untilAlone<T>(attempt: () => Promise<T>): Promise<T> {
  for (let count = 1; ; count++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ConflictError) || count === ATTEMPTS) throw error;
    }
  }
}
