// The watcher on a real store, with the invented season's feed and a webhook on loopback servers.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../src/time.ts';
import { watchOnce } from '../src/watch/index.ts';
import { pitchwall } from './support/command.ts';
import { deadlineOf } from './support/invented-fpl.ts';
import { inventedFplHandler } from './support/invented-fpl-api.ts';
import { startLoopback } from './support/loopback.ts';
import { scratchFolder } from './support/scratch.ts';
import { fakeClock, watchUntil } from './support/watching.ts';

const DEADLINE = deadlineOf(2);
const SECRET = 'very-secret-topic';

async function setUp(start: number) {
  const clock = fakeClock(start);
  const world = { isDown: false, edit: undefined, answer: (response, _url) => response.end() };
  const [posts, fetches, warnings] = [[], [], []];
  const feed = await startLoopback((url, response, request) => {
    if (url.pathname.includes('bootstrap')) fetches.push(clock.time);
    if (world.isDown || !url.pathname.startsWith('/api/')) response.writeHead(404).end();
    else inventedFplHandler({ at: clock.time, edit: world.edit })(url, response, request);
  });
  const hook = await startLoopback(async (url, response, request) => {
    const post = { at: clock.time, url, headers: request.headers, body: await text(request) };
    world.answer(response, url);
    posts.push({ ...post, status: response.statusCode });
  });
  onTestFinished(() => Promise.all([feed.close(), hook.close()]));
  const urls = { fpl: `${feed.url}api/`, fplHistory: `${feed.url}data/` };
  const [home, notify] = [scratchFolder(), hook.url + SECRET];
  const onWarning = (message) => warnings.push(message);
  const options = { home, urls, game: 'fpl', requestsPerSecond: Infinity, clock, notify, onWarning };
  const titlesAt = async (time, more = {}) => {
    clock.time = time;
    return (await watchOnce({ ...options, ...more })).alerts.map(({ title }) => title);
  };
  const command = (args, more = {}) => {
    const env = { PITCHWALL_HOME: home, PITCHWALL_FPL_URL: urls.fpl, PITCHWALL_FPL_HISTORY_URL: urls.fplHistory };
    return pitchwall(`watch --once --game fpl --now ${new Date(clock.time).toISOString()} ${args}`.trim(), {
      ...env,
      ...more,
    });
  };
  return { clock, world, hook, posts, fetches, warnings, options, titlesAt, command };
}

const answering = (status, headers?) => (response, url) => response.writeHead(status, headers).end(`No ${url}`);
const moving = (by) => (path, reply) => {
  if (path === 'bootstrap-static') reply.events[1].deadline_time = new Date(DEADLINE + by).toISOString();
};

describe('once only', () => {
  test('across restarts, and with watchers at once', async () => {
    const { titlesAt, posts, fetches } = await setUp(0);
    expect(await titlesAt(DEADLINE - 25 * HOUR)).toEqual([]);
    const together = await Promise.all([1, 2, 3].map(() => titlesAt(DEADLINE - 23 * HOUR)));
    expect(together.flat()).toEqual(['FPL deadline in 23 hours: Gameweek 2']);
    expect(await titlesAt(DEADLINE - 23 * HOUR + 10 * MINUTE)).toEqual([]);
    expect([posts.length, fetches.length]).toEqual([1, 2]);
  });

  test('for each address, and whatever reminders another watcher has', async () => {
    const { titlesAt } = await setUp(0);
    expect(await titlesAt(DEADLINE - HOUR, { notify: undefined })).toHaveLength(1);
    expect(await titlesAt(DEADLINE - HOUR)).toHaveLength(1);
    expect(await titlesAt(DEADLINE - HOUR, { remind: [12] })).toEqual([]);
    expect(await titlesAt(DEADLINE - HOUR)).toEqual([]);
  });

  const damagedFact = { feeds: {}, pauses: {}, told: { any: { seenAt: DEADLINE, facts: { deadlines: '[{' } } } };
  test('a damaged record is a warning, and starts afresh', async () => {
    const { titlesAt, options, warnings } = await setUp(0);
    writeFileSync(join(options.home, 'watch.json'), '{"feeds": {');
    expect(await titlesAt(DEADLINE - HOUR)).toHaveLength(1);
    expect(await titlesAt(DEADLINE - HOUR)).toEqual([]);
    writeFileSync(join(options.home, 'watch.json'), JSON.stringify(damagedFact));
    expect(await titlesAt(DEADLINE - HOUR)).toHaveLength(1);
    expect(warnings.filter((warning) => warning.includes('starts afresh'))).toHaveLength(2);
  });
});

