// How soon the dashboard answers an edit, for a real team on a warm store: `npx tsx bench/dashboard.ts`.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openFpl } from '../src/fpl/index.ts';
import { round } from '../src/math/statistics.ts';
import { startDashboard } from '../src/server/index.ts';
import { RECORDED_AT, startFplServer } from '../test/support/fpl-server.ts';

const [RECORDING, SEASON, TEAM] = ['2025-26-gw14-final', '2025-26', 1001] as const;
/** Each edit is tried on five players, so that no answer is one that the server has kept. */
const PLAYERS = [16, 82, 119, 381, 449];
const EDITS = {
  lock: (player: number) => ({ lock: [player] }),
  ban: (player: number) => ({ ban: [player] }),
  minutes: (player: number) => ({ minutes: [{ player, minutes: 30 }] }),
};

const home = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
const now = Date.parse(RECORDED_AT[RECORDING]);
const feed = await startFplServer(RECORDING);
const source = openFpl({ home, now, urls: feed.urls, requestsPerSecond: Infinity });
await source.sync({ team: TEAM }).finally(() => Promise.all([source.close(), feed.close()]));

const { url, close } = await startDashboard({ home, now, offline: true, host: '127.0.0.1', port: 0 });
try {
  const results: Record<string, number> = { 'first advice': await secondsToAdvise({}) };
  for (const [name, edit] of Object.entries(EDITS)) {
    const times = [];
    for (const player of PLAYERS) times.push(await secondsToAdvise(edit(player)));
    results[`${name}, median`] = times.sort((one, other) => one - other)[Math.floor(times.length / 2)];
  }
  console.table(results);
} finally {
  await close();
  rmSync(home, { recursive: true });
}

async function secondsToAdvise(edits: object): Promise<number> {
  const start = performance.now();
  const body = JSON.stringify({ teamId: TEAM, edits: { season: SEASON, ...edits } });
  await ask('settings', { method: 'PUT', headers: { 'content-type': 'application/json' }, body });
  await ask('advice');
  return round((performance.now() - start) / 1000, 2);
}

async function ask(path: string, request?: RequestInit): Promise<void> {
  const response = await fetch(new URL(`api/fpl/${path}`, url), request);
  const text = await response.text();
  if (!response.ok) throw new Error(`${path}: ${text}`);
}
