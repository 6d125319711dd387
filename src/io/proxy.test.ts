import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { startLoopback } from '../../test/support/loopback.ts';
import { BUCKET, startS3Server } from '../../test/support/s3-server.ts';
import { HttpClient } from './http.ts';
import { openObjects } from './objects/address.ts';
import { proxyFor } from './proxy.ts';

afterEach(() => vi.unstubAllEnvs());

/** Sets `http_proxy` to a proxy that tunnels to loopback ports for `ann:p@ss`, and gives the tunnels that it opens. */
async function useProxy(password = 'p%40ss') {
  const tunnels = [];
  const proxy = createServer().on('connect', ({ url, headers }, client) => {
    client.on('error', () => {});
    if (headers['proxy-authorization'] !== `Basic ${btoa('ann:p@ss')}`) return client.end('HTTP/1.1 407 No\r\n\r\n');
    tunnels.push(url);
    const target = connect(Number(url.split(':')[1]), '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
    client.pipe(target.on('error', () => {})).pipe(client);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  vi.stubEnv('http_proxy', `http://ann:${password}@127.0.0.1:${proxy.address().port}`);
  vi.stubEnv('no_proxy', 'elsewhere.test');
  return tunnels;
}

async function startFeed(handler = (_, response) => void response.end('hello')) {
  const feed = await startLoopback(handler);
  onTestFinished(feed.close);
  return { url: feed.url, host: new URL(feed.url).host };
}

const get = (url) => new HttpClient({ requestsPerSecond: Infinity, retries: 0 }).get(url);

test.each([
  ['https://a.test', { HTTPS_PROXY: 'http://p:1' }, 'http://p:1'],
  ['https://a.test', { https_proxy: 'p:1', HTTP_PROXY: 'q:2' }, 'http://p:1'],
  ['https://a.test', { https_proxy: '', HTTP_PROXY: 'q:2' }, 'http://q:2'],
  ['http://a.test', { HTTPS_PROXY: 'p:1' }, undefined],
  ['https://b.a.test', { HTTPS_PROXY: 'p:1', NO_PROXY: 'x.test, A.test' }, undefined],
  ['https://a.test', { HTTPS_PROXY: 'p:1', no_proxy: '.a.test:443' }, undefined],
  ['https://a.test', { HTTPS_PROXY: 'p:1', NO_PROXY: '*' }, undefined],
  ['https://[::1]:8', { HTTPS_PROXY: 'p:1', NO_PROXY: '::1' }, undefined],
  ['https://ba.test', { HTTPS_PROXY: 'p:1', NO_PROXY: 'a.test,ba.test:80,' }, 'http://p:1'],
])('%s with %j goes by %s', (url, env, proxy) => {
  expect(proxyFor(url, env)?.url).toBe(proxy);
});

test.each(['socks5://ann:secret@p:1', 'http://ann:secret#@p:1', 'http://ann:secret%@p:1'])(
  '%s is refused, and not repeated',
  (HTTPS_PROXY) => {
    expect(() => proxyFor('https://a.test', { HTTPS_PROXY })).toThrow(/^HTTPS_PROXY: (?!.*secret)/);
  },
);

test('each hop of a redirect takes its own route', async () => {
  const tunnels = await useProxy();
  const far = await startFeed();
  const near = await startFeed((_, response) => void response.writeHead(302, { location: far.url }).end());
  vi.stubEnv('no_proxy', near.host);
  expect(String((await get(near.url)).body)).toBe('hello');
  expect(tunnels).toEqual([far.host]);
});

test("a proxy's refusal names the variable and not the password", async () => {
  await useProxy('secret');
  await expect(get((await startFeed()).url)).rejects.toThrow(/^(?!.*secret).*proxy in http_proxy failed.*407/);
});

test('a bucket is reached through the proxy', async () => {
  const s3 = await startS3Server();
  onTestFinished(s3.close);
  for (const [name, value] of Object.entries(s3.env)) vi.stubEnv(name, value);
  const tunnels = await useProxy();
  const bucket = await openObjects({ kind: 'bucket', bucket: BUCKET, prefix: 'a b/' });
  onTestFinished(() => bucket.close());
  const body = randomBytes(2_200_000);
  await bucket.put('in/big', body, { gzip: true });
  expect((await bucket.get('in/big')).body.equals(body)).toBe(true);
  expect([await bucket.list('in/'), await bucket.checksum('absent')]).toEqual([['in/big'], undefined]);
  expect(tunnels).not.toEqual([]);
});
