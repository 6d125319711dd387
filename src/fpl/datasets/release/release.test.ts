import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finishedRelease, wholeRelease } from '../../../../test/support/published.ts';
import { range } from '../../../collections.ts';
import { PitchwallError } from '../../../errors.ts';
import { ConflictError, type ObjectStore, sha256 } from '../../../io/objects/types.ts';
import { indexPage } from './index-page.ts';
import type { Draft } from './plan.ts';
import { release } from './release.ts';

/** Two data sets at an hour of one day. `steady` holds the same unless told otherwise. */
function draftAt(hour: number, moving = hour, steady = 0): Draft {
  const time = new Date(Date.UTC(2026, 0, 1, hour)).toISOString();
  const dataSets = Object.entries({ steady, moving }).map(([name, value]) => ({
    ...{ name, description: name, key: ['Value'], rowCount: 1 },
    columns: [
      { name: 'Value', type: 'int' as const, description: 'A value.', cells: [value] },
      { name: 'Updated', type: 'datetime64' as const, description: 'When.', cells: [null], stamp: true },
    ],
  }));
  const about = { season: '2025-26', nextGameweek: 20, model: 'match', version: '1.0.0', simulated: true };
  return { ...about, gaps: [], publishedAt: time, dataTime: time, dataSets };
}

type Step = (action: string, key: string) => unknown;

/** Files in memory. `before` runs ahead of each request of a run, to fail it or to let another run in. */
function destination({ conditional = true } = {}) {
  const files = new Map<string, Buffer>();
  const versionOf = (key: string) => (files.has(key) ? sha256(files.get(key) ?? '') : undefined);
  const open = (before: Step): ObjectStore => {
    const after = async <T>(action: string, key: string, act: () => T) => {
      await before(action, key);
      return act();
    };
    return {
      location: 'memory',
      get: (key) =>
        after('get', key, () => {
          const body = files.get(key);
          return body && { body, version: sha256(body) };
        }),
      checksum: (key) => after('checksum', key, () => versionOf(key)),
      put: (key, body, { replaces } = {}) =>
        after('put', key, () => {
          if (conditional && replaces !== undefined && replaces !== (versionOf(key) ?? null)) throw new ConflictError();
          files.set(key, Buffer.from(body));
        }),
      list: (folder) => after('list', folder, () => [...files.keys()].filter((key) => key.startsWith(folder))),
      remove: (key) => after('remove', key, () => void files.delete(key)),
      close() {},
    };
  };
  const warnings: string[] = [];
  const options = { keep: 2, onProgress() {}, onWarning: (message: string) => warnings.push(message) };
  const publish = (draft: Draft, before: Step = () => {}) => release(open(before), draft, options);
  return { files, warnings, publish, read: async (key: string) => files.get(key) };
}

async function withReleases(count: number, options = {}) {
  const place = destination(options);
  for (const hour of range(1, count)) await place.publish(draftAt(hour));
  return place;
}

async function requestsOf(count: number, draft: Draft, counts = (_action: string) => true) {
  const keys: string[] = [];
  await (await withReleases(count)).publish(draft, (action, key) => counts(action) && keys.push(key));
  return keys;
}

const isWrite = (action: string) => action === 'put' || action === 'remove';

test('files go first, then the manifest, then latest', async () => {
  const stages = (await requestsOf(0, draftAt(1), isWrite)).map((key) => key.split('/').slice(0, 2).join('/'));
  expect([...new Set(stages)]).toEqual(['v1/releases', 'v1/manifest.json', 'v1/latest', 'index.html']);
});

test('unchanged data writes nothing although the clock moves', async () => {
  expect(await requestsOf(1, draftAt(9, 1), isWrite)).toEqual([]);
});

test('an unchanged data set keeps its files and its time', async () => {
  const { publish, read } = await withReleases(1);
  const { manifest, uploaded } = await publish(draftAt(2));
  const fresh = manifest.files.filter(({ path }) => path.includes(manifest.release)).map(({ name }) => name);
  expect([uploaded, fresh]).toEqual([3, ['data_sets.csv', 'moving.csv', 'moving.parquet']]);
  expect(String(await read('v1/latest/steady.csv'))).toBe('Value,Updated\n0,2026-01-01 01:00:00\n');
  expect(String(await read('v1/latest/moving.csv'))).toBe('Value,Updated\n2,2026-01-01 02:00:00\n');
});