describe('a post that fails', () => {
  test('is tried again, in fresh words, until it is delivered', async () => {
    const { world, options, posts, clock } = await setUp(DEADLINE - 2 * HOUR);
    world.answer = (response, url) => answering(clock.time < DEADLINE - 110 * MINUTE ? 503 : 200)(response, url);
    const alerts = await watchUntil(DEADLINE - 80 * MINUTE, options);
    expect(alerts.map(({ title }) => title)).toEqual(['FPL deadline in 105 minutes: Gameweek 2']);
    expect(posts.map(({ status }) => status)).toEqual([...Array(8).fill(503), 200]);
  });

  test('or until it is out of date', async () => {
    const { titlesAt, hook, options, posts } = await setUp(DEADLINE - HOUR);
    const { handler } = hook;
    hook.handler = (_url, _response, request) => void request.destroy();
    expect((await watchOnce(options)).waiting).toHaveLength(1);
    hook.handler = handler;
    expect(await titlesAt(DEADLINE + MINUTE)).toEqual([]);
    expect(posts).toEqual([]);
  });

  test('waits as long as a 429 asks, across restarts', async () => {
    const { world, titlesAt, posts, warnings } = await setUp(0);
    world.answer = answering(429, { 'retry-after': '600' });
    await titlesAt(DEADLINE - 60 * MINUTE);
    world.answer = answering(204);
    expect(await titlesAt(DEADLINE - 51 * MINUTE)).toEqual([]);
    expect(warnings.at(-1)).toContain('has asked for no posts until');
    expect(await titlesAt(DEADLINE - 49 * MINUTE)).toHaveLength(1);
    expect(posts).toHaveLength(2);
  });

  test.each([404, 302])('is not tried again after a %i', async (status) => {
    const { world, options, posts } = await setUp(DEADLINE - HOUR);
    world.answer = answering(status, { location: '/elsewhere' });
    expect((await watchOnce(options)).refused).toHaveLength(1);
    await watchOnce(options);
    expect(posts).toHaveLength(1);
  });
});

test('after a sleep he gets the latest reminder, and nothing of what came and went', async () => {
  const { world, options, clock } = await setUp(DEADLINE - 3 * DAY);
  const { sleep } = clock;
  clock.sleep = async () => {
    // The deadline moves and moves back while the lid is shut.
    [world.edit, clock.time, clock.sleep] = [moving(0), deadlineOf(3) - 90 * MINUTE, sleep];
  };
  const alerts = await watchUntil(deadlineOf(3) - HOUR, options);
  expect(alerts).toMatchObject([{ title: 'FPL deadline in 90 minutes: Gameweek 3', urgent: true }]);
});

test('it asks the feed more often as the deadline nears', async () => {
  const { options, fetches } = await setUp(DEADLINE - 54 * HOUR);
  await watchUntil(DEADLINE - 46.5 * HOUR, options);
  options.clock.time = DEADLINE - 4 * HOUR;
  await watchUntil(DEADLINE - 2.4 * HOUR, options);
  expect(fetches.map((time) => (DEADLINE - time) / HOUR)).toEqual([54, 51, 48, 47, 4, 3, 2.75, 2.5]);
});

test('a moved deadline is told, and one that is put back is reminded of again', async () => {
  const { world, titlesAt, posts } = await setUp(0);
  await titlesAt(DEADLINE - 2 * HOUR);
  world.edit = moving(3 * HOUR);
  expect(await titlesAt(DEADLINE - HOUR)).toEqual(['FPL deadline changed: Gameweek 2']);
  expect(JSON.parse(posts[1].body).text).toMatch(/^Gameweek 2: now .*, 3 hours later\./);
  expect(await titlesAt(DEADLINE + HOUR)).toEqual(['FPL deadline in 2 hours: Gameweek 2']);
});

test('a new blank and a new double are one alert', async () => {
  const { world, titlesAt, posts } = await setUp(0);
  await titlesAt(DEADLINE - 4 * DAY);
  world.edit = (path, reply) => path === 'fixtures' && Object.assign(reply[6], { event: 6 });
  expect(await titlesAt(DEADLINE - 3 * DAY)).toEqual(['FPL fixtures: Blank in GW4, and 1 more']);
  expect(JSON.parse(posts[0].body).text).toBe('Blank in GW4: Ashby and Brindle.\nDouble in GW6: Ashby and Brindle.');
  expect(await titlesAt(DEADLINE - 2 * DAY)).toEqual([]);
});

