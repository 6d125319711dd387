import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { RECORDED_AT, startFplServer } from './support/fpl-server.ts';
import { invokeLambda, unpackLambda } from './support/lambda.ts';
import { finishedRelease, parquetRows } from './support/published.ts';
import { hasRecordings } from './support/recorded.ts';
import { BUCKET, startS3Server } from './support/s3-server.ts';
import { scratchFolder } from './support/scratch.ts';

const runsHere = process.platform === 'linux' && process.arch === 'x64';

describe.skipIf(!hasRecordings || !runsHere)('the handler, unpacked from its zip outside the checkout', async () => {
  const [folder, temporary] = [scratchFolder(), scratchFolder()];
  const [s3, api] = [await startS3Server(), await startFplServer('2025-26-gw14-final')];
  const env = { ...s3.env, ...api.env, TMPDIR: temporary, PITCHWALL_PUBLISH_TO: `s3://${BUCKET}/fpl` };
  const read = (key) => s3.read(`fpl/${key}`);
  const invoke = (now) => {
    s3.puts.length = 0;
    api.requests.length = 0;
    return invokeLambda(folder, { now, source: 'aws.scheduler' }, env);
  };
  const forecastsBefore = async (gameweek) =>
    (await parquetRows(read, 'players_gw_team_eps_ext'))
      .filter((row) => row['Expected Points'] !== null && (row.Season === '2024-25' || row['Game Week'] < gameweek))
      .map((row) => `${row['Player Code']} ${row.Season} ${row['Game Week']} ${row['Expected Points']}`)
      .join('\n');

  beforeAll(async () => {
    expect(await unpackLambda(folder)).toContain('node_modules/@libsql/linux-x64-gnu/index.node');
  });
  afterAll(() => Promise.all([s3.close(), api.close()]));

  test('publishes, updates from the store in the bucket, and then has nothing to do', async () => {
    const first = await invoke(RECORDED_AT['2025-26-gw14-final']);
    expect(first).toMatchObject({ result: { outcome: 'published', uploaded: 28, deadlinesForecast: 38 + 14 } });
    expect(first.logs.at(-1)).toMatchObject({ level: 'INFO', event: 'finished', requestId: 'request-1' });
    expect(await finishedRelease(read)).toMatchObject({
      nextGameweek: 15,
      gaps: [],
      dataTime: '2025-12-05T12:00:00.000Z',
    });
    expect(s3.puts.filter((key) => !key.startsWith('fpl/'))).toEqual(['private/pitchwall.db.gz']);

    const official = await (await fetch(`${api.urls.fpl}bootstrap-static/`)).json();
    const players = await parquetRows(read, 'player_gw_next_eps_ext');
    expect(new Map(players.map((row) => [row['Player Code'], [row['Total Points'], row['Last Name']]]))).toEqual(
      new Map(official.elements.map(({ code, total_points, second_name }) => [code, [total_points, second_name]])),
    );
    const past = await forecastsBefore(15);

    api.recording = '2025-26-gw19-in-play';
    const update = await invoke(RECORDED_AT['2025-26-gw19-in-play']);
    expect(update).toMatchObject({ result: { outcome: 'published', deadlinesForecast: 5 } });
    expect(update.result.uploaded).toBeLessThan(20);
    expect(api.requests.filter((path) => /^\/data\/|\/event\/1\//.test(path))).toEqual([]);
    expect((await finishedRelease(read)).nextGameweek).toBe(20);
    expect((await forecastsBefore(15)) === past).toBe(true);
    // The first run's team news came through the bucket, and served the deadline that followed it.
    const weeks = await parquetRows(read, 'players_gw_team_eps_ext');
    const withNews = weeks.filter((row) => row['Has Team News?'] && row['Game Week'] < 20);
    expect(new Set(withNews.map((row) => row['Game Week']))).toEqual(new Set([15]));

    const later = await invoke('2025-12-31T09:00:00Z');
    expect(later).toMatchObject({ result: { outcome: 'unchanged', deadlinesForecast: 0 } });
    // The third request is for corrections to the gameweek that is not yet checked.
    expect([s3.puts, api.requests.length]).toEqual([['private/pitchwall.db.gz'], 3]);
    expect(readdirSync(temporary)).toEqual([]);
  }, 400_000);

  test('fails for the alarm when the API is down, and leaves the release', async () => {
    const before = await read('v1/manifest.json');
    api.tamper = () => ({ status: 404 });
    const { error, logs } = await invoke('2025-12-31T10:00:00Z');
    expect(error).toContain('The FPL API is unavailable');
    expect(logs.at(-1)).toMatchObject({ level: 'ERROR', event: 'failed', message: error });
    expect(await read('v1/manifest.json')).toEqual(before);
  });
});
