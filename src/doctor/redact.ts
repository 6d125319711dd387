import { homedir, tmpdir } from 'node:os';
import type { Settings } from '../io/settings.ts';

/** A finding without private details: folders, and the feeds' hosts and credentials. */
export function redact(detail: string, { home, urls }: Pick<Settings, 'home' | 'urls'>): string {
  const feeds = Object.values(urls).flatMap((url) => [url, new URL(url).href]);
  const hosts = feeds.map((url) => new URL(url).hostname);
  const folders = [home, homedir(), tmpdir()].filter((folder) => folder.length > 1);
  const without = (secrets: readonly string[], placeholder: string, text: string): string =>
    secrets
      .toSorted((one, other) => other.length - one.length)
      .reduce((rest, secret) => rest.replaceAll(secret, placeholder), text);
  const withoutUrls = without(feeds, '', detail).replace(/\bhttps?:\/\/[^\s)]+/gi, '<url>');
  return without(hosts, '<host>', without(folders, '<folder>', withoutUrls))
    .replace(/\b(ENOTFOUND|EAI_AGAIN|ECONN\w+|ETIMEDOUT|E\w+UNREACH) [^\s)]+/g, '$1')
    .replace(/\b\d{1,3}(\.\d{1,3}){3}\b/g, '<address>');
}
