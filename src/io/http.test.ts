import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { type Loopback, startLoopback } from '../../test/support/loopback.ts';
import { VERSION } from '../version.ts';
import { HttpClient, HttpError, parseReply, ReplyShapeError } from './http.ts';

vi.mock('./limits.ts', () => ({ LIMITS: { replyBytes: 1e6 } }));

let server: Loopback;
const get = (options = {}, request = {}) =>
  new HttpClient({ requestsPerSecond: Infinity, backoffMs: 1, ...options }).get(server.url, request);
/** Gives the statuses in turn, then 200. */
const answer = (statuses: number[], headers = {}) => {
  server.handler = (_url, response) => response.writeHead(statuses.shift() ?? 200, headers).end('body');
};

beforeEach(async () => {
  server = await startLoopback(() => {});
});
afterEach(() => server.close());

test('429 and 5xx are tried again', async () => {
  answer([429, 502]);
  expect((await get()).body.toString()).toBe('body');
  expect(server.requests).toHaveLength(3);
});

test.each([
  [[500, 500, 503], 503, 3],
  [[404], 404, 1],
])('%j fails with status %i after %i requests', async (statuses, status, requests) => {
  answer(statuses);
  await expect(get()).rejects.toMatchObject({ status, message: `${server.url}: HTTP ${status} (body)` });
  expect(server.requests).toHaveLength(requests);
});

test('Retry-After is waited for', async () => {
  answer([429], { 'retry-after': '0.2' });
  const started = performance.now();
  await get();
  expect(performance.now() - started).toBeGreaterThan(190);
});

test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
  'a long Retry-After (%#) ends the attempts',
  async (wait) => {
    answer([429], { 'retry-after': wait });
    await expect(get()).rejects.toThrow(HttpError);
    expect(server.requests).toHaveLength(1);
  },
);

test('the time-out covers the headers and the body', async () => {
  await expect(get({ timeoutMs: 30, retries: 0 })).rejects.toThrow('no reply within 0.03 s');
  server.handler = (_url, response) => response.write('{');
  await expect(get({ timeoutMs: 30, retries: 0 })).rejects.toThrow('no reply within 0.03 s');
});

test('a body that is cut off is tried again, and never returned', async () => {
  server.handler = (_url, response) =>
    response.writeHead(200, { 'content-length': 99 }).write('{', () => response.destroy());
  await expect(get()).rejects.toThrow('the connection failed');
  expect(server.requests).toHaveLength(3);
});

test('an oversized reply is refused at once', async () => {
  server.handler = (_url, response) => response.end(Buffer.alloc(1e6 + 1));
  await expect(get()).rejects.toThrow('over 1 MB');
  expect(server.requests).toHaveLength(1);
});

test.each(['request', 'pause'])('an abort ends a %s', async (stage) => {
  const controller = new AbortController();
  server.handler = (_url, response) => {
    if (stage === 'pause') response.writeHead(503).end();
    setTimeout(() => controller.abort(), 30);
  };
  await expect(get({ backoffMs: 20_000 }, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
  expect(server.requests).toHaveLength(1);
});

test('it sends its name, custom headers and the ETag', async () => {
  const seen = [];
  server.handler = (_url, response, request) => {
    seen.push(request.headers);
    response.writeHead(304).end();
  };
  expect(await get({ headers: { 'x-team': 'comet' } }, { etag: '"1"' })).toMatchObject({ status: 304, etag: '"1"' });
  await get({ headers: { 'User-Agent': 'mine/2' } });
  expect(seen).toMatchObject([
    { 'user-agent': `pitchwall/${VERSION}`, 'x-team': 'comet', 'if-none-match': '"1"' },
    { 'user-agent': 'mine/2' },
  ]);
});

test.each([
  ['<html>Down</html>', 'expected JSON, found a web page'],
  ['', 'found an empty reply'],
  ['"Back soon"', 'expected data, found "Back soon"'],
  ['{}', 'id: missing'],
])('the body %j is a ReplyShapeError', (text, message) => {
  const parse = () => parseReply({ url: 'feed', body: Buffer.from(text) }, z.object({ id: z.number() }));
  expect(parse).toThrow(ReplyShapeError);
  expect(parse).toThrow(message);
});
