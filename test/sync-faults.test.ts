import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { PitchwallError } from '../src/errors.ts';
import { openF1 } from '../src/f1/data/feeds/open.ts';
import { F1Store } from '../src/f1/data/store/store.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { type Loopback, startLoopback } from './support/loopback.ts';
import { hasRecordings } from './support/recorded.ts';
import { scratchFolder } from './support/scratch.ts';
import { smallF1, smallFpl } from './support/small-feeds.ts';
import { SYNC_SCRIPT, syncGame } from './support/sync-game.ts';

// The pauses between attempts are skipped.
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
afterEach(() => vi.restoreAllMocks());

/** Each game's feeds, which fail apart, and their steps in the order of a sync, by a part of their paths. */
const GAMES = [
  {
    game: 'fpl',
    feed: smallFpl,
    open: openFpl,
    chains: [['bootstrap', 'api/fixtures', 'entry/1001/history', '12/live', 'players_raw', 'gw2.csv']],
  },
  {
    game: 'f1',
    feed: smallF1,
    isRecorded: true,
    open: openF1,
    chains: [
      ['2026/qualifying', '2024/results'],
      ['raceday', 'drivers/2_en', 'playerstats'],
    ],
  },
];

const UPDATING = 'The game is being updated.';
/** What a broken feed does in place of sending `body`, and what the user is then told. */
const FAULTS = [
  ['429', (response) => response.writeHead(429, { 'retry-after': '1' }).end(), /HTTP 429/],
  ['503', (response) => response.writeHead(503).end(UPDATING), /HTTP 503.*being updated/],
  ['a notice', (response) => response.end(JSON.stringify(UPDATING)), /being updated|no header has/],
  ['HTML', (response) => response.end('<!doctype html>\n<h1>Back soon</h1>'), /a web page|no header has/],
  ['an empty body', (response) => response.end(), /empty/],
  [
    'half a body',
    (response, body) => {
      response.writeHead(200, { 'content-length': body.length });
      response.write(body.subarray(0, body.length / 2), () => response.destroy());
    },
    /connection failed/,
  ],
  ['no reply', () => expireTimeouts(), /no reply within/],
];

const timeouts: AbortController[] = [];

function holdTimeouts() {
  vi.spyOn(AbortSignal, 'timeout').mockImplementation(() => timeouts[timeouts.push(new AbortController()) - 1].signal);
}

function expireTimeouts() {
  for (const timeout of timeouts.splice(0)) timeout.abort();
}

function withNewFields(body: Buffer, path: string) {
  if (path.includes('.csv')) return String(body).replace(/\r?\n/g, ',novel\n');
  const extend = (_key, value) => (value?.constructor === Object ? { novel: [{ kind: null }], ...value } : value);
  return JSON.stringify(JSON.parse(String(body), extend));
}

describe.each(GAMES.filter(({ isRecorded }) => hasRecordings || !isRecorded))(
  '$game sync',
  ({ game, feed, open, chains }) => {
    const steps = chains.flat();
    let origin: Loopback;
    let server: Loopback;
    let whole: string;
    const replies = new Map();

    /** Passes the feed on, but lets `meddle` answer the requests whose path holds `step`. */
    const serve = (step?: string, meddle?) => {
      server.handler = async (_url, response, { url: path }) => {
        if (!replies.has(path)) {
          const reply = await fetch(new URL(path, origin.url));
          replies.set(path, { status: reply.status, body: Buffer.from(await reply.arrayBuffer()) });
        }
        const { status, body } = replies.get(path);
        if (step !== undefined && path.includes(step) && status === 200) meddle(response, body, path);
        else response.writeHead(status).end(body);
      };
    };
    const stored = async (home: string) => {
      const source = open({ home, offline: true });
      return JSON.stringify(await source.archive().finally(() => source.close()));
    };
    const expectNextRunToComplete = async (home: string) => {
      serve();
      await syncGame(game, server.url, home);
      expect((await stored(home)) === whole, 'the store is that of an untroubled sync').toBe(true);
    };
    const start = (home: string) =>
      spawn(process.execPath, ['--import', 'tsx', SYNC_SCRIPT, game, server.url, home], { stdio: 'inherit' });

    beforeAll(async () => {
      [origin, server] = [await startLoopback(feed), await startLoopback(feed)];
      const home = scratchFolder();
      serve();
      await syncGame(game, server.url, home);
      whole = await stored(home);
      expect(whole.length).toBeGreaterThan(50_000);
    });
    afterAll(() => Promise.all([origin.close(), server.close()]));

    test.each(FAULTS)('%s at each step is named, and the next run completes', async (_name, fault, cause) => {
      holdTimeouts();
      for (const chain of chains) {
        const home = scratchFolder();
        for (const step of chain) {
          const told: string[] = [];
          serve(step, fault);
          await syncGame(game, server.url, home, (warning) => told.push(warning)).catch((error) => {
            expect(error.constructor, error.stack).toBe(PitchwallError);
            told.push(error.message);
          });
          expect(told.join(' '), step).toMatch(cause);
          expect(told.join(' '), step).not.toContain('\n');
        }
        await expectNextRunToComplete(home);
      }
    });

    test('new fields and columns change nothing', async () => {
      const home = scratchFolder();
      serve('', (response, body, path) => response.end(withNewFields(body, path)));
      await syncGame(game, server.url, home);
      expect((await stored(home)) === whole).toBe(true);
    });

    test('killed early, then late, it completes on the next run', async () => {
      const home = scratchFolder();
      for (const step of [steps.at(-3), steps.at(-1)]) {
        const child = start(home);
        serve(step, () => child.kill('SIGKILL'));
        expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
        expect((await stored(home)) === whole).toBe(false);
      }
      await expectNextRunToComplete(home);
    });

    test('two processes at once both complete', async () => {
      const home = scratchFolder();
      const waiting = [];
      // Neither gets its first reply until both have asked.
      serve(steps[0], (response, body) => {
        if (waiting.push(() => response.end(body)) < 2) return;
        serve();
        for (const answer of waiting) answer();
      });
      const exits = await Promise.all([start(home), start(home)].map((child) => once(child, 'exit')));
      expect(exits.map(([status]) => status)).toEqual([0, 0]);
      expect((await stored(home)) === whole).toBe(true);
    });
  },
);

test('two stores in one process take turns to write', async () => {
  const home = scratchFolder();
  const stores = [new F1Store(home), new F1Store(home)];
  const ownership = [{ season: 2026, round: 1, selected: {} }];
  expect(await Promise.all(stores.map((store) => store.write({ ownership })))).toEqual([1, 0]);
  await Promise.all(stores.map((store) => store.close()));
});
