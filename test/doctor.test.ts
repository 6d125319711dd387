import { readdirSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { pitchwall } from './support/command.ts';
import { f1Handler } from './support/f1-server.ts';
import { RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { startLoopback } from './support/loopback.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';

const FEEDS = ['FPL', 'FPL_HISTORY', 'ERGAST', 'F1_FANTASY'];
const allAt = (url) => Object.fromEntries(FEEDS.map((feed) => [`PITCHWALL_${feed}_URL`, url]));

async function doctor(env, ...args) {
  const { status, stdout } = await pitchwall(['doctor', '--json', ...args], env);
  const { checks } = JSON.parse(stdout);
  return { status, stdout, checks, failed: checks.filter(({ ok }) => !ok) };
}

test('an empty store is a remark, and stays empty', async () => {
  const home = scratchFolder();
  const { status, checks } = await doctor({ PITCHWALL_HOME: home }, '--offline');
  expect([status, readdirSync(home)]).toEqual([0, []]);
  expect(checks).toEqual([
    { name: 'Node', ok: true, detail: expect.stringContaining(process.versions.node) },
    { name: 'Store', ok: true, detail: expect.stringContaining('empty') },
  ]);
});

test.each([
  [403, 'no', 'HTTP 403'],
  [200, '{"other": 1}', /unexpected reply|column/],
])('feeds that answer %i %s fail, after one request each', async (code, body, detail) => {
  const server = await startLoopback((_, response) => void response.writeHead(code).end(body));
  const { status, failed } = await doctor(allAt(server.url)).finally(server.close);
  expect(status).toBe(1);
  expect(failed.map((check) => check.detail)).toEqual(FEEDS.map(() => expect.stringMatching(detail)));
  expect(server.requests.length).toBeLessThanOrEqual(FEEDS.length + 1);
});

test.each(['http://ann:secret@HOST/secret/', 'http://HOST/secret/'])('nothing private comes out of %s', async (url) => {
  const server = await startLoopback(() => {});
  await server.close();
  const home = scratchFolder({ 'pitchwall.db': 'secret'.repeat(999) });
  const { stdout, failed } = await doctor({
    ...allAt(url.replace('HOST', new URL(server.url).host)),
    PITCHWALL_HOME: home,
  });
  expect(failed).toHaveLength(5);
  for (const secret of ['secret', 'ann:', '127.0.0.1', home]) expect(stdout).not.toContain(secret);
});

describe.skipIf(!hasRecordings)('on recorded feeds', async () => {
  const [fpl, f1] = [await startFplServer('2026-27-preseason'), await startLoopback(f1Handler())];
  const env = { ...fpl.env, PITCHWALL_ERGAST_URL: `${f1.url}ergast/f1/`, PITCHWALL_F1_FANTASY_URL: `${f1.url}feeds/` };
  const now = ['--now', RECORDED_AT['2026-27-preseason']];
  afterAll(() => Promise.all([fpl.close(), f1.close()]));

  test('all is well, after two requests to each', async () => {
    const { status, checks, failed } = await doctor(env, ...now);
    expect([failed, status, checks.length]).toEqual([[], 0, 6]);
    expect([fpl.requests.length, f1.requests.length]).toEqual([4, 4]);
  });

  test('a changed rule is named', async () => {
    fpl.tamper = (_, body) => ({ body: String(body).replace(/("squad_team_limit": ?)3/g, '$14') });
    f1.handler = f1Handler({
      editFeed: (feed) => JSON.parse(JSON.stringify(feed).replaceAll('Allowed":2', 'Allowed":3')),
    });
    expect((await doctor(env, ...now)).failed.map(({ detail }) => detail)).toEqual([
      expect.stringContaining('maxPerClub is 4 in the feed and 3 here'),
      expect.stringContaining('freeTransfers is 3 in the feed and 2 here'),
    ]);
  });
});
