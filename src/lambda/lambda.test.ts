import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/scratch.ts';
import { loadMarks } from '../fpl/data/store/read.ts';
import { openStore } from '../fpl/data/store/store.ts';
import { saveMark } from '../fpl/data/store/write.ts';
import { openFolder } from '../io/objects/folder.ts';
import { borrowStore } from './borrow-store.ts';
import { readJob } from './job.ts';

describe('a job', () => {
  const env = { PITCHWALL_PUBLISH_TO: 's3://data/fpl', PITCHWALL_NOW: '2026-01-01T00:00:00Z' };

  test("takes the event's clock and feeds before the environment's", () => {
    const event = { now: '2026-02-02T00:00:00Z', urls: { fpl: 'http://127.0.0.1:1/api' } };
    expect(readJob(event, env)).toMatchObject({
      options: { to: 's3://data/fpl/', now: Date.UTC(2026, 1, 2), urls: { fpl: 'http://127.0.0.1:1/api/' } },
      store: { bucket: 'data', prefix: 'private/' },
    });
    expect(readJob(null, env).options.now).toBe(Date.UTC(2026, 0, 1));
  });

  test.each([
    [{ PITCHWALL_PUBLISH_TO: '' }, 'PITCHWALL_PUBLISH_TO: it names no bucket'],
    [{ PITCHWALL_PUBLISH_TO: 's3://data' }, 'lies inside what is published'],
    [{ PITCHWALL_STORE: 's3://data/fpl/store' }, 'lies inside what is published'],
    [{ PITCHWALL_NOW: 'noon' }, 'now: not valid'],
  ])('refuses %o', (changes, message) => {
    expect(() => readJob({}, { ...env, ...changes })).toThrow(message);
  });
});

describe('the borrowed store', () => {
  const quiet = () => {};
  /** Leaves the store open, so that the mark is only in its write-ahead log. */
  const mark = (home, step) => saveMark(openStore(home), '2025-26', step, { state: 'done', at: 1 });
  const marksIn = (objects) =>
    borrowStore(objects, quiet, async (home) => [...(await loadMarks(openStore(home), '2025-26')).keys()]);

  test('goes back whole, after a failed run too', async () => {
    const objects = await openFolder(scratchFolder());
    await borrowStore(objects, quiet, (home) => mark(home, 'first'));
    const failing = (home) => mark(home, 'second').then(() => Promise.reject(new Error('No luck')));
    await expect(borrowStore(objects, quiet, failing)).rejects.toThrow('No luck');
    expect(await marksIn(objects)).toEqual(['first', 'second']);
  });

  test("does not replace another run's", async () => {
    const objects = await openFolder(scratchFolder());
    await borrowStore(objects, quiet, async (home) => {
      await mark(home, 'slow');
      await borrowStore(objects, quiet, (other) => mark(other, 'quick'));
    });
    expect(await marksIn(objects)).toEqual(['quick']);
  });

  test('is left alone if it is damaged', async () => {
    const objects = await openFolder(scratchFolder({ 'pitchwall.db.gz': 'damaged' }));
    await expect(marksIn(objects)).rejects.toThrow('cannot be unpacked');
    expect(String((await objects.get('pitchwall.db.gz')).body)).toBe('damaged');
  });
});
