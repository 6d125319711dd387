import { resolve } from 'node:path';
import { InputError } from '../../errors.ts';
import type { BucketAddress, BucketOptions, ObjectStore } from './types.ts';

export type { BucketAddress };

export interface FolderAddress {
  readonly kind: 'folder';
  readonly path: string;
}

export type Address = FolderAddress | BucketAddress;

const FORMS = 'Give a folder or s3://BUCKET/PREFIX.';

/** Reads `DIR` or `s3://BUCKET/PREFIX`. Errors name `option`. */
export function parseAddress(text: string, option: string): Address {
  if (text.trim() === '') throw new InputError(option, 'it is empty', FORMS);
  // A single letter before the colon is a Windows drive.
  if (!/^(s3:|[a-z][a-z\d+.-]+:\/)/i.test(text)) return { kind: 'folder', path: resolve(text) };
  const [, bucket, path] = /^s3:\/\/([^/]*)(.*)$/is.exec(text) ?? [];
  if (bucket === undefined) throw new InputError(option, `"${text}" is neither a folder nor a bucket`, FORMS);
  if (!/^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/.test(bucket)) {
    const rule = 'Use 3 to 63 lower-case letters, digits, dots and hyphens.';
    throw new InputError(option, `"${bucket}" is not a bucket's name`, rule);
  }
  const parts = path.split('/').filter(Boolean);
  if (parts.some((part) => part === '.' || part === '..')) {
    throw new InputError(option, `the prefix of "${text}" has a "." or ".." in it`, 'Write it out in full.');
  }
  return { kind: 'bucket', bucket, prefix: parts.map((part) => `${part}/`).join('') };
}

/** The S3 client is loaded only for a bucket. */
export async function openObjects(address: Address, options: BucketOptions = {}): Promise<ObjectStore> {
  if (address.kind === 'bucket') return new (await import('./bucket.ts')).Bucket(address, options);
  if (options.endpoint !== undefined) {
    throw new InputError('endpoint', 'a folder needs none', 'Leave it out, or give `to` s3://BUCKET/PREFIX.');
  }
  return (await import('./folder.ts')).openFolder(address.path);
}
