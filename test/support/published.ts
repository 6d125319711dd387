import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parquetReadObjects } from 'hyparquet';
import { expect } from 'vitest';
import type { Manifest } from '../../src/fpl/index.ts';

/** A destination as its users see it. */
export type Reader = (key: string) => Promise<Buffer | undefined>;

export const folderReader =
  (folder: string): Reader =>
  (key) =>
    readFile(join(folder, key)).catch(() => undefined);

const checksum = (body?: Buffer) => body && createHash('sha256').update(body).digest('hex');

/** The current manifest, if there is one, once every file that it names has been found whole. */
export async function wholeRelease(read: Reader): Promise<Manifest | undefined> {
  const body = await read('v1/manifest.json');
  const manifest: Manifest | undefined = body && JSON.parse(body.toString());
  for (const { path, sha256 } of manifest?.files ?? []) expect(checksum(await read(path)), path).toBe(sha256);
  return manifest;
}

/** The same, where `v1/latest/` and the index page must match it too. */
export async function finishedRelease(read: Reader): Promise<Manifest> {
  const manifest = await wholeRelease(read);
  if (!manifest) throw new Error('Nothing is published');
  for (const { name, sha256 } of manifest.files) expect(checksum(await read(`v1/latest/${name}`)), name).toBe(sha256);
  expect(JSON.parse(String(await read('v1/latest/manifest.json')))).toEqual(manifest);
  expect(String(await read('index.html'))).toContain(manifest.release);
  return manifest;
}

export async function csvRows(read: Reader, name: string): Promise<Record<string, string>[]> {
  return parse(String(await read(`v1/latest/${name}.csv`)), { columns: true });
}

export async function parquetRows(read: Reader, name: string) {
  const file = new Uint8Array((await read(`v1/latest/${name}.parquet`)) ?? []).buffer;
  return parquetReadObjects({ file });
}
