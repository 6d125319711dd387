// Refits every FPL model: `npm run fit:fpl -- [DIR]`, where DIR is a folder that `fpl import` reads.
// It writes one set of parameters for each season, from that season and those before it.

import { writeFileSync } from 'node:fs';
import { readArchive } from '../src/fpl/feeds/folder.ts';
import { pastDeadlines } from '../src/fpl/fit/deadlines.ts';
import { fitMatchModel } from '../src/fpl/fit/match.ts';
import type { Season } from '../src/fpl/rules/types.ts';

/** The season before the first that has team news, and so the first that a backtest needs. */
const FIRST_SET = '2021-22';

const archive = await readArchive(process.argv[2] ?? '../shared/data/fpl');
const deadlines = pastDeadlines(archive);
for (const { season } of archive.seasons.filter((each) => each.season >= FIRST_SET)) {
  save('match', season, fitMatchModel(deadlines.filter((deadline) => deadline.season <= season)));
}

function save(model: string, through: Season, parameters: object): void {
  const path = `src/fpl/forecast/${model}/fitted/${through}.json`;
  const shorten = (key: string, value: unknown): unknown => {
    if (typeof value !== 'number') return value;
    if (!Number.isFinite(value)) throw new RangeError(`${path}: ${key} came out as ${value}`);
    return Number(value.toPrecision(4));
  };
  writeFileSync(path, `${JSON.stringify({ through, ...parameters }, shorten)}\n`);
  console.log(path);
}
