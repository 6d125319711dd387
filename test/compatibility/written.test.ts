// `written/` holds a store, an F1 team file and a problem file that release 852ca77 wrote from invented data, and an
// FPL team file and a settings file as users wrote them for it. `read.jsonl` is what that release read from each.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { demoF1 } from '../../src/demo/f1.ts';
import * as f1 from '../../src/f1/index.ts';
import * as fpl from '../../src/fpl/index.ts';
import { savedInStore } from '../../src/server/saved.ts';
import { SATURDAY_NIGHT } from '../support/invented-league.ts';
import { scratchFile, scratchFolder } from '../support/scratch.ts';

const textOf = (name: string) => readFileSync(new URL(`written/${name}`, import.meta.url), 'utf8');
/** The `.txt` keeps the formatter from rewriting them. */
const copyOf = (name: string) => scratchFile(name, textOf(`${name}.txt`));
const lines = textOf('read.jsonl').trim().split('\n');
const read = Object.fromEntries(lines.map((line) => JSON.parse(line)));

function oldStore() {
  const home = scratchFolder();
  const database = new Database(join(home, 'pitchwall.db'));
  database.exec(textOf('store.sql'));
  database.close();
  return { home, offline: true, now: SATURDAY_NIGHT };
}

test("the release's store has its FPL season, team and league, and takes the team file", async () => {
  const source = fpl.openFpl(oldStore());
  const [snapshot, entry, league] = [await source.snapshot(), await source.entry(11), await source.league(5)];
  await source.close();
  expect(snapshot).toMatchObject(read.snapshot);
  expect(entry).toMatchObject(read.entry);
  expect(league).toMatchObject(read.league);
  expect(fpl.teamFromFile(await fpl.readTeamFile(copyOf('fpl-team.json')), snapshot, 3)).toMatchObject(read.fplTeam);
});

test('it has its F1 archive and dashboard settings', async () => {
  const options = oldStore();
  const [source, saved] = [f1.openF1(options), savedInStore(options.home)];
  expect(await source.archive().finally(() => source.close())).toMatchObject(read.archive);
  expect(await saved.read().finally(() => saved.close())).toMatchObject(read.dashboard);
});

test('its F1 team, settings and problem files mean what they did', async () => {
  const { market } = await demoF1().snapshot();
  expect(await f1.readTeamFile(copyOf('f1-team.json'), market)).toMatchObject(read.f1Team);
  expect(await fpl.readControls(copyOf('settings.json'))).toMatchObject(read.settings);
  expect(await fpl.readProblemFile(copyOf('problem.json'))).toMatchObject(read.problem);
});
