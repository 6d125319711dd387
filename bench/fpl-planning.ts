// How close the search comes to the proven optima, and how long it and the squad's proof take.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { range } from '../src/collections.ts';
import { searchPlans } from '../src/fpl/plan/search/index.ts';
import { optimalSquad } from '../src/fpl/plan/squad.ts';
import type { Problem } from '../src/fpl/plan/types.ts';
import { readProblemFile } from '../src/fpl/problem-file.ts';
import { mean, round } from '../src/math/statistics.ts';

/** Not the seeds that the search was tuned on. */
const SEEDS = range(101, 110);

const searches: Record<string, object> = {};
for (const name of ['plan8-gw10', 'plan8-gw20-hits', 'plan8-gw10-wildcard']) {
  const { problem, optimum } = await load(name);
  const start = process.cpuUsage();
  const gaps = SEEDS.map((seed) => 100 * (1 - searchPlans(problem, { seed })[0].objective / optimum));
  searches[name] = {
    'mean gap, %': round(mean(gaps), 2),
    'worst gap, %': round(Math.max(...gaps), 2),
    'CPU s a search': round(process.cpuUsage(start).user / 1e6 / SEEDS.length, 2),
  };
}
console.table(searches);

const { problem, optimum } = await load('squad1-gw10');
for (const solver of ['cold', 'warm']) {
  const start = performance.now();
  const { objective } = await optimalSquad(problem);
  console.log(
    `squad1-gw10, ${solver}: ${objective} of ${optimum} in ${round((performance.now() - start) / 1000, 2)} s`,
  );
}

async function load(name: string): Promise<{ problem: Problem; optimum: number }> {
  const path = fileURLToPath(new URL(`../../shared/data/fpl/problems/${name}.json`, import.meta.url));
  return { problem: await readProblemFile(path), optimum: JSON.parse(readFileSync(path, 'utf8')).reference.objective };
}