test('a feed that fails for a day is told once, and reminders go on from stored data', async () => {
  const { world, titlesAt, posts } = await setUp(0);
  await titlesAt(DEADLINE - 5 * DAY);
  world.isDown = true;
  expect(await titlesAt(DEADLINE - 4.5 * DAY)).toEqual([]);
  expect(await titlesAt(DEADLINE - 4 * DAY)).toEqual(['FPL feed failing: no new data for 24 hours']);
  expect(await titlesAt(DEADLINE - DAY)).toEqual(['FPL deadline in 24 hours: Gameweek 2']);
  expect(posts[1].body).toContain('from stored data, 4 days old');
  world.isDown = false;
  await titlesAt(DEADLINE + DAY);
  // A laptop wakes before its network does.
  world.isDown = true;
  expect(await titlesAt(DEADLINE + 3 * DAY)).toEqual([]);
  expect(await titlesAt(DEADLINE + 3 * DAY + HOUR)).toEqual(['FPL feed failing: no new data for 2 days']);
});

test("last season's team costs the advice but not the reminder, and is told after a day", async () => {
  const { options, titlesAt, posts } = await setUp(0);
  writeFileSync(join(options.home, 'fpl-team.json'), '{"id": 7, "season": "2024-25"}');
  expect(await titlesAt(DEADLINE - 3 * DAY)).toEqual([]);
  expect(await titlesAt(DEADLINE - 2 * DAY)).toEqual(['FPL team not watched for 24 hours']);
  expect(await titlesAt(DEADLINE - DAY)).toEqual(['FPL deadline in 24 hours: Gameweek 2']);
  expect(posts[1].body).toMatch(/No advice: .*ids change each season/);
});

test('a damaged store is told too', async () => {
  const { options, titlesAt, posts } = await setUp(0);
  writeFileSync(join(options.home, 'pitchwall.db'), 'Not a database. '.repeat(100));
  expect(await titlesAt(DEADLINE - 3 * DAY)).toEqual([]);
  expect(await titlesAt(DEADLINE - 2 * DAY)).toHaveLength(1);
  expect(posts[0].body).toContain('pitchwall salvage');
});

describe('the command', () => {
  test('prints an alert once, and then nothing at all for cron to mail', async () => {
    const { command } = await setUp(DEADLINE - HOUR);
    expect((await command('')).stdout).toMatch(/^FPL deadline in 60 minutes: Gameweek 2\n/);
    expect(await command('')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(JSON.parse((await command('--json')).stdout)).toEqual({ alerts: [] });
    expect(await command('--team no-such.json')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^no-such/),
    });
    expect(await command('--team 77')).toMatchObject({ status: 2, stderr: expect.stringContaining('--team: ') });
  });

  test('gives a standing warning once a day, and always the reason why it has no data', async () => {
    const { command, world, clock } = await setUp(0);
    const stderrAt = async (time) => {
      clock.time = time;
      return (await command('')).stderr;
    };
    world.isDown = true;
    expect(await stderrAt(DEADLINE - 6 * DAY)).toContain('HTTP 404');
    expect(await stderrAt(DEADLINE - 6 * DAY)).toMatch(/fpl sync.*There is no data to watch/s);
    world.isDown = false;
    await stderrAt(DEADLINE - 5.5 * DAY);
    world.isDown = true;
    expect(await stderrAt(DEADLINE - 5 * DAY)).toContain('12 hours old');
    expect(await stderrAt(DEADLINE - 5 * DAY + HOUR)).toBe('');
    expect(await stderrAt(DEADLINE - 4 * DAY + HOUR)).toContain('37 hours old');
  });

  test('never shows or stores the address', async () => {
    const { command, world, options, posts, hook } = await setUp(DEADLINE - HOUR);
    const withLogin = options.notify.replace('//', `//me:${SECRET}@`);
    const runs = [await command('--notify-format ntfy', { PITCHWALL_NOTIFY_URL: withLogin })];
    expect(posts[0].headers.authorization).toBe(`Basic ${btoa(`me:${SECRET}`)}`);
    expect(posts[0].url.searchParams.get('title')).toBe('FPL deadline in 60 minutes: Gameweek 2');
    world.answer = answering(403);
    runs.push(await command(`--json --notify ${options.notify}`));
    await hook.close();
    runs.push(await command(`--notify ${options.notify}/2`));
    const slips = [`--notify ftp://${SECRET}`, `--notfy=${withLogin}`, `--notify-format ${withLogin}`, withLogin];
    for (const slip of [...slips, `--team ${withLogin}`, `--f1-team=x --remind ${withLogin}`])
      runs.push(await command(slip));
    runs.push(await command('', { PITCHWALL_NOTIFY_URL: SECRET }));
    expect(runs.map(({ status }) => status)).toEqual([0, 1, 1, 2, 2, 2, 2, 2, 2, 2]);
    expect(runs[2].stderr).toContain('the connection failed');
    expect(runs.at(-1).stderr).toMatch(/^PITCHWALL_NOTIFY_URL: it is not a web address/);
    const files = readdirSync(options.home).map((name) => readFileSync(join(options.home, name), 'latin1'));
    expect(JSON.stringify([runs, files]).includes(SECRET)).toBe(false);
  });
});
