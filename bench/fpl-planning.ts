// The planner on the six problems with proven optima:
//   npx tsx bench/fpl-planning.ts [search] [proof] [textbook] [PROBLEM…] [--cap CPU_SECONDS] [--seeds N]
// By default it runs every part on every problem. Each run has a process of its own, so that its memory is its own.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { range } from '../src/collections.ts';
import { readProblemFile } from '../src/fpl/plan/problem-file.ts';
import { searchPlans } from '../src/fpl/plan/search/index.ts';
import { solve } from '../src/fpl/plan/solve.ts';
import type { Problem } from '../src/fpl/plan/types.ts';
import { mean, round } from '../src/math/statistics.ts';
import { solveTextbook } from './fpl-textbook.ts';

const PROBLEMS = [
  'squad1-gw10',
  ...['gw10', 'gw20-hits', 'gw10-wildcard', 'gw28-chips', 'gw10-chips'].map((name) => `plan8-${name}`),
];

/** Not among the seeds that the search was tuned on. */
const FIRST_SEED = 101;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cap: { type: 'string', default: '150' },
    seeds: { type: 'string', default: '5' },
    child: { type: 'boolean' },
  },
});

const PARTS: Record<string, (problem: Problem, optimum: number) => Promise<object>> = {
  /** Two searches of a fixed length, as `solve` runs side by side: about 1 s each, or 2 s if chips are free. */
  async search(problem, optimum) {
    const iterations = problem.team.chips.length > Object.keys(problem.forcedChips).length ? 1_400_000 : 700_000;
    const seeds = range(FIRST_SEED, FIRST_SEED + 2 * Number(flags.seeds) - 1);
    const start = process.cpuUsage();
    const gaps = seeds.map((seed) => 100 * (1 - searchPlans(problem, { seed, iterations })[0].objective / optimum));
    const pairs = range(0, gaps.length / 2 - 1).map((pair) => Math.min(gaps[2 * pair], gaps[2 * pair + 1]));
    const summary = (some: readonly number[]): string => `${round(mean(some), 2)} / ${round(Math.max(...some), 2)}`;
    return {
      'one thread: mean / worst gap, %': summary(gaps),
      'two threads': summary(pairs),
      'CPU s a search': round(process.cpuUsage(start).user / 1e6 / seeds.length, 2),
    };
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
  const args = [fileURLToPath(import.meta.url), part, name, '--child', '--cap', flags.cap, '--seeds', flags.seeds];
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
