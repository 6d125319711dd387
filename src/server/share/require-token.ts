import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { timingSafeEqual } from 'hono/utils/buffer';
import { DAY, SECOND } from '../../time.ts';

const COOKIE = 'pitchwall-token';
/** Browsers keep a cookie no longer. */
const COOKIE_LIFE = 400 * DAY;
/** A calendar app keeps no cookies, so there the token stays in the address. */
const CALENDAR = '/api/calendar.ics';

const ADVICE = 'Scan the QR code, or open the whole address, that Pitchwall printed when it was shared.';
/** It has a form since an app on the home screen has no address bar, and may not get the browser's cookies. */
const LOCKED_PAGE = `<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Pitchwall</title>
<main style="font: 1rem/1.5 system-ui; max-width: 30rem; margin: 3rem auto; padding: 0 1rem">
<h1>This dashboard needs its token</h1>
<p>${ADVICE}</p>
<form action="/">
<label>Or paste the token: <input name="token" required autocomplete="off" autocapitalize="off" style="font: inherit"></label>
<button style="font: inherit">Open</button>
</form>
</main>`;

/** Answers 401 unless the token comes as a cookie or a bearer token. In an address, it is exchanged for the cookie. */
export function requireToken(token: string): MiddlewareHandler {
  const isRight = async (given?: string): Promise<boolean> => given !== undefined && timingSafeEqual(token, given);
  return async (context, next) => {
    const { req } = context;
    const inAddress = ['GET', 'HEAD'].includes(req.method) ? req.query('token')?.trim() : undefined;
    if (await isRight(inAddress)) return req.path === CALENDAR ? next() : exchangeForCookie(context, token);
    const bearer = /^Bearer +(\S+)$/i.exec(req.header('authorization') ?? '')?.[1];
    return (await isRight(getCookie(context, COOKIE))) || (await isRight(bearer)) ? next() : refuse(context);
  };
}

function exchangeForCookie(context: Context, token: string): Response {
  // A strict cookie would be held back after a link from another site. The guards keep such sites from the API.
  setCookie(context, COOKIE, token, { httpOnly: true, sameSite: 'Lax', maxAge: COOKIE_LIFE / SECOND });
  const url = new URL(context.req.url);
  url.searchParams.delete('token');
  context.header('Cache-Control', 'no-store');
  // A path that starts with two slashes would name another host.
  return context.redirect(url.pathname.replace(/^\/+/, '/') + url.search, 303);
}

function refuse(context: Context): Response {
  const headers = { 'WWW-Authenticate': 'Bearer realm="Pitchwall"', 'Cache-Control': 'no-store' };
  return context.req.path.startsWith('/api/')
    ? context.json({ error: `This dashboard needs its token. ${ADVICE}` }, 401, headers)
    : context.html(LOCKED_PAGE, 401, headers);
}
