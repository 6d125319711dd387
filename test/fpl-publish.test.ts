import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { publishFpl } from '../src/fpl/index.ts';
import { pitchwall } from './support/command.ts';
import { dayBefore, inventedSource } from './support/invented-seasons.ts';
import { startLoopback } from './support/loopback.ts';
import { finishedRelease, folderReader, wholeRelease } from './support/published.ts';
import { BUCKET, startS3Server } from './support/s3-server.ts';
import { scratchFile, scratchFolder } from './support/scratch.ts';

const s3 = await startS3Server();
for (const [name, value] of Object.entries(s3.env)) vi.stubEnv(name, value);
const api = await startLoopback((_, response) => void response.writeHead(404).end());
const feeds = { PITCHWALL_FPL_URL: api.url, PITCHWALL_FPL_HISTORY_URL: api.url };

afterAll(() => Promise.all([s3.close(), api.close()]));

test.each([
  [['--to', ''], '--to: it is empty'],
  [['--to', 's3://'], `"" is not a bucket's name`],
  [['--to', 's3://Bad_Name/fpl'], `"Bad_Name" is not a bucket's name`],
  [['--to', 's3:/data/fpl'], 'neither a folder nor a bucket'],
  [['--to', 'gs://data/fpl'], 'neither a folder nor a bucket'],
  [['--to', `s3://${BUCKET}/../fpl`], 'has a "." or ".."'],
  [['--to', 's3://no-such-bucket/fpl'], 'there is no such bucket'],
  [['--to', 's3://no-such-bucket/fpl', '--every', '1h'], 'there is no such bucket'],
  [['--to', `s3://${BUCKET}`, '--endpoint', 'nowhere'], '--endpoint: "nowhere" is not a URL'],
  [['--to', scratchFolder(), '--endpoint', s3.url], '--endpoint: a folder needs none'],
  [['--to', scratchFile('file', '')], 'cannot be a folder to write in'],
  [['--to', scratchFolder({ 'index.html': 'My site' })], 'an index.html that Pitchwall did not write'],
  [['--to', scratchFolder(), '--every', '1'], 'Give a span'],
  [['--to', scratchFolder(), '--keep', '1'], 'from 2 to'],
  [['--to', scratchFolder(), '--model', 'none'], 'no model "none"'],
  [['--to', scratchFolder(), '--horizon', '3'], "to the season's end"],
])('bad input %# is refused before any sync', async (args, message) => {
  const [home, asked] = [scratchFolder(), api.requests.length];
  const { status, stderr } = await pitchwall(['fpl', 'publish', ...args, '--home', home], feeds);
  expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringContaining(message)]]);
  expect([api.requests.length, readdirSync(home)]).toEqual([asked, []]);
});

test('a failed sync publishes nothing', async () => {
  const to = scratchFolder();
  const { status, stderr } = await pitchwall(['fpl', 'publish', '--to', to], feeds);
  expect([status, stderr, readdirSync(to)]).toEqual([1, expect.stringContaining('The FPL API is unavailable'), []]);
});

test('--demo publishes the simulated seasons, and says so', async () => {
  const [to, home] = [scratchFolder(), scratchFolder()];
  const { status, stdout } = await pitchwall(
    ['fpl', 'publish', '--demo', '--model', 'window', '--to', to, '--home', home],
    feeds,
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('28 of 28 files were new')]);
  expect(await finishedRelease(folderReader(to))).toMatchObject({ simulated: true, model: 'window', nextGameweek: 22 });
  expect(existsSync(join(home, 'pitchwall.db'))).toBe(false);
});

test.each(['SIGINT', 'SIGTERM'])('--every goes on after a failed run, and stops on %s', async (signal) => {
  const args = ['fpl', 'publish', '--to', scratchFolder(), '--home', scratchFolder(), '--every', '1s'];
  const child = spawn(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', ...args], {
    env: { ...process.env, ...feeds },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let said = '';
  child.stderr.on('data', (chunk) => {
    said += chunk;
    if (!child.killed && said.match(/This run failed. The FPL API is unavailable/g)?.length >= 2) child.kill(signal);
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(said).toMatch(/This run failed.*This run failed.*Stopped\.\n$/s);
});

describe('on S3', () => {
  const publishAt = (prefix, now, options = {}) =>
    publishFpl({
      to: `s3://${BUCKET}/${prefix}`,
      endpoint: s3.url,
      now,
      simulated: inventedSource(now),
      model: 'window',
      ...options,
    });

  test('a failure at each upload leaves a readable release', async () => {
    const read = (key) => s3.read(`failing/${key}`);
    const { manifest: first } = await publishAt('failing', dayBefore(2));
    const failed = new Set();
    s3.refuse = ({ method, key }) => (method === 'PUT' && !failed.has(key) && failed.add(key) ? 403 : undefined);
    onTestFinished(() => {
      s3.refuse = () => undefined;
    });
    s3.puts.length = 0;
    let failures = 0;
    while (
      await publishAt('failing', dayBefore(3)).then(
        () => false,
        ({ message }) => /could not be written/.test(message),
      )
    ) {
      failures++;
      const switched = s3.puts.includes('failing/v1/manifest.json');
      expect((await wholeRelease(read))?.nextGameweek).toBe(switched ? 3 : first.nextGameweek);
    }
    expect((await finishedRelease(read)).nextGameweek).toBe(3);
    expect(failures).toBeGreaterThan(30);
    expect(failures).toBe(new Set(s3.puts).size);
  });

  test('CSV is stored with gzip encoding, and Parquet as it is', async () => {
    await publishAt('kinds', dayBefore(2));
    const keys = ['teams.csv', 'teams.parquet'].map((name) => `kinds/v1/latest/${name}`);
    expect(keys.map((key) => s3.encodings.get(key))).toEqual(['gzip', undefined]);
    const bodies = await Promise.all(keys.map(s3.read));
    expect(bodies.map((body) => body.toString('latin1', 0, 4))).toEqual(['Team', 'PAR1']);
  });

  test('a run that is stopped while it uploads leaves the last release', async () => {
    const { manifest } = await publishAt('stopped', dayBefore(2));
    const stopping = new AbortController();
    const onProgress = ({ task, done }) => task === 'Writing the release' && done === 3 && stopping.abort();
    await expect(publishAt('stopped', dayBefore(3), { signal: stopping.signal, onProgress })).rejects.toThrow(
      /aborted/,
    );
    expect(await finishedRelease((key) => s3.read(`stopped/${key}`))).toEqual(manifest);
  });
});
