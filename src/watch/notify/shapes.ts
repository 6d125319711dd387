// An alert in the shape that each service expects. Names and news come from a feed, so they stay text: they mention
// nobody, and make no link or markup.

import type { Alert } from '../types.ts';
import type { NotifyFormat } from './address.ts';

export interface Post {
  readonly type: string;
  readonly body: string;
  readonly query?: Readonly<Record<string, string>>;
}

const JSON_TYPE = 'application/json';
/** ntfy turns a longer message into an attachment, Discord refuses one, and Slack splits one. */
const MOST = { ntfyBytes: 4096, discord: 2000, slack: 4000, title: 200 };

const SHAPES: Readonly<Record<NotifyFormat, (alert: Alert) => Post>> = {
  ntfy: ({ title, text, urgent }) => ({
    type: 'text/plain; charset=utf-8',
    body: fitted(text, MOST.ntfyBytes, (character) => character, Buffer.byteLength),
    // A header could not hold a name with an accent.
    query: { title, priority: urgent ? 'high' : 'default' },
  }),
  discord: ({ title, text }) => {
    const heading = `**${fitted(title, MOST.discord / 2, asDiscordText)}**\n`;
    const content = heading + fitted(text, MOST.discord - heading.length, asDiscordText);
    return { type: JSON_TYPE, body: JSON.stringify({ content, allowed_mentions: { parse: [] } }) };
  },
  slack: ({ title, text }) => ({
    type: JSON_TYPE,
    body: JSON.stringify({ text: fitted(`${title}\n${text}`, MOST.slack, asSlackText), mrkdwn: false }),
  }),
  json: (alert) => ({ type: JSON_TYPE, body: JSON.stringify(alert) }),
};

export function toPost(alert: Alert, format: NotifyFormat): Post {
  const title = fitted(withoutMentions(alert.title), MOST.title, (character) => character);
  return SHAPES[format]({ ...alert, title, text: withoutMentions(alert.text) });
}

/** A space of no width breaks `@everyone` and `<!channel>` wherever the text is passed on to. */
function withoutMentions(text: string): string {
  return text.replace(/@|<(?=[!#])/g, '$&\u200B');
}

function asDiscordText(character: string): string {
  return /[\\*_~`|<>[\]#]/.test(character) ? `\\${character}` : character;
}

function asSlackText(character: string): string {
  return { '&': '&amp;', '<': '&lt;', '>': '&gt;' }[character] ?? character;
}

/** Text that is escaped and, if need be, cut short between characters, so that no escape is left half written. */
function fitted(
  text: string,
  most: number,
  escaped: (character: string) => string,
  sizeOf: (text: string) => number = ({ length }) => length,
): string {
  const parts = [...text].map((character) => escaped(character));
  if (sizeOf(parts.join('')) <= most) return parts.join('');
  let size = sizeOf('…');
  const end = parts.findIndex((part) => {
    size += sizeOf(part);
    return size > most;
  });
  return `${parts.slice(0, end).join('')}…`;
}
