// Refits the F1 `race` model: `npm run fit:f1 -- [DIR...] [SEASON...]`, where each DIR is a folder that `f1 import` reads.
// It writes one set of parameters for each season, from a snapshot taken as that season ends.

import { range } from '../src/collections.ts';
import { snapshotAt } from '../src/f1/data/snapshot.ts';
import { type Miss, missesIn } from '../src/f1/forecast/fit/combination.ts';
import { fitRaceModel } from '../src/f1/forecast/fit/race.ts';
import { parametersFor } from '../src/f1/forecast/race/fitted/index.ts';
import type { RaceParameters } from '../src/f1/forecast/race/parameters.ts';
import { importedF1 } from '../test/support/f1-recorded.ts';
import { saveFitted } from './save-fitted.ts';

/** The season before the first with official points, and so the first that a backtest needs. */
const FIRST_SET = 2022;

const isSeason = (word: string): boolean => /^\d{4}$/.test(word);
const wanted = process.argv.slice(2).filter(isSeason).map(Number);
const folders = process.argv.slice(2).filter((word) => !isSeason(word));
const archive = await importedF1(folders);
const misses: Miss[] = [];
let previous: RaceParameters | undefined;
for (const through of range(FIRST_SET, Math.max(...archive.results.map(({ season }) => season)))) {
  if (through > FIRST_SET) misses.push(...missesIn(archive, through, previous ?? parametersFor(through)));
  const isWanted = wanted.length === 0 || wanted.includes(through);
  previous = isWanted ? fitRaceModel(snapshotAt(archive, Date.UTC(through, 11, 31)), misses) : undefined;
  if (previous) saveFitted('src/f1/forecast/race', through, previous);
}
