import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { BUCKET, startS3Server } from '../../../test/support/s3-server.ts';
import { scratchFolder } from '../../../test/support/scratch.ts';
import { InputError } from '../../errors.ts';
import { openObjects, parseAddress } from './address.ts';
import { ConflictError, sha256 } from './types.ts';

const s3 = await startS3Server();
for (const [name, value] of Object.entries(s3.env)) vi.stubEnv(name, value);
const open = (text: string) => openObjects(parseAddress(text, 'to'));
const body = Buffer.from('a,b\n1,2\n');

afterEach(() => {
  s3.refuse = () => undefined;
});
afterAll(() => s3.close());

test.each([
  ['s3://data', ''],
  ['s3://data/', ''],
  ['s3://data//fpl/daily/', 'fpl/daily/'],
])('%s is a bucket', (text, prefix) => {
  expect(parseAddress(text, 'to')).toEqual({ kind: 'bucket', bucket: 'data', prefix });
});

test.each([
  ['a folder', scratchFolder()],
  ['a bucket', `s3://${BUCKET}/some prefix`],
])('%s stores, lists and removes', async (_, address) => {
  const objects = await open(address);
  expect([await objects.get('a/b.csv'), await objects.checksum('a/b.csv')]).toEqual([undefined, undefined]);
  await objects.put('a/b/c.csv', body, { gzip: true });
  await objects.put('ab.csv', body);
  expect((await objects.get('a/b/c.csv'))?.body).toEqual(body);
  expect(await objects.checksum('a/b/c.csv')).toBe(sha256(body));
  expect(await objects.list('a/')).toEqual(['a/b/c.csv']);
  await objects.remove('a/b/c.csv');
  await objects.remove('a/b/c.csv');
  expect(await objects.list('a/')).toEqual([]);
  objects.close();
});

test('a folder refuses to replace another version', async () => {
  const objects = await open(scratchFolder({ held: 'old' }));
  await expect(objects.put('held', body, { replaces: null })).rejects.toThrow(ConflictError);
  await objects.put('held', body, { replaces: (await objects.get('held'))?.version });
  expect((await objects.get('held'))?.body).toEqual(body);
});

describe('a bucket', async () => {
  const objects = await open(`s3://${BUCKET}`);
  const isConditional = ({ headers }) => Boolean(headers['if-match'] ?? headers['if-none-match']);

  test.each([null, '"etag"'])('sends the condition %s, and knows a conflict', async (replaces) => {
    s3.refuse = (request) => (isConditional(request) ? 412 : undefined);
    await expect(objects.put('held', body, { replaces })).rejects.toThrow(ConflictError);
  });

  test('drops the condition for a server that does not implement it', async () => {
    s3.refuse = (request) => (isConditional(request) ? 501 : undefined);
    await objects.put('plain', body, { replaces: null });
    expect(await s3.read('plain')).toEqual(body);
  });

  test('does not take a refusal for a missing file', async () => {
    s3.refuse = () => 403;
    await expect(objects.get('held')).rejects.toThrow(`s3://${BUCKET}/held: could not be read (Refused). Check`);
  });

  test('that does not exist is bad input', async () => {
    await expect((await open('s3://no-such-bucket')).get('held')).rejects.toThrow(InputError);
  });
});
