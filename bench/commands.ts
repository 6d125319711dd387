// Whole commands from a warm store, as a user runs them: the built package in a new process. Run `npm run build` first.

import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { round } from '../src/math/statistics.ts';
import { RECORDED_AT, type Recording, startFplServer } from '../test/support/fpl-server.ts';
import { recorded } from '../test/support/recorded.ts';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
const RUNS = 5;

const scratch = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
const results: Record<string, object> = {};
try {
  await measureFpl('2025-26-gw14-final', ['advise', '--team', '1001']);
  await measureFpl('2024-25-gw31-final', ['advise', '--team', '1001']);
  await measureFpl('2026-27-preseason', ['squad']);
  await measureFpl('2025-26-gw14-final', ['league', '9001', '--team', '2005']);
  await measureFpl('2025-26-gw14-final', ['advise', '--team', '2005', '--league', '9001']);
  await measureFpl('2025-26-gw14-final', ['advise', '--team', '1001', '--confidence']);
  await measureF1();
  console.table(results);
} finally {
  rmSync(scratch, { recursive: true });
}

async function measureFpl(recording: Recording, command: string[]): Promise<void> {
  const server = await startFplServer(recording);
  const args = ['fpl', ...command, '--home', join(scratch, recording), '--now', RECORDED_AT[recording]];
  await measure(`fpl ${command.join(' ')}, ${recording}`, args, server.env).finally(server.close);
}

async function measureF1(): Promise<void> {
  const [home, team] = [join(scratch, 'f1'), join(scratch, 'current_team.json')];
  const drivers = ['RUS', 'LIN', 'COL', 'LAW', 'BEA'];
  writeFileSync(team, JSON.stringify({ drivers, constructors: ['Haas', 'Mercedes'], free_transfers: 2, bank: 0.5 }));
  await run(['f1', 'import', recorded('f1'), '--home', home]);
  const args = ['f1', 'advise', '--team', team, '--home', home, '--offline', '--now', '2026-06-03T12:00:00Z'];
  await measure('f1 advise, 2026 round 6', args);
  await measure('f1 advise --confidence, 2026 round 6', [...args, '--confidence']);
}

/** The first run fills the store, and is not counted. */
async function measure(name: string, args: string[], env: Record<string, string> = {}): Promise<void> {
  await run(args, env);
  const runs = [];
  for (let count = 0; count < RUNS; count++) runs.push(await run(args, env));
  const seconds = runs.map((each) => round(each.seconds, 2)).sort((one, other) => one - other);
  results[name] = {
    'median s': seconds[Math.floor(RUNS / 2)],
    'worst s': seconds.at(-1),
    'peak MB': Math.round(Math.max(...runs.map((each) => each.megabytes))),
  };
}

async function run(args: string[], env: Record<string, string> = {}): Promise<{ seconds: number; megabytes: number }> {
  const start = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, ['--import', REPORT_MEMORY, MAIN, ...args], {
    env: { ...process.env, ...env },
  });
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}
