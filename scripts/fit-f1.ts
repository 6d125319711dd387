// Refits the F1 `race` model: `npm run fit:f1 -- [DIR] [SEASON...]`, where DIR is a folder that `f1 import` reads.
// It writes one set of parameters for each season, from a snapshot taken as that season ends.

import { EMPTY_ARCHIVE } from '../src/f1/data/archive.ts';
import { readFolder } from '../src/f1/data/feeds/folder.ts';
import { snapshotAt } from '../src/f1/data/snapshot.ts';
import { fitRaceModel } from '../src/f1/forecast/fit/race.ts';
import { resolveSettings } from '../src/io/settings.ts';
import { saveFitted } from './save-fitted.ts';

/** The season before the first with official points, and so the first that a backtest needs. */
const FIRST_SET = 2022;

const [folder = '../shared/data/f1', ...wanted] = process.argv.slice(2);
const archive = await readFolder(folder, EMPTY_ARCHIVE, resolveSettings({}));
for (const through of new Set(archive.results.map(({ season }) => season))) {
  if (through < FIRST_SET || (wanted.length > 0 && !wanted.includes(String(through)))) continue;
  saveFitted('src/f1/forecast/race', through, fitRaceModel(snapshotAt(archive, Date.UTC(through, 11, 31))));
}