test('pruning keeps what the kept releases name, however old, and files that are not ours', async () => {
  const { files, publish, read } = await withReleases(5);
  files.set('v1/releases/notes.txt', Buffer.from('mine'));
  const [before, { manifest }] = [await finishedRelease(read), await publish(draftAt(6))];
  const named = [before, manifest].flatMap(({ release, files }) => [
    `v1/releases/${release}/manifest.json`,
    ...files.map(({ path }) => path),
  ]);
  expect(named.some((path) => path.includes('T010000Z'))).toBe(true);
  const left = [...files.keys()].filter((key) => key.startsWith('v1/releases/'));
  expect(new Set(left)).toEqual(new Set([...named, 'v1/releases/notes.txt']));
});

test('a failure to prune is a warning', async () => {
  const { publish, warnings } = await withReleases(3);
  const refuse = (action: string) => action === 'remove' && Promise.reject(new PitchwallError('Denied.'));
  expect((await publish(draftAt(4), refuse)).outcome).toBe('published');
  expect(warnings).toEqual(['The release is out, but old ones were not pruned. Denied.']);
});

test('a lost or damaged file is written again', async () => {
  const { files, publish, read } = await withReleases(1);
  const [lost, damaged] = (await finishedRelease(read)).files;
  files.delete(lost.path);
  files.set(damaged.path, Buffer.from('damaged'));
  files.set('v1/latest/steady.csv', Buffer.from('damaged'));
  expect((await publish(draftAt(2, 1))).uploaded).toBe(2);
  await finishedRelease(read);
});

test('older data never replaces newer', async () => {
  const { publish, read } = await withReleases(3);
  const stale = { ...draftAt(2), publishedAt: draftAt(9).publishedAt };
  expect(await publish(stale)).toMatchObject({ outcome: 'superseded', uploaded: 0 });
  expect((await finishedRelease(read)).dataTime).toBe(draftAt(3).dataTime);
});

test.each([0, 3])(
  'after %i releases, a run that dies at any write leaves one whole, and the next mends',
  async (count) => {
    const writes = await requestsOf(count, draftAt(5), isWrite);
    expect(writes.length).toBeGreaterThan(10);
    for (const fatal of writes.keys()) {
      const { publish, read } = await withReleases(count);
      let done = 0;
      const die = (action: string) => isWrite(action) && done++ >= fatal && Promise.reject(new Error('Killed'));
      await expect(publish(draftAt(5), die)).rejects.toThrow('Killed');
      const switched = fatal > writes.indexOf('v1/manifest.json');
      const expected = switched ? draftAt(5) : count > 0 ? draftAt(count) : undefined;
      expect((await wholeRelease(read))?.dataTime).toBe(expected?.dataTime);

      expect((await publish(draftAt(6, 5))).outcome).toBe(switched ? 'unchanged' : 'published');
      await finishedRelease(read);
    }
  },
);

describe.each([true, false])('overlapping runs, with conditional writes %s', (conditional) => {
  test.each([
    [4, 5],
    [5, 4],
  ])('the run of hour %i is interrupted anywhere by that of hour %i', async (outer, inner) => {
    for (const moment of (await requestsOf(3, draftAt(outer))).keys()) {
      const { publish, read } = await withReleases(3, { conditional });
      let requests = 0;
      await publish(draftAt(outer), async () => {
        if (requests++ === moment) await publish(draftAt(inner, inner, 1));
        await wholeRelease(read);
      });
      expect((await finishedRelease(read)).dataTime).toBe(draftAt(5).dataTime);
    }
  });

  test('two runs whose requests interleave at random', async () => {
    const property = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
      const { publish, read } = await withReleases(2, { conditional });
      const wait = () => scheduler.schedule(Promise.resolve()).then(() => wholeRelease(read));
      await scheduler.waitFor(Promise.all([publish(draftAt(3, 3, 1), wait), publish(draftAt(4), wait)]));
      expect((await finishedRelease(read)).dataTime).toBe(draftAt(4).dataTime);
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

test('the index page escapes every value', async () => {
  const { manifest } = await destination().publish(draftAt(1));
  const odd = `"'><script>&`;
  const dataSets = manifest.dataSets.map((dataSet) => ({ ...dataSet, name: odd, description: odd, key: [odd] }));
  const page = indexPage({ ...manifest, season: odd, model: odd, release: odd, version: odd, gaps: [odd], dataSets });
  expect(page).toContain('&quot;&#39;&gt;&lt;script&gt;&amp;');
  expect(page).not.toMatch(/<script|"'/);
});
