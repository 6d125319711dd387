// Time and peak memory of import, snapshot and forecast, at the usual history and at ten times it.
// The history is one recorded season, copied to other years. Each step runs in a process of its own.

import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { range } from '../src/collections.ts';
import * as f1 from '../src/f1/index.ts';
import { seasonStarting } from '../src/fpl/data/archive.ts';
import * as fpl from '../src/fpl/index.ts';
import { round } from '../src/math/statistics.ts';
import { recorded } from '../test/support/recorded.ts';

const GROWTH = 10;
const STEPS = ['import', 'snapshot', 'forecast'] as const;
/** The seasons that a sync keeps, the year of the season that is copied, and the year of its first copy. */
const GAMES = {
  fpl: { seasons: 3, copied: 2024, first: 2024 },
  f1: { seasons: 5, copied: 2025, first: 2025 },
};

type Game = keyof typeof GAMES;
type Step = (typeof STEPS)[number];
interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

if (process.argv.length > 2) {
  const [game, step, folder, year] = process.argv.slice(2);
  console.log(JSON.stringify(await measure(game as Game, step as Step, folder, Number(year))));
} else {
  const results: Record<string, object> = {};
  for (const game of ['fpl', 'f1'] as const) {
    const [usual, large] = [1, GROWTH].map((times) => costs(game, GAMES[game].seasons * times));
    for (const [at, step] of STEPS.entries()) {
      results[`${game} ${step}`] = {
        'usual s': round(usual[at].seconds, 2),
        '10x s': round(large[at].seconds, 2),
        'time ratio': round(large[at].seconds / usual[at].seconds, 1),
        'usual MB': Math.round(usual[at].megabytes),
        '10x MB': Math.round(large[at].megabytes),
      };
    }
  }
  console.table(results);
}

function costs(game: Game, seasons: number): Cost[] {
  const folder = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
  const years = range(GAMES[game].first, GAMES[game].first + seasons - 1);
  try {
    (game === 'fpl' ? writeFpl : writeF1)(folder, years);
    return STEPS.map((step) => {
      const args = [...process.execArgv, fileURLToPath(import.meta.url), game, step, folder, String(years.at(-1))];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Time is the processor's, which other work on the machine disturbs least. Snapshots hold every stored season. */
async function measure(game: Game, step: Step, folder: string, year: number): Promise<Cost> {
  const options = { home: join(folder, 'store'), offline: true };
  let start = process.cpuUsage();
  if (step === 'import') {
    await (game === 'fpl' ? fpl.importFpl : f1.importF1)(folder, options);
  } else if (game === 'fpl') {
    const snapshot = fpl.snapshotAt(await fpl.openFpl(options).archive(), Date.UTC(year, 11, 1));
    if (step === 'forecast') {
      start = process.cpuUsage();
      fpl.forecast(snapshot);
    }
  } else {
    const snapshot = f1.snapshotAt(await f1.openF1(options).archive(), Date.UTC(year, 6, 15));
    if (step === 'forecast') {
      start = process.cpuUsage();
      f1.forecast(snapshot);
    }
  }
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, megabytes: process.resourceUsage().maxRSS / 1024 };
}

function writeFpl(folder: string, years: readonly number[]): void {
  const source = recorded('fpl/history', seasonStarting(GAMES.fpl.copied));
  const weeks = readdirSync(join(source, 'gws')).filter((name) => /^gw\d/.test(name));
  for (const name of ['teams.csv', 'fixtures.csv', 'players_raw.csv', ...weeks.map((week) => `gws/${week}`)]) {
    const text = readFileSync(join(source, name), 'utf8');
    for (const year of years) {
      write(join(folder, 'history', seasonStarting(year), name), later(text, year - GAMES.fpl.copied));
    }
  }
}

function writeF1(folder: string, years: readonly number[]): void {
  const { copied } = GAMES.f1;
  for (const name of ['races', 'results', 'qualifying', 'sprint']) {
    const text = readFileSync(recorded(`f1/ergast/${copied}/${name}.json`), 'utf8');
    for (const year of years) {
      const moved = later(text, year - copied).replace(/"season": ?"\d+"/g, `"season":"${year}"`);
      write(join(folder, `ergast/${year}/${name}.json`), moved);
    }
  }
  const [header, ...lines] = readFileSync(recorded('f1/fantasy/prices_points.csv'), 'utf8').split('\n');
  const season = lines.filter((line) => line.startsWith(`${copied},`));
  const rows = years.flatMap((year) => season.map((line) => year + line.slice(4)));
  write(join(folder, 'fantasy/prices_points.csv'), [header, ...rows].join('\n'));
}

/** Moves every date of the copied season on by whole years. */
function later(text: string, years: number): string {
  return text.replace(/\b202[45](?=-\d\d-\d\d)/g, (year) => String(Number(year) + years));
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
