// Refits the FPL models: `npm run fit:fpl -- [match|form] [DIR]`, where DIR is a folder that `fpl import` reads.
// It writes one set of parameters for each season, from that season and those before it.

import { readArchive } from '../src/fpl/data/feeds/folder.ts';
import { pastDeadlines } from '../src/fpl/forecast/fit/deadlines.ts';
import { fitFormModels } from '../src/fpl/forecast/fit/form.ts';
import { formSamples, samplesThrough } from '../src/fpl/forecast/fit/form-samples.ts';
import { fitMatchModel } from '../src/fpl/forecast/fit/match.ts';
import { saveFitted } from './save-fitted.ts';

/** The season before the first that has team news, and so the first that a backtest needs. */
const FIRST_SET = '2021-22';

const MODELS = ['match', 'form'];

const words = process.argv.slice(2);
const named = MODELS.filter((model) => words.includes(model));
const wanted = named.length > 0 ? named : MODELS;
const archive = await readArchive(words.find((word) => !MODELS.includes(word)) ?? '../shared/data/fpl');
const seasons = archive.seasons
  .filter(({ season, matches }) => season >= FIRST_SET && matches.length > 0)
  .map(({ season }) => season);

if (wanted.includes('match')) {
  const deadlines = pastDeadlines(archive);
  for (const season of seasons) {
    const known = deadlines.filter((deadline) => deadline.season <= season);
    saveFitted('src/fpl/forecast/match', season, fitMatchModel(known));
  }
}
if (wanted.includes('form')) {
  const samples = seasons.flatMap((season) => formSamples(archive, season));
  for (const season of seasons)
    saveFitted('src/fpl/forecast/form', season, fitFormModels(samplesThrough(season, samples)));
}
