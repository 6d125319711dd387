import { extname } from 'node:path';
import type { ObjectStore, PutOptions } from '../../../io/objects/types.ts';
import { RELEASES } from './manifest.ts';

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
