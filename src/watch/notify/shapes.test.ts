import { expect, test } from 'vitest';
import { parseAddress } from './address.ts';
import { toPost } from './shapes.ts';

const alert = { game: 'fpl', kind: 'news', title: 'João is injured', text: 'Knee.', urgent: false, at: 0 };
const hostile = { ...alert, title: '@everyone', text: '<!channel> <@1> [a](b) **c** & @here' };

test.each([
  ['ntfy.sh/topic', 'ntfy'],
  ['https://ntfy.example.org/topic', 'ntfy'],
  ['https://discord.com/api/webhooks/1/a-b', 'discord'],
  [' https://hooks.slack.com/services/T1/B2/c\n', 'slack'],
  ['https://example.org/ntfy.sh/discord.com', 'json'],
])('%s is for %s, unless he says otherwise', (address, format) => {
  expect(parseAddress(address).format).toBe(format);
  expect(parseAddress(address, 'json').format).toBe('json');
});

test('each service gets its shape', () => {
  expect(toPost({ ...alert, urgent: true }, 'ntfy')).toMatchObject({
    body: 'Knee.',
    query: { title: 'João is injured', priority: 'high' },
  });
  expect(['discord', 'slack', 'json'].map((format) => JSON.parse(toPost(alert, format).body))).toEqual([
    { content: '**João is injured**\nKnee.', allowed_mentions: { parse: [] } },
    { text: 'João is injured\nKnee.', mrkdwn: false },
    alert,
  ]);
});

test('names and news stay text, and mention nobody', () => {
  const shown = (format, field) => JSON.parse(toPost(hostile, format).body)[field].replaceAll('\u200B', '');
  expect(shown('discord', 'content')).toBe('**@everyone**\n\\<!channel\\> \\<@1\\> \\[a\\](b) \\*\\*c\\*\\* & @here');
  expect(shown('slack', 'text')).toBe('@everyone\n&lt;!channel&gt; &lt;@1&gt; [a](b) **c** &amp; @here');
  for (const format of ['ntfy', 'discord', 'slack', 'json']) {
    expect(JSON.stringify(toPost(hostile, format))).not.toMatch(/@\w|<!/);
  }
});

test("a long alert is cut to each service's limit, between characters", () => {
  const long = { ...alert, title: '*'.repeat(3000), text: '⚽🥅*&'.repeat(2000) };
  const { body } = toPost(long, 'ntfy');
  expect(Buffer.byteLength(body)).toBeLessThanOrEqual(4096);
  expect(Buffer.byteLength(body)).toBeGreaterThan(4090);
  const { content } = JSON.parse(toPost(long, 'discord').body);
  expect(content.length).toBeLessThanOrEqual(2000);
  expect(content).toMatch(/(⚽|🥅|\\\*|&)…$/u);
  expect(JSON.parse(toPost(long, 'slack').body).text).toMatch(/(⚽|🥅|\*|&amp;)…$/u);
});
