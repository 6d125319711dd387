import { onTestFinished } from 'vitest';
import { openFpl } from '../../src/fpl/data/feeds/open.ts';
import type { SyncOptions } from '../../src/fpl/data/source.ts';
import type { Options } from '../../src/io/settings.ts';
import { type InventedFeed, inventedFplHandler } from './invented-fpl-api.ts';
import { startLoopback } from './loopback.ts';
import { scratchFolder } from './scratch.ts';

/** An empty store, and the invented season on a server that each sync sets to a moment. */
export async function inventedStore() {
  const server = await startLoopback(inventedFplHandler({ at: 0 }));
  onTestFinished(server.close);
  const home = scratchFolder();
  const warnings: string[] = [];
  const urls = { fpl: `${server.url}api/`, fplHistory: `${server.url}data/` };
  const open = (options: Options) => {
    const source = openFpl({
      home,
      urls,
      requestsPerSecond: Infinity,
      onWarning: (text) => warnings.push(text),
      ...options,
    });
    onTestFinished(() => source.close());
    return source;
  };
  const stored = (now: number) => open({ now, offline: true }).snapshot();
  /** `warnings` and the server's requests are then those of this sync alone. */
  const sync = async (feed: InventedFeed, { now = feed.at, ...options }: SyncOptions & { now?: number } = {}) => {
    server.handler = inventedFplHandler(feed);
    server.requests.length = 0;
    warnings.length = 0;
    await open({ now }).sync({ seasons: 0, ...options });
    return stored(now);
  };
  return { server, home, warnings, open, stored, sync };
}

/** An edit of the reply at one path. */
export const editing = (wanted: string, change: (reply) => unknown) => (path: string, reply) => {
  if (path === wanted) change(reply);
};
