import { z } from 'zod';
import { PitchwallError } from '../../../errors.ts';
import type { ObjectStore } from '../../../io/objects/types.ts';

/** One release, as `v1/manifest.json` describes it. Times are ISO 8601 in UTC. */
export interface Manifest {
  readonly format: 1;
  /** Its folder in `v1/releases/`. */
  readonly release: string;
  readonly publishedAt: string;
  /** When the newest news or result in it became known. */
  readonly dataTime: string;
  readonly season: string;
  /** Null once the season's last deadline has passed. */
  readonly nextGameweek: number | null;
  readonly model: string;
  /** Of Pitchwall. */
  readonly version: string;
  /** Whether the clubs and players are invented. */
  readonly simulated: boolean;
  /** What the data lacks, in sentences. */
  readonly gaps: readonly string[];
  readonly dataSets: readonly PublishedDataSet[];
  readonly files: readonly PublishedFile[];
}

export interface PublishedDataSet {
  readonly name: string;
  readonly description: string;
  readonly key: readonly string[];
  readonly rows: number;
  readonly columns: number;
  /** The `dataTime` of the release in which it last changed. */
  readonly updatedAt: string;
  /** Changes when its columns or its values do. */
  readonly fingerprint: string;
}

export interface PublishedFile {
  readonly name: string;
  /** From the root of the destination. An unchanged file stays in the folder of the release that first had it. */
  readonly path: string;
  /** Both are of the content, before any `Content-Encoding`. */
  readonly bytes: number;
  readonly sha256: string;
}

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

const manifestSchema: z.ZodType<Manifest> = z.object({
  format: z.literal(1),
  release: z.string(),
  publishedAt: z.iso.datetime(),
  dataTime: z.iso.datetime(),
  season: z.string(),
  nextGameweek: z.int().nullable(),
  model: z.string(),
  version: z.string(),
  simulated: z.boolean(),
  gaps: z.array(z.string()),
  dataSets: z.array(
    z.object({
      name: z.string(),
      description: z.string(),
      key: z.array(z.string()),
      rows: z.int(),
      columns: z.int(),
      updatedAt: z.iso.datetime(),
      fingerprint: z.string(),
    }),
  ),
  files: z.array(
    z.object({
      name: z.string().regex(/^\w[\w.]*$/),
      path: z.string().regex(RELEASE_PATH),
      bytes: z.int(),
      sha256: z.string(),
    }),
  ),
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
