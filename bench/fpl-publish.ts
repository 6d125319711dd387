// The Lambda handler from its zip, each run a cold start, against a replayed API and a loopback S3 server.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { round } from '../src/math/statistics.ts';
import { RECORDED_AT, type Recording, startFplServer } from '../test/support/fpl-server.ts';
import { invokeLambda, unpackLambda } from '../test/support/lambda.ts';
import { BUCKET, startS3Server } from '../test/support/s3-server.ts';

const MEMORY_MB = 1024;
const RUNS: readonly { name: string; recording: Recording; now?: string; targetSeconds: number }[] = [
  { name: 'first', recording: '2025-26-gw14-final', targetSeconds: 120 },
  { name: 'five gameweeks later', recording: '2025-26-gw19-in-play', targetSeconds: 20 },
  { name: 'nothing changed', recording: '2025-26-gw19-in-play', now: '2025-12-30T23:20:00Z', targetSeconds: 20 },
];

const folder = mkdtempSync(join(tmpdir(), 'pitchwall-bench-'));
const [s3, api] = [await startS3Server(), await startFplServer(RUNS[0].recording)];
const env = {
  ...s3.env,
  ...api.env,
  PITCHWALL_PUBLISH_TO: `s3://${BUCKET}/fpl`,
  // Lambda gives Node's heap nine tenths of the function's memory.
  NODE_OPTIONS: `--max-old-space-size=${Math.floor(MEMORY_MB * 0.9)}`,
};
try {
  await unpackLambda(folder);
  const results: Record<string, object> = {};
  for (const { name, recording, now = RECORDED_AT[recording], targetSeconds } of RUNS) {
    api.recording = recording;
    const [start, requestsBefore] = [performance.now(), api.requests.length];
    const { result, error, usage } = await invokeLambda(folder, { now }, env);
    if (!result) throw new Error(error);
    const [seconds, megabytes] = [(performance.now() - start) / 1000, usage.maxRSS / 1024];
    results[name] = {
      'wall s': round(seconds, 1),
      'CPU s': round((usage.userCPUTime + usage.systemCPUTime) / 1e6, 1),
      'peak MB': Math.round(megabytes),
      'feed requests': api.requests.length - requestsBefore,
      'deadlines forecast': result.deadlinesForecast,
      'new files': result.uploaded,
      [`within ${MEMORY_MB} MB and target`]: seconds < targetSeconds && megabytes < MEMORY_MB,
    };
  }
  console.table(results);
} finally {
  await Promise.all([s3.close(), api.close()]);
  rmSync(folder, { recursive: true });
}
