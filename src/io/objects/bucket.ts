import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { InputError, messageOf, PitchwallError } from '../../errors.ts';
import { MINUTE, SECOND } from '../../time.ts';
import { hasProxy } from '../proxy.ts';
import { proxyHandler } from './proxy-handler.ts';
import {
  type BucketAddress,
  type BucketOptions,
  ConflictError,
  type ObjectStore,
  type PutOptions,
  type StoredObject,
  sha256,
} from './types.ts';

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
const NOT_FOUND = 404;
const CONFLICTS = [409, 412];
const NOT_IMPLEMENTED = 501;

/** A prefix of a bucket on S3 or a compatible server. Credentials come from where the AWS SDK looks for them. */
export class Bucket implements ObjectStore {
  readonly location: string;
  readonly #address: BucketAddress;
  readonly #client: S3Client;
  readonly #request: { abortSignal?: AbortSignal };

  constructor(address: BucketAddress, { endpoint, signal }: BucketOptions) {
    this.location = `s3://${address.bucket}/${address.prefix}`;
    this.#address = address;
    this.#request = { abortSignal: signal };
    this.#client = connect(endpoint ?? (process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL || undefined));
  }

  get(key: string): Promise<StoredObject | undefined> {
    return this.#attempt('read', key, async () => {
      const reply = await this.#client.send(new GetObjectCommand(this.#at(key)), this.#request).catch(unlessAbsent);
      if (!reply?.Body) return undefined;
      const stored = Buffer.from(await reply.Body.transformToByteArray());
      // Some servers forget the Content-Encoding and some undo it, so our own note and the bytes decide.
      const packed = reply.Metadata?.packing === 'gzip' && stored.subarray(0, 2).equals(GZIP_MAGIC);
      return { body: packed ? gunzipSync(stored) : stored, version: reply.ETag ?? '' };
    });
  }

  checksum(key: string): Promise<string | undefined> {
    return this.#attempt('read', key, async () => {
      const reply = await this.#client.send(new HeadObjectCommand(this.#at(key)), this.#request).catch(unlessAbsent);
      return reply?.Metadata?.sha256;
    });
  }

  put(key: string, body: Uint8Array, { contentType, cacheControl, gzip, replaces }: PutOptions = {}): Promise<void> {
    const stored = gzip ? gzipSync(body) : body;
    const object = {
      ...this.#at(key),
      Body: stored,
      ContentMD5: createHash('md5').update(stored).digest('base64'),
      ContentType: contentType,
      ContentEncoding: gzip ? 'gzip' : undefined,
      CacheControl: cacheControl,
      Metadata: { sha256: sha256(body), ...(gzip && { packing: 'gzip' }) },
    };
    const send = (condition: { IfMatch?: string; IfNoneMatch?: string }): Promise<unknown> =>
      this.#client.send(new PutObjectCommand({ ...object, ...condition }), this.#request);
    return this.#attempt('written', key, async () => {
      await send(replaces === null ? { IfNoneMatch: '*' } : { IfMatch: replaces }).catch((error) => {
        if (replaces === undefined || statusOf(error) !== NOT_IMPLEMENTED) throw error;
        return send({});
      });
    });
  }

  list(folder: string): Promise<string[]> {
    const { bucket, prefix } = this.#address;
    return this.#attempt('listed', folder, async () => {
      const keys: string[] = [];
      const query = { Bucket: bucket, Prefix: prefix + folder };
      for await (const { Contents = [] } of paginateListObjectsV2({ client: this.#client }, query, this.#request)) {
        keys.push(...Contents.flatMap(({ Key }) => Key?.slice(prefix.length) ?? []));
      }
      return keys;
    });
  }

  remove(key: string): Promise<void> {
    return this.#attempt('removed', key, async () => {
      await this.#client.send(new DeleteObjectCommand(this.#at(key)), this.#request).catch(unlessAbsent);
    });
  }

  close(): void {
    this.#client.destroy();
  }

  #at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#address.bucket, Key: this.#address.prefix + key };
  }

  async #attempt<T>(done: string, key: string, act: () => Promise<T>): Promise<T> {
    try {
      return await act();
    } catch (cause) {
      this.#request.abortSignal?.throwIfAborted();
      if (isMissingBucket(cause)) {
        throw new InputError(this.location, 'there is no such bucket', 'Create it, or check its name.', { cause });
      }
      if (CONFLICTS.includes(statusOf(cause))) {
        throw new ConflictError(`${this.location}${key}: another run has changed it. Try again.`, { cause });
      }
      const fix = `Check the endpoint, ${hasProxy() ? 'the proxy, ' : ''}the region, and the credentials and their permissions.`;
      throw new PitchwallError(`${this.location}${key}: could not be ${done} (${messageOf(cause)}). ${fix}`, { cause });
    }
  }
}

function connect(endpoint: string | undefined): S3Client {
  if (endpoint !== undefined && !(/^https?:\/\//i.test(endpoint) && URL.canParse(endpoint))) {
    throw new InputError('endpoint', `"${endpoint}" is not a URL`, 'Give one like http://127.0.0.1:9000');
  }
  return new S3Client({
    // Compatible servers seldom have a host name for each bucket, a region that matters, or the newer checksums.
    ...(endpoint && { endpoint, forcePathStyle: true, region: process.env.AWS_REGION || 'us-east-1' }),
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
    followRegionRedirects: true,
    ...(hasProxy()
      ? { requestHandler: proxyHandler(), expectContinueHeader: false }
      : { requestHandler: { connectionTimeout: 10 * SECOND, socketTimeout: MINUTE } }),
  });
}

function statusOf(error: unknown): number {
  return (error instanceof S3ServiceException && error.$metadata.httpStatusCode) || 0;
}

function isMissingBucket(error: unknown): boolean {
  return error instanceof S3ServiceException && error.name === 'NoSuchBucket';
}

function unlessAbsent(error: unknown): undefined {
  if (statusOf(error) !== NOT_FOUND || isMissingBucket(error)) throw error;
}
