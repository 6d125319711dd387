// The address is itself the password, so no message here quotes any part of it.

import { unescape as percentDecoded } from 'node:querystring';
import { InputError } from '../../errors.ts';

export const NOTIFY_FORMATS = ['ntfy', 'discord', 'slack', 'json'] as const;
export type NotifyFormat = (typeof NOTIFY_FORMATS)[number];

export interface Address {
  /** Without a user name or password, which `fetch` would refuse and quote. */
  readonly url: URL;
  readonly authorization?: string;
  readonly format: NotifyFormat;
}

/** The services' own pages show their addresses without a scheme. */
const WITHOUT_SCHEME = /^(ntfy\.sh|discord(app)?\.com|hooks\.slack\.com)\//i;

export function parseAddress(given: string, format?: NotifyFormat): Address {
  if (format !== undefined && !NOTIFY_FORMATS.includes(format)) {
    throw new InputError('notifyFormat', 'it is not a format', `Give one of ${NOTIFY_FORMATS.join(', ')}.`);
  }
  const typed = String(given).trim();
  const text = WITHOUT_SCHEME.test(typed) ? `https://${typed}` : typed;
  if (!/^https?:\/\/\S+$/i.test(text) || !URL.canParse(text)) {
    throw new InputError('notify', 'it is not a web address', 'Give one like https://ntfy.sh/TOPIC.');
  }
  const url = new URL(text);
  const login = (url.username || url.password) && `${url.username}:${url.password}`;
  Object.assign(url, { username: '', password: '' });
  const chosen = format ?? formatOf(url);
  if (chosen === 'ntfy' && url.pathname === '/') {
    throw new InputError('notify', 'it names no topic', 'Give one like https://ntfy.sh/TOPIC.');
  }
  const authorization = login ? `Basic ${Buffer.from(percentDecoded(login)).toString('base64')}` : undefined;
  return { url, authorization, format: chosen };
}

function formatOf({ hostname, pathname }: URL): NotifyFormat {
  if (/^ntfy\./.test(hostname)) return 'ntfy';
  if (/^hooks\.slack(-gov)?\.com$/.test(hostname) || /^\/services\/T\w+\/B\w+\/\w+$/.test(pathname)) return 'slack';
  return /^\/api\/(v\d+\/)?webhooks\/\d+\/[\w-]+\/?$/.test(pathname) || /(^|\.)discord(app)?\.com$/.test(hostname)
    ? 'discord'
    : 'json';
}
