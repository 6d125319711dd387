import { groupBy } from '../../../collections.ts';
import type { ObjectStore } from '../../../io/objects/types.ts';
import { type Manifest, manifestKey, RELEASE_PATH, RELEASES, readManifest } from './manifest.ts';

/** What is in `v1/releases/`. Files that are not ours are left out, and so left alone. */
export interface Releases {
  /** Each release's keys, whole or not. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  /** The newest releases that were written to the end, oldest first. */
  readonly kept: readonly Manifest[];
}

export async function readReleases(objects: ObjectStore, keep: number): Promise<Releases> {
  const keys = (await objects.list(RELEASES)).filter((key) => RELEASE_PATH.test(key)).sort();
  const folders = groupBy(keys, (key) => key.replace(RELEASE_PATH, '$1'));
  const whole = [...folders].filter(([release, files]) => files.includes(manifestKey(release)));
  const held = await Promise.all(whole.slice(-keep).map(([release]) => readManifest(objects, manifestKey(release))));
  return { folders, kept: held.flatMap((each) => each?.manifest ?? []) };
}

/**
 * Removes the releases before the newest `keep`, but no file that one of those or the current manifest names. A later
 * folder without a manifest may be another run's work in progress, so it stays until its own turn comes.
 * @returns How many files went.
 */
export async function prune(objects: ObjectStore, keep: number): Promise<number> {
  const { folders, kept } = await readReleases(objects, keep);
  const current = await readManifest(objects);
  if (!current || kept.length < keep) return 0;
  const needed = new Set(
    [current.manifest, ...kept].flatMap(({ release, files }) => [
      manifestKey(release),
      ...files.map(({ path }) => path),
    ]),
  );
  const old = [...folders].filter(([release]) => release < kept[0].release);
  // A release's manifest goes first, so that what is left of it never passes for whole.
  const inOrder = new Set(
    old.flatMap(([release, keys]) => [...keys.filter((key) => key === manifestKey(release)), ...keys]),
  );
  const unneeded = [...inOrder].filter((key) => !needed.has(key));
  for (const key of unneeded) await objects.remove(key);
  return unneeded.length;
}
