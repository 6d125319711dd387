import { MINUTE } from '../../time.ts';
import { createDispatcher } from '../proxy.ts';

/** What is used of a request that the AWS SDK has signed. */
interface SignedRequest {
  readonly method: string;
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly query?: Readonly<Record<string, string | string[] | null>>;
  readonly headers: Record<string, string>;
  readonly body?: string | Uint8Array;
}

export interface RequestHandler {
  handle(request: SignedRequest, options?: { abortSignal?: unknown }): Promise<{ response: object }>;
  destroy(): void;
}

/** Sends the AWS SDK's requests as the proxy variables say. The SDK's own handler ignores them. */
export function proxyHandler(): RequestHandler {
  const dispatcher = createDispatcher();
  return {
    async handle({ method, protocol, hostname, port, path, query = {}, headers, body }, { abortSignal } = {}) {
      const search = Object.entries(query).flatMap(([name, values]) =>
        [values].flat().map((value) => `${encodeURIComponent(name)}=${encodeURIComponent(value ?? '')}`),
      );
      const reply = await (await dispatcher).request({
        origin: `${protocol}//${hostname}${port ? `:${port}` : ''}`,
        path: search.length > 0 ? `${path}?${search.join('&')}` : path,
        method: method as 'GET',
        headers,
        body,
        signal: abortSignal,
        headersTimeout: MINUTE,
        bodyTimeout: MINUTE,
      });
      return { response: { statusCode: reply.statusCode, headers: reply.headers, body: reply.body } };
    },
    destroy: () => void dispatcher.then((opened) => opened.destroy()),
  };
}
