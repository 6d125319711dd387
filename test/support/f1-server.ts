import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { type ErgastServerOptions, ergastHandler } from './ergast-server.ts';
import type { Handler } from './loopback.ts';
import { recorded } from './recorded.ts';

export interface F1ServerOptions extends ErgastServerOptions {
  /** Changes a fantasy feed, given as parsed JSON or undefined if none was recorded, before it is served. */
  readonly editFeed?: (feed, path: string) => unknown;
}

/** Replays Jolpica under `ergast/` and the fantasy feeds under `feeds/`, where an excerpt stands in for its file. */
export function f1Handler(options: F1ServerOptions = {}): Handler {
  const ergast = ergastHandler(options);
  const { editFeed = (feed) => feed } = options;
  return (url, response, request) => {
    if (!url.pathname.startsWith('/feeds/')) return ergast(url, response, request);
    const path = url.pathname.slice('/feeds/'.length);
    const file = [path, path.replace('.json', '.excerpt.json')]
      .map((name) => recorded('f1/fantasy/feeds/2026', name))
      .find(existsSync);
    serveFeed(editFeed(file && JSON.parse(readFileSync(file, 'utf8')), path), response, request);
  };
}

/** Answers as a static host does, with an ETag. */
export function serveFeed(feed: unknown, response, request, missingStatus = 404): void {
  const body = JSON.stringify(feed);
  if (!body) return void response.writeHead(missingStatus).end();
  const etag = `"${createHash('sha1').update(body).digest('hex')}"`;
  if (request.headers['if-none-match'] === etag) response.writeHead(304).end();
  else response.writeHead(200, { etag }).end(body);
}
