import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { renderUnicodeCompact } from 'uqr';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { run } from '../src/cli/program.ts';
import { sharedAddresses } from '../src/server/share/addresses.ts';
import { shareToken } from '../src/server/share/token.ts';
import { pitchwall } from './support/command.ts';
import { serve } from './support/dashboard.ts';
import { scratchFolder } from './support/scratch.ts';

const TOKEN = '0123456789abcdef0123456789abcdef';
const PUBLIC = new URL('../web/public/', import.meta.url);
const manifest = readFileSync(new URL('manifest.webmanifest', PUBLIC), 'utf8');
const page = scratchFolder({
  'index.html': '<title>The page</title>',
  'assets/page-1.js': 'export {};',
  'manifest.webmanifest': manifest,
});

describe('a shared dashboard', () => {
  let url: string;
  const send = (path, init = {}) => fetch(url.slice(0, -1) + path, { redirect: 'manual', ...init });
  beforeAll(async () => {
    ({ url } = await serve({ token: TOKEN, page }));
  });

  test('answers 401 on every route without the token, or with a wrong one', async () => {
    const spec = await (await send('/api/openapi.json', { headers: { authorization: `Bearer ${TOKEN}` } })).json();
    const routes = Object.entries(spec.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method.toUpperCase(), `/api${path}`]),
    );
    const pages = ['/', '/fpl', '/assets/page-1.js', '/manifest.webmanifest', '/api/openapi.json', '/api/nothing'];
    expect(routes).toContainEqual(['GET', '/api/calendar.ics']);
    for (const [method, path] of [...routes, ...pages.map((path) => ['GET', path])]) {
      const wrong = { cookie: `pitchwall-token=${TOKEN.slice(1)}`, authorization: 'Bearer x' };
      for (const reply of [await send(path, { method }), await send(`${path}?token=`, { method, headers: wrong })]) {
        expect([path, reply.status]).toEqual([path, 401]);
        expect(await reply.text()).toContain('needs its token');
      }
    }
  });

  test('the token becomes a cookie and leaves the address', async () => {
    const reply = await send(`/fpl/players?position=MID&token=${TOKEN}`);
    expect([reply.status, reply.headers.get('location')]).toEqual([303, '/fpl/players?position=MID']);
    const cookie = reply.headers.get('set-cookie');
    expect(cookie).toMatch(/Max-Age=\d+; Path=\/; HttpOnly; SameSite=Lax/);
    const headers = { cookie: cookie.split(';')[0] };
    expect((await send('/api/state', { headers })).status).toBe(200);
    expect(await (await send('/fpl', { headers })).text()).toContain('The page');
    expect((await send('/api/state', { headers: { ...headers, 'sec-fetch-site': 'cross-site' } })).status).toBe(403);
    expect((await send(`//fpl?token=${TOKEN}`)).headers.get('location')).toBe('/fpl');
  });

  test('serves the manifest, whose icons are of the sizes that it gives', async () => {
    const reply = await send('/manifest.webmanifest', { headers: { authorization: `Bearer ${TOKEN}` } });
    expect(reply.headers.get('content-type')).toContain('application/manifest+json');
    for (const { src, sizes } of (await reply.json()).icons) {
      const png = readFileSync(new URL(`.${src}`, PUBLIC));
      expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
    }
  });

  test('a calendar app can keep the token in its address', async () => {
    // The route itself refuses this query, which shows that it was reached without starting a worker.
    expect((await send(`/api/calendar.ics?demo=maybe&token=${TOKEN}`)).status).toBe(400);
  });
});

test('the token survives a restart, is private, and is replaced when renewed or damaged', async () => {
  const home = join(scratchFolder(), 'new');
  const first = await shareToken({ home });
  expect(await shareToken({ home })).toBe(first);
  if (process.platform !== 'win32') expect(statSync(join(home, 'share-token')).mode & 0o777).toBe(0o600);
  const second = await shareToken({ home, renew: true });
  expect(second).not.toBe(first);
  expect(await shareToken({ home })).toBe(second);
  writeFileSync(join(home, 'share-token'), second.slice(0, 2));
  expect(await shareToken({ home })).toMatch(/^[0-9a-f]{32}$/);
});

test("the address is that of the machine's likeliest network", () => {
  const on = (address, more = {}) => [{ address, family: 'IPv4', internal: false, ...more }];
  const interfaces = () => ({
    lo: on('127.0.0.1', { internal: true }),
    docker0: on('192.168.99.1'),
    eth1: [...on('169.254.3.4'), ...on('fe80::1', { family: 'IPv6' })],
    eth0: on('10.1.2.3'),
    wlan0: on('192.168.1.20'),
  });
  expect(sharedAddresses('http://0.0.0.0:4411/', 't', interfaces)).toEqual(
    ['192.168.1.20', '10.1.2.3', '192.168.99.1'].map((host) => `http://${host}:4411/?token=t`),
  );
  expect(sharedAddresses('http://127.0.0.1:1/', 't', interfaces)).toEqual(['http://127.0.0.1:1/?token=t']);
  expect(sharedAddresses('http://0.0.0.0:1/', 't', () => ({}))).toEqual(['http://127.0.0.1:1/?token=t']);
});

test('serve --share prints the address with its QR code, and asks for the token', async () => {
  vi.spyOn(await import('../src/server/page.ts'), 'servePage').mockReturnValue((context) => context.html('The page'));
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const others = process.listeners('SIGINT');
  const args = 'serve --share --host 127.0.0.1 --port 0 --offline'.split(' ');
  const running = run(args, { stdout, stderr, env: { PITCHWALL_HOME: scratchFolder() } });
  const printed = String(await Promise.race([running, new Promise((resolve) => stdout.once('data', resolve))]));
  const [url] = /http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{32}/.exec(printed);
  expect(printed).toContain(renderUnicodeCompact(url, { border: 2 }).split('\n')[3]);
  expect(printed).toContain('not encrypted');
  expect((await fetch(new URL('/', url))).status).toBe(401);
  expect((await fetch(url, { redirect: 'manual' })).status).toBe(303);
  process.rawListeners('SIGINT').find((listener) => !others.includes(listener.listener ?? listener))();
  expect(await running).toBe(0);
});

test('only a shared dashboard has a token to renew', async () => {
  const { status, stderr } = await pitchwall('serve --renew-token');
  expect([status, stderr]).toEqual([2, '--renew-token: only a shared dashboard has a token. Add --share.\n']);
});
