import { startDashboard } from '../../src/server/index.ts';
import { afterFile } from './clean-up.ts';
import { startLoopback } from './loopback.ts';
import { scratchFolder } from './scratch.ts';

/** A dashboard on a new store and a free port. Unless `urls` says otherwise, its feeds are `feed`, which has nothing. */
export async function serve(options = {}) {
  const feed = await startLoopback((_, response) => void response.writeHead(404).end());
  const { url } = feed;
  const settings = {
    port: 0,
    host: '127.0.0.1',
    home: scratchFolder(),
    page: scratchFolder({ 'index.html': '<title>The page</title>', 'assets/page-1.js': 'export {};' }),
    requestsPerSecond: 1000,
    ...options,
    urls: { fpl: url, fplHistory: url, ergast: `${url}ergast/`, f1Fantasy: `${url}feeds/`, ...options.urls },
  };
  const dashboard = await startDashboard(settings);
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= dashboard.close());
  afterFile(() => Promise.all([close(), feed.close()]));

  /** Text and bytes go as CSV, and any other body as JSON. */
  const call = async (method, path, body?, signal?) => {
    const raw = typeof body === 'string' || body instanceof Uint8Array;
    const headers = body === undefined ? {} : { 'content-type': raw ? 'text/csv' : 'application/json' };
    const response = await fetch(`${dashboard.url}api/${path}`, {
      method,
      // A test can hold the thread for so long that the server drops a kept connection just as it is used again.
      headers: { ...headers, connection: 'close' },
      signal,
      body: raw ? body : JSON.stringify(body),
    });
    return { status: response.status, body: response.status === 204 ? null : await response.json() };
  };
  const get = async (path) => {
    const { status, body } = await call('GET', path);
    if (status !== 200) throw new Error(`${path}: ${status} ${body.error}`);
    return body;
  };
  return { url: dashboard.url, home: settings.home, feed, call, get, close };
}
