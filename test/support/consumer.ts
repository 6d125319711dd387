// A program that uses each entry point of the installed package, for scripts/check-package.ts.
import assert from 'node:assert/strict';
import { ErgastClient, parseErgast, QueryError, type Season } from 'pitchwall/ergast';
import * as f1 from 'pitchwall/f1';
import * as fpl from 'pitchwall/fpl';

const options: fpl.Options & f1.Options = { home: 'store', offline: true };

const problem: fpl.Problem = await fpl.readProblemFile('problem.json');
const plans: readonly fpl.Plan[] = await fpl.solve(problem);
assert.equal(plans[0]?.weeks[0]?.squad.length, 15);
const fplSource = fpl.openFpl(options);
assert.deepEqual(await fplSource.archive(), { seasons: [] });
await fplSource.close();

const f1Source = f1.openF1(options);
const archive: f1.Archive = await f1Source.archive();
assert.deepEqual(archive.races, []);
await f1Source.close();

const SeasonTable = { Seasons: [{ season: '2031', url: 'https://example.org/2031' }] };
const seasons: readonly Season[] = parseErgast('seasons', {
  MRData: { limit: '30', offset: '0', total: '1', SeasonTable },
});
assert.equal(seasons.length, 1);
const client = new ErgastClient({ baseUrl: 'http://127.0.0.1/', cache: false });
await assert.rejects(async () => client.results({ season: -1 }), QueryError);

// Types that had decayed to `any` would let these through.
export const misuses = () => [
  // @ts-expect-error
  fpl.solve('problem.json'),
  // @ts-expect-error
  f1.openF1({ home: 1 }),
  // @ts-expect-error
  client.results({ season: true }),
];
