// The FPL models' accuracy and calibration on three seasons, and their speed: `npx tsx bench/fpl-forecast.ts [MODEL...]`.

import { describeBacktest } from '../src/cli/fpl/backtest-views.ts';
import { backtest } from '../src/fpl/backtest/index.ts';
import { seasonsSeenIn } from '../src/fpl/data/period.ts';
import { forecast, MODEL_NAMES } from '../src/fpl/forecast/index.ts';
import { recordedArchive, snapshotAtDeadline } from '../test/support/fpl-recorded.ts';

const PERIODS = [
  { season: '2023-24', last: 38, target: 3.565, note: 'This season guided the choice of features and settings.' },
  { season: '2024-25', last: 38, target: 3.51, note: 'Looked at, but not fitted on.' },
  { season: '2025-26', last: 19, target: 3.86, note: 'Looked at, but not fitted on.' },
];
const models = process.argv.length > 2 ? process.argv.slice(2) : MODEL_NAMES;

const snapshot = snapshotAtDeadline(await recordedArchive(...seasonsSeenIn('2023-24')), '2023-24', 20);
for (const model of models) {
  await timed(`${model}: ${snapshot.players.length} players for 8 gameweeks (target 1 s)`, () =>
    forecast(snapshot, { model }),
  );
}

for (const { season, last, target, note } of PERIODS) {
  const archive = await recordedArchive(...seasonsSeenIn(season));
  console.log(`\n${season}: the target is an MSE of ${target}. ${note}`);
  const result = await timed(`Backtest of ${models.join(', ')} (targets 45 s, 1 GB)`, () =>
    backtest(archive, { season, models, gameweeks: { first: 1, last } }),
  );
  console.log(`\n${describeBacktest(result).join('\n\n')}`);
}

async function timed<Result>(label: string, work: () => Result | Promise<Result>): Promise<Result> {
  const [began, cpuBefore] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  const [seconds, cpuSeconds] = [(performance.now() - began) / 1e3, (user + system) / 1e6];
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(`${label}: ${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s of CPU, peak so far ${peak} MB`);
  return result;
}
