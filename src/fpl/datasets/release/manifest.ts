import { z } from 'zod';
import { PitchwallError } from '../../../errors.ts';
import type { Immutable } from '../../../io/immutable.ts';
import type { ObjectStore } from '../../../io/objects/types.ts';

/** One release, as `v1/manifest.json` describes it. Times are ISO 8601 in UTC. */
export interface Manifest extends Immutable<z.infer<typeof manifestSchema>> {}
export interface PublishedDataSet extends Immutable<z.infer<typeof publishedDataSet>> {}
export interface PublishedFile extends Immutable<z.infer<typeof publishedFile>> {}

export interface HeldManifest {
  readonly manifest: Manifest;
  readonly version: string;
}

export const MANIFEST_FILE = 'manifest.json';
export const CURRENT: string = `v1/${MANIFEST_FILE}`;
export const LATEST = 'v1/latest/';
export const RELEASES = 'v1/releases/';
/** A file of a release. The group is the release's name, which sorts by time. */
export const RELEASE_PATH = /^v1\/releases\/(\d{8}T\d{6}Z-[\da-f]{8})\/\w[\w.]*$/;

const publishedDataSet = z.object({
  name: z.string(),
  description: z.string(),
  key: z.array(z.string()),
  rows: z.int(),
  columns: z.int(),
  /** The `dataTime` of the release in which it last changed. */
  updatedAt: z.iso.datetime(),
  /** Changes when its columns or its values do. */
  fingerprint: z.string(),
});

const publishedFile = z.object({
  name: z.string().regex(/^\w[\w.]*$/),
  /** From the root of the destination. An unchanged file stays in the folder of the release that first had it. */
  path: z.string().regex(RELEASE_PATH),
  /** Both are of the content, before any `Content-Encoding`. */
  bytes: z.int(),
  sha256: z.string(),
});

const manifestSchema = z.object({
  format: z.literal(1),
  /** Its folder in `v1/releases/`. */
  release: z.string(),
  publishedAt: z.iso.datetime(),
  /** When the newest news or result in it became known. */
  dataTime: z.iso.datetime(),
  season: z.string(),
  /** Null once the season's last deadline has passed. */
  nextGameweek: z.int().nullable(),
  model: z.string(),
  /** Of Pitchwall. */
  version: z.string(),
  /** Whether the clubs and players are invented. */
  simulated: z.boolean(),
  /** What the data lacks, in sentences. */
  gaps: z.array(z.string()),
  dataSets: z.array(publishedDataSet),
  files: z.array(publishedFile),
});

/** @throws {PitchwallError} if the file there is something else, which must not be overwritten. */
export async function readManifest(objects: ObjectStore, key: string = CURRENT): Promise<HeldManifest | undefined> {
  const stored = await objects.get(key);
  if (!stored) return undefined;
  try {
    return { manifest: manifestSchema.parse(JSON.parse(stored.body.toString())), version: stored.version };
  } catch (cause) {
    const fix = 'Remove it, or publish somewhere else.';
    throw new PitchwallError(`${objects.location}: ${key} is not a manifest that this Pitchwall can read. ${fix}`, {
      cause,
    });
  }
}

/** Always in the schema's order, so that a manifest that was read back gives the same bytes. */
export function manifestBytes(manifest: Manifest): Buffer {
  return Buffer.from(`${JSON.stringify(manifestSchema.parse(manifest), null, 2)}\n`);
}

/** A release's own copy, which is written after its files and so shows that it is whole. */
export function manifestKey(release: string): string {
  return `${RELEASES}${release}/${MANIFEST_FILE}`;
}

type Dated = Pick<Manifest, 'dataTime' | 'publishedAt'>;

/** Newer data wins and, with the same data, the later run. */
export function isNewer(one: Dated, other: Dated): boolean {
  return one.dataTime === other.dataTime ? one.publishedAt > other.publishedAt : one.dataTime > other.dataTime;
}
