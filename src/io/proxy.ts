import type { Dispatcher } from 'undici';
import { InputError } from '../errors.ts';
import type { Environment } from './settings.ts';

/** A proxy and the variable that names it. The URL can hold a password, so messages give only the variable. */
export interface ProxySetting {
  readonly variable: string;
  readonly url: string;
}

const FOR_HTTP = ['http_proxy', 'HTTP_PROXY'];
const FOR_HTTPS = ['https_proxy', 'HTTPS_PROXY', ...FOR_HTTP];

export function hasProxy(env: Environment = process.env): boolean {
  return FOR_HTTPS.some((variable) => env[variable]?.trim());
}

/** The proxy that the environment sets for a URL, if any. */
export function proxyFor(target: string | URL, env: Environment = process.env): ProxySetting | undefined {
  const { protocol, hostname, port } = new URL(target);
  const isSecure = protocol === 'https:';
  const variable = (isSecure ? FOR_HTTPS : FOR_HTTP).find((name) => env[name]?.trim());
  if (!variable || isExempt(hostname, port || (isSecure ? '443' : '80'), env)) return undefined;
  const given = String(env[variable]).trim();
  const url = given.includes('://') ? given : `http://${given}`;
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url) || /%(?![\da-f]{2})/i.test(url)) {
    const fix = 'Give one like http://proxy.example:8080, with any sign in a password percent-encoded.';
    throw new InputError(variable, 'it is not the URL of an HTTP proxy', fix);
  }
  return { variable, url };
}

/** As in curl, a name in `NO_PROXY` stands for its subdomains too. */
function isExempt(hostname: string, port: string, env: Environment): boolean {
  const entries = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  return entries.some((entry) => {
    const name = entry.replace(/^\*?\./, '');
    const hosts = [hostname, `${hostname}:${port}`];
    return (
      entry === '*' || (name && hosts.some((host) => [name, `[${name}]`].includes(host) || host.endsWith(`.${name}`)))
    );
  });
}

/** Connections that choose their route host by host, so that a redirect is routed afresh. */
export async function createDispatcher(): Promise<Dispatcher> {
  const { Agent, Pool, ProxyAgent } = await import('undici');
  return new Agent({
    factory(origin, options) {
      const proxy = proxyFor(origin);
      return proxy ? new ProxyAgent(proxy.url) : new Pool(origin, options);
    },
  });
}

type Request = Pick<RequestInit, 'method' | 'redirect'> & { headers: Headers; signal: AbortSignal; body?: string };
export type Fetch = (url: string, init: Request) => Promise<Response>;

/** A `fetch` that honours the proxy variables. It is Node's own unless one is set, since undici is slow to load. */
export async function createFetch(): Promise<Fetch> {
  if (!hasProxy()) return (url, init) => fetch(url, init);
  // Node's own `fetch` need not accept the dispatcher of another version of undici.
  const [undici, dispatcher] = await Promise.all([import('undici'), createDispatcher()]);
  return async (url, { headers, ...init }) =>
    (await undici.fetch(url, { ...init, headers: [...headers], dispatcher })) as Response;
}
