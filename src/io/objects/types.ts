import { createHash } from 'node:crypto';
import { PitchwallError } from '../../errors.ts';

/** Files by key, in a folder or a bucket. Keys are separated by `/`. A reader never sees half a file. */
export interface ObjectStore {
  /** The folder's path or the `s3://` address, for messages. */
  readonly location: string;
  get(key: string): Promise<StoredObject | undefined>;
  /** The SHA-256 of what `get` would give; undefined if there is no such file or it is not known. */
  checksum(key: string): Promise<string | undefined>;
  /** @throws {ConflictError} if `replaces` is given and the file is at another version. */
  put(key: string, body: Uint8Array, options?: PutOptions): Promise<void>;
  /** Every key under a folder such as `v1/releases/`. */
  list(folder: string): Promise<string[]>;
  /** A key that is already gone is no fault. */
  remove(key: string): Promise<void>;
  close(): void;
}

export interface StoredObject {
  readonly body: Buffer;
  readonly version: string;
}

export interface PutOptions {
  readonly contentType?: string;
  readonly cacheControl?: string;
  /** In a bucket, store it with `Content-Encoding: gzip`. */
  readonly gzip?: boolean;
  /** The version that was read, or null if there was no file. Some S3-compatible servers ignore it. */
  readonly replaces?: string | null;
}

export interface BucketAddress {
  readonly kind: 'bucket';
  readonly bucket: string;
  /** Empty, or ending in a slash. */
  readonly prefix: string;
}

export interface BucketOptions {
  /** The URL of an S3-compatible server. Default: `AWS_ENDPOINT_URL_S3`, `AWS_ENDPOINT_URL`, or AWS itself. */
  readonly endpoint?: string;
  readonly signal?: AbortSignal;
}

/** Someone else wrote the file first. */
export class ConflictError extends PitchwallError {
  override readonly name: string = 'ConflictError';
}

export function sha256(content: Uint8Array | string): string {
  return createHash('sha256').update(content).digest('hex');
}
