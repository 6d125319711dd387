import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Handler = (url: URL, response: ServerResponse, request: IncomingMessage) => void | Promise<void>;

export interface Loopback {
  /** Ends in a slash. */
  readonly url: string;
  /** The path and query of each request so far. */
  readonly requests: string[];
  /** Replace it to change what the server does. */
  handler: Handler;
  close(): Promise<void>;
}

/** A server on a free loopback port. */
export async function startLoopback(handler: Handler): Promise<Loopback> {
  const server = createServer((request, response) => {
    loopback.requests.push(request.url ?? '/');
    loopback.handler(new URL(request.url ?? '/', loopback.url), response, request);
  });
  // Otherwise a test that holds the thread for five seconds can have its next request reset.
  server.keepAliveTimeout = 0;
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const loopback: Loopback = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests: [],
    handler,
    close: () => {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
  return loopback;
}
