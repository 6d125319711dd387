// Whether the watcher's memory stays flat over a season on a fake clock: `npx tsx --expose-gc bench/watch.ts [store|advice [LAST]]`.
// `store` syncs the invented season from a loopback server into a real store. `advice` replays 2024-25 for a real team,
// up to the deadline of gameweek LAST.

import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupBy } from '../src/collections.ts';
import { round } from '../src/math/statistics.ts';
import { DAY } from '../src/time.ts';
import type { WatchOptions } from '../src/watch/index.ts';
import { recordedArchive, recordedEntry } from '../test/support/fpl-recorded.ts';
import { deadlineOf } from '../test/support/invented-fpl.ts';
import { inventedFplHandler } from '../test/support/invented-fpl-api.ts';
import { startLoopback } from '../test/support/loopback.ts';
import { fakeClock, replayedFpl, watchUntil } from '../test/support/watching.ts';

const SAMPLES = 8;
const MB = 1e6;

const clock = fakeClock(0);
const home = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
const server = await startLoopback((url, response, request) => {
  // The server's list of requests would count as the watcher's memory.
  server.requests.length = 0;
  if (request.method === 'POST') response.end();
  else inventedFplHandler({ at: clock.time })(url, response, request);
});
try {
  await simulate(...(process.argv[2] === 'store' ? inventedSeason() : await recordedSeason()));
} finally {
  await server.close();
  rmSync(home, { recursive: true });
}

type Season = [start: number, end: number, options: WatchOptions];

function inventedSeason(): Season {
  const urls = { fpl: `${server.url}api/`, fplHistory: `${server.url}data/` };
  return [deadlineOf(1), deadlineOf(20), { urls, requestsPerSecond: Infinity, game: 'fpl' }];
}

async function recordedSeason(): Promise<Season> {
  const archive = await recordedArchive('2024-25');
  const [{ gameweeks }] = archive.seasons;
  const sources = { fpl: replayedFpl(archive, recordedEntry('2024-25-entries', 1002)) };
  return [
    gameweeks[0].deadline + DAY,
    gameweeks[Number(process.argv[3] ?? 38) - 1].deadline,
    { sources, team: 1002, horizon: 3 },
  ];
}

async function simulate(start: number, end: number, options: WatchOptions): Promise<void> {
  const rows: object[] = [];
  let passes = 0;
  const onPass = (): void => {
    passes++;
    if (clock.time < start + ((rows.length + 0.9) * (end - start)) / SAMPLES) return;
    globalThis.gc?.();
    const { heapUsed, rss } = process.memoryUsage();
    rows.push({
      day: Math.round((clock.time - start) / DAY),
      passes,
      'heap MB': round(heapUsed / MB, 1),
      'resident MB': Math.round(rss / MB),
      'watch.json kB': round(statSync(join(home, 'watch.json')).size / 1000, 1),
    });
  };
  clock.time = start;
  const alerts = await watchUntil(end, { ...options, home, clock, notify: server.url, onPass, onWarning: () => {} });
  console.table(rows);
  console.table(
    Object.fromEntries([...groupBy(alerts, ({ kind }) => kind)].map(([kind, { length }]) => [kind, length])),
  );
}
