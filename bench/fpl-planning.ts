// The planner on the six problems with proven optima:
//   npx tsx bench/fpl-planning.ts [search] [proof] [textbook] [PROBLEM…] [--cap CPU_SECONDS]
// By default it runs every part on every problem. Each run has a process of its own, so that its memory is its own.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { readProblemFile } from '../src/fpl/plan/problem-file.ts';
import { searchPlans } from '../src/fpl/plan/search/index.ts';
import { solve } from '../src/fpl/plan/solve.ts';
import type { Problem } from '../src/fpl/plan/types.ts';
import { round } from '../src/math/statistics.ts';
import { solveTextbook } from './fpl-textbook.ts';

const PROBLEMS = [
  'squad1-gw10',
  ...['gw10', 'gw20-hits', 'gw10-wildcard', 'gw28-chips', 'gw10-chips'].map((name) => `plan8-${name}`),
];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cap: { type: 'string', default: '150' },
    child: { type: 'boolean' },
  },
});

const PARTS: Record<string, (problem: Problem, optimum: number) => Promise<object>> = {
  async search(problem, optimum) {
    return { 'gap, points': round(optimum - searchPlans(problem)[0].objective, 2) };
  },
  async proof(problem, optimum) {
    const [{ objective, bound }] = await solve(problem, { prove: true });
    return { proven: bound === objective && Math.abs(objective - optimum) < 1e-5, objective };
  },
  textbook: (problem) => solveTextbook(problem, Number(flags.cap)),
};

const chosen = (names: readonly string[]): readonly string[] =>
  names.some((name) => positionals.includes(name)) ? names.filter((name) => positionals.includes(name)) : names;

const stranger = positionals.find((name) => !(name in PARTS) && !PROBLEMS.includes(name));
if (stranger) throw new Error(`${stranger} is not one of ${[...Object.keys(PARTS), ...PROBLEMS].join(', ')}`);
if (flags.child) console.log(JSON.stringify(await measure(positionals[0], positionals[1])));
else {
  for (const part of chosen(Object.keys(PARTS))) {
    console.log(part);
    console.table(Object.fromEntries(chosen(PROBLEMS).map((name) => [name, inChild(part, name)])));
  }
}

function inChild(part: string, name: string): object {
  const args = [fileURLToPath(import.meta.url), part, name, '--child', '--cap', flags.cap];
  return JSON.parse(execFileSync(process.execPath, [...process.execArgv, ...args], { encoding: 'utf8' }));
}

async function measure(part: string, name: string): Promise<object> {
  const path = fileURLToPath(new URL(`../../shared/data/fpl/problems/${name}.json`, import.meta.url));
  const problem = await readProblemFile(path);
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  const result = await PARTS[part](problem, JSON.parse(readFileSync(path, 'utf8')).reference.objective);
  const { user, system } = process.cpuUsage(cpu);
  return {
    ...result,
    'wall s': round((performance.now() - wall) / 1000, 1),
    'CPU s': round((user + system) / 1e6, 1),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
  };
}
