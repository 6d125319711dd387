// Refits what a kept chip is worth: `npm run fit:fpl-chips -- [DIR]`, where DIR is a folder that `fpl import` reads.

import { writeFileSync } from 'node:fs';
import { fitChips } from '../src/fpl/backtest/replay/fit-chips.ts';
import { readArchive } from '../src/fpl/data/feeds/folder.ts';

/** Team news begins with the first. Later seasons are left out, so that replays of them are a fair test. */
const SEASONS = ['2022-23', '2023-24'];
const PATH = 'src/fpl/plan/fitted/chips.json';

const archive = await readArchive(process.argv[2] ?? '../shared/data/fpl');
writeFileSync(PATH, `${JSON.stringify(fitChips(archive, SEASONS))}\n`);
console.log(PATH);
