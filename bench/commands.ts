// Whole commands from a warm store, as a user runs them: the built package in a new process. Run `npm run build` first.
//   npx tsx bench/commands.ts [--against CHECKOUT]
// With another built checkout, only `fpl advise` is timed: there and here in turns, each on a store of its own.

import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs, promisify } from 'node:util';
import { round } from '../src/math/statistics.ts';
import { RECORDED_AT, type Recording, startFplServer } from '../test/support/fpl-server.ts';
import { recorded } from '../test/support/recorded.ts';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const REPORT_USAGE =
  "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))";
const RUNS = 5;
const ADVISED: readonly Recording[] = ['2025-26-gw14-final', '2024-25-gw31-final'];

/** One command line of one build. */
interface Subject {
  readonly name: string;
  readonly args: readonly string[];
  readonly main?: string;
  /** A folder to remove before each run. */
  readonly without?: string;
}

const { against } = parseArgs({ options: { against: { type: 'string' } } }).values;
const scratch = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
const results: Record<string, object> = {};
try {
  for (const recording of ADVISED) await measureAdvice(recording);
  if (against === undefined) await measureOthers();
  console.table(results);
} finally {
  rmSync(scratch, { recursive: true });
}

async function measureAdvice(recording: Recording): Promise<void> {
  const advice = (name: string, home: string): Subject => ({
    name: `fpl advise, ${recording}, ${name}`,
    args: ['fpl', 'advise', '--team', '1001', '--home', home, '--now', RECORDED_AT[recording]],
  });
  const home = join(scratch, recording);
  const subjects = [{ ...advice('fresh forecast', home), without: join(home, 'cache') }, advice('kept forecast', home)];
  if (against !== undefined) {
    subjects.unshift({ ...advice('the other', `${home}-other`), main: resolve(against, 'dist/cli/main.js') });
  }
  const server = await startFplServer(recording);
  await measure(subjects, server.env).finally(server.close);
}

async function measureOthers(): Promise<void> {
  await measureFpl('2026-27-preseason', ['squad']);
  await measureFpl('2025-26-gw14-final', ['league', '9001', '--team', '2005']);
  await measureFpl('2025-26-gw14-final', ['advise', '--team', '2005', '--league', '9001']);
  await measureFpl('2025-26-gw14-final', ['advise', '--team', '1001', '--confidence']);
  await measureF1();
}

async function measureFpl(recording: Recording, command: string[]): Promise<void> {
  const server = await startFplServer(recording);
  const args = ['fpl', ...command, '--home', join(scratch, recording), '--now', RECORDED_AT[recording]];
  await measure([{ name: `fpl ${command.join(' ')}, ${recording}`, args }], server.env).finally(server.close);
}

async function measureF1(): Promise<void> {
  const [home, team] = [join(scratch, 'f1'), join(scratch, 'current_team.json')];
  const drivers = ['RUS', 'LIN', 'COL', 'LAW', 'BEA'];
  writeFileSync(team, JSON.stringify({ drivers, constructors: ['Haas', 'Mercedes'], free_transfers: 2, bank: 0.5 }));
  await run({ args: ['f1', 'import', recorded('f1'), '--home', home] });
  const args = ['f1', 'advise', '--team', team, '--home', home, '--offline', '--now', '2026-06-03T12:00:00Z'];
  await measure([{ name: 'f1 advise, 2026 round 6', args }]);
  await measure([{ name: 'f1 advise --confidence, 2026 round 6', args: [...args, '--confidence'] }]);
}

/** Runs the subjects in turns, so that they meet the same machine. The first turn fills the stores, and is not counted. */
async function measure(subjects: readonly Subject[], env: Record<string, string> = {}): Promise<void> {
  const runs = subjects.map((): Usage[] => []);
  for (let turn = 0; turn <= RUNS; turn++) {
    for (const [index, subject] of subjects.entries()) runs[index].push(await run(subject, env));
  }
  const sorted = (index: number, measure: keyof Usage): number[] =>
    runs[index]
      .slice(1)
      .map((usage) => usage[measure])
      .sort((one, other) => one - other);
  const median = (index: number, measure: keyof Usage): number => sorted(index, measure)[Math.floor(RUNS / 2)];
  for (const [index, { name }] of subjects.entries()) {
    results[name] = {
      'median s': round(median(index, 'seconds'), 2),
      'worst s': round(Math.max(...sorted(index, 'seconds')), 2),
      'CPU s': round(median(index, 'cpuSeconds'), 2),
      'peak MB': Math.round(Math.max(...sorted(index, 'megabytes'))),
      ...(against !== undefined && {
        "of the other's time": round(median(index, 'seconds') / median(0, 'seconds'), 2),
      }),
    };
  }
}

type Usage = Record<'seconds' | 'cpuSeconds' | 'megabytes', number>;

async function run(
  { main = MAIN, args, without }: Omit<Subject, 'name'>,
  env: Record<string, string> = {},
): Promise<Usage> {
  if (without) rmSync(without, { recursive: true, force: true });
  const start = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, ['--import', REPORT_USAGE, main, ...args], {
    env: { ...process.env, ...env },
  });
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.slice(stderr.lastIndexOf('{')));
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}
