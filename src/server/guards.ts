import { isIP } from 'node:net';
import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { requireToken } from './share/require-token.ts';

/** A season's projections for every player come to about 0.3 MB. */
export const MOST_BODY_BYTES = 2e6;

/** What keeps other sites in the user's browser from reading or driving the server, and all others if it has a token. */
export function guards(host: string, token?: string): MiddlewareHandler[] {
  return [
    secureHeaders({
      strictTransportSecurity: false,
      xFrameOptions: 'DENY',
      contentSecurityPolicy: {
        defaultSrc: ["'self'"],
        // Plot puts a style element in each chart.
        styleSrc: ["'self'", "'unsafe-inline'"],
        baseUri: ["'none'"],
        formAction: ["'self'"],
        frameAncestors: ["'none'"],
      },
    }),
    ...(token === undefined ? [] : [requireToken(token)]),
    checkHost(host),
    checkOrigin,
    bodyLimit({
      maxSize: MOST_BODY_BYTES,
      onError: () => {
        const message = `That is over ${MOST_BODY_BYTES / 1e6} MB. Check that it is the right file.`;
        throw new HTTPException(413, { message });
      },
    }),
  ];
}

/** Another site can point a name of its own at this machine, but it cannot pass for an address or for localhost. */
function checkHost(host: string): MiddlewareHandler {
  return async ({ req }, next) => {
    const { hostname } = new URL(req.url);
    if (!isIP(hostname.replace(/^\[|\]$/g, '')) && !['localhost', host.toLowerCase()].includes(hostname)) {
      throw new HTTPException(403, { message: `Host: ${hostname} is not this server. Start it with that host.` });
    }
    await next();
  };
}

/** A browser sends no Origin for an image or a script, but it still says that another site asked. */
const checkOrigin: MiddlewareHandler = async ({ req }, next) => {
  const { origin } = new URL(req.url);
  const fromElsewhere = ['cross-site', 'same-site'].includes(req.header('sec-fetch-site') ?? '');
  if ((req.header('origin') ?? origin) !== origin || (fromElsewhere && req.path.startsWith('/api/'))) {
    throw new HTTPException(403, { message: `Origin: other sites may not use this server. Open ${origin}/ itself.` });
  }
  await next();
};
