// The `match` model's minutes against their targets and against release 852ca77: `npx tsx bench/fpl-minutes.ts [SEASON...]`.
// The JSON file beside this holds that release's mean squared error in each gameweek, 1, 3 and 8 weeks ahead.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupBy, indexBy, lookUp } from '../src/collections.ts';
import { signed } from '../src/format.ts';
import { compare, outcomesFrom, type Row } from '../src/fpl/backtest/rows.ts';
import { snapshotAt } from '../src/fpl/data/archive.ts';
import { openFpl } from '../src/fpl/data/feeds/open.ts';
import { choosePeriod, seasonsSeenIn } from '../src/fpl/data/period.ts';
import type { Snapshot } from '../src/fpl/data/snapshot.ts';
import { forecast, forecastGameweeks } from '../src/fpl/forecast/index.ts';
import { mean, sumBy } from '../src/math/statistics.ts';
import { recordedArchive } from '../test/support/fpl-recorded.ts';
import { RECORDED_AT, startFplServer } from '../test/support/fpl-server.ts';
import RELEASE from './fpl-minutes-852ca77.json' with { type: 'json' };
import { standardError } from './standard-error.ts';

type Season = keyof typeof RELEASE;
type Distance = 1 | 3 | 8;

const DISTANCES: readonly Distance[] = [1, 3, 8];
/** Means and chances of starting do not depend on the simulation. */
const QUICK = { simulations: 1 };
const POPULAR_PERCENT = 10;
const LEAST_IN_BAND = 150;

interface Trial extends Row {
  /** Minutes forecast less minutes played, for an unflagged, popular player. */
  readonly minutesError?: number;
}

interface Start {
  readonly week: string;
  readonly chance: number;
  /** 1 if he started, or else 0, less the chance. */
  readonly error: number;
}

const allStarts = new Map(DISTANCES.map((ahead): [Distance, Start[]] => [ahead, []]));
for (const season of (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RELEASE)) as Season[]) {
  console.log(
    `\n${season}${season === '2023-24' ? ', which guided the choice of features and settings' : ', which was looked at but not fitted on'}`,
  );
  const { imported, synced } = await runSeason(season);
  const next = lookUp(imported, 1);
  const errors = (weeksAhead: Distance) => weeklyErrors(lookUp(imported, weeksAhead));
  console.log(`MSE against 852ca77 (target -0.6%): ${paired(errors(1), RELEASE[season][1])}`);
  console.log(`  in GW1-3 (target -3%): ${paired(errors(1).slice(0, 3), RELEASE[season][1])}`);
  for (const ahead of DISTANCES.slice(1))
    console.log(`  ${ahead} weeks ahead: ${paired(errors(ahead), RELEASE[season][ahead])}`);
  const importedErrors = errors(1).map(({ mse }) => mse);
  console.log(
    `MSE as if filled by sync, against imported (target 0.1%): ${paired(weeklyErrors(synced), importedErrors)}`,
  );
  console.log(`Minutes of unflagged players owned by over ${POPULAR_PERCENT}%, forecast less played (target 4):`);
  for (const [weeks, trials] of groupBy(next, ({ outcome: { gameweek } }) =>
    gameweek === 1 ? 'GW1' : gameweek <= 3 ? 'GW2-3' : 'later',
  )) {
    const misses = trials.flatMap(({ minutesError }) => minutesError ?? []);
    console.log(
      `  ${weeks}: ${signed(mean(misses))} ± ${standardError(misses).toFixed(1)} over ${misses.length} players`,
    );
  }
  console.log('Starts seen less the chance given, in points, by that chance (target 3):');
  for (const [ahead, trials] of imported) {
    const starts = startsIn(season, trials);
    console.log(`  ${ahead} ahead: ${calibration(starts)}`);
    allStarts.set(ahead, lookUp(allStarts, ahead).concat(starts));
  }
}
console.log('\nStarts in those seasons together:');
for (const [ahead, starts] of allStarts) console.log(`  ${ahead} ahead: ${calibration(starts)}`);
await compareRealSync();

async function runSeason(season: Season): Promise<{ imported: Map<Distance, Trial[]>; synced: Trial[] }> {
  const { seen, calendar, played } = choosePeriod(await recordedArchive(...seasonsSeenIn(season)), { season });
  const imported = new Map(DISTANCES.map((ahead): [Distance, Trial[]] => [ahead, []]));
  const synced: Trial[] = [];
  const trialsOf = (snapshot: Snapshot, gameweeks: readonly number[]): Trial[][] => {
    const { players } = forecastGameweeks(snapshot, gameweeks, QUICK);
    const outcomesOf = outcomesFrom(snapshot);
    const popular = snapshot.players.filter(
      (each) => each.status === 'a' && Number(each.selectedByPercent) > POPULAR_PERCENT,
    );
    return gameweeks.map((gameweek, at) =>
      outcomesOf(gameweek, lookUp(played, gameweek)).map((outcome) => {
        const week = players.get(outcome.playerId)?.gameweeks[at];
        const isPopular = week && popular.some(({ id }) => id === outcome.playerId);
        return { ...compare(outcome, week), ...(isPopular && { minutesError: week.minutes - outcome.minutes }) };
      }),
    );
  };
  for (const { id, deadline } of calendar.filter((gameweek) => played.has(gameweek.id))) {
    const snapshot = snapshotAt(seen, deadline);
    const gameweeks = DISTANCES.map((ahead) => id + ahead - 1).filter((gameweek) => played.has(gameweek));
    for (const [at, trials] of trialsOf(snapshot, gameweeks).entries()) lookUp(imported, DISTANCES[at]).push(...trials);
    synced.push(...trialsOf(asIfSynced(snapshot), [id])[0]);
  }
  return { imported, synced };
}

/** A first sync has no past flags, and of this season's matches no ownership or transfers, and only start prices. */
function asIfSynced(snapshot: Snapshot): Snapshot {
  const thisSeason = snapshot.history.filter(({ season }) => season === snapshot.season);
  const firstRows = indexBy(thisSeason.toReversed(), ({ playerId }) => playerId);
  const history = snapshot.history.map((row) => {
    if (row.season !== snapshot.season) return { ...row, flag: null };
    const { price } = lookUp(firstRows, row.playerId);
    return { ...row, flag: null, price, selected: null, transfersIn: null, transfersOut: null };
  });
  return { ...snapshot, history };
}

/** Syncs a new store from a recording, and forecasts from the same news with its history and with the imported one. */
async function compareRealSync(): Promise<void> {
  const recording = '2025-26-gw14-final';
  const [api, home] = [await startFplServer(recording), mkdtempSync(join(tmpdir(), 'pitchwall-bench-'))];
  const source = openFpl({ home, urls: api.urls, now: new Date(RECORDED_AT[recording]), requestsPerSecond: 1000 });
  try {
    const synced = await source.snapshot();
    const { history, results } = snapshotAt(await recordedArchive(...seasonsSeenIn(synced.season)), synced.asOf);
    const [own, other] = [synced, { ...synced, history, results }].map((each) => forecast(each, QUICK).players);
    const totals = synced.players.map(({ id, name }) => {
      const [bySync, byImport] = [own, other].map((players) =>
        sumBy(lookUp(players, id).gameweeks, (week) => week.mean),
      );
      return { name, bySync, byImport, gap: Math.abs(bySync - byImport) };
    });
    const apart = totals.filter(({ gap, byImport }) => gap > Math.max(3, byImport / 4));
    console.log(
      `\nEight-week totals before GW15 of 2025-26, synced / imported: ${apart.length} differ by over a quarter and 3 points (target 0)`,
    );
    const widest = totals.toSorted((one, another) => another.gap - one.gap).slice(0, 3);
    for (const { name, bySync, byImport } of [...widest, ...totals.filter((each) => each.name === 'Wissa')]) {
      console.log(`  ${name}: ${bySync.toFixed(1)} / ${byImport.toFixed(1)}`);
    }
  } finally {
    await Promise.all([source.close(), api.close()]);
    rmSync(home, { recursive: true });
  }
}

function weeklyErrors(trials: readonly Trial[]): { mse: number; rows: number }[] {
  return [...groupBy(trials, ({ outcome }) => outcome.gameweek).values()].map((week) => ({
    mse: mean(week.map((trial) => (trial.mean - trial.outcome.points) ** 2)),
    rows: week.length,
  }));
}

/** Two mean squared errors on the same rows, and their difference with its standard error over gameweeks. */
function paired(weeks: readonly { mse: number; rows: number }[], others: readonly number[]): string {
  const usualRows = mean(weeks.map(({ rows }) => rows));
  const own = mean(weeks.map(({ mse, rows }) => (mse * rows) / usualRows));
  const other = mean(weeks.map(({ rows }, at) => (others[at] * rows) / usualRows));
  const percents = weeks.map(({ mse, rows }, at) => (100 * (mse - others[at]) * rows) / usualRows / other);
  return `${own.toFixed(3)} against ${other.toFixed(3)}, ${signed(mean(percents), 2)}% ± ${standardError(percents).toFixed(2)}`;
}

/** For each band of chances, how often players started less the chance given, with its standard error over gameweeks. */
function calibration(starts: readonly Start[]): string {
  const bands = [...groupBy(starts, ({ chance }) => 10 * Math.round(10 * chance))];
  return bands
    .filter(([, band]) => band.length >= LEAST_IN_BAND)
    .sort(([one], [other]) => one - other)
    .map(([percent, band]) => {
      const gap = mean(band.map(({ error }) => error));
      const weeks = [...groupBy(band, ({ week }) => week).values()];
      const shares = weeks.map((week) => (sumBy(week, ({ error }) => error - gap) * weeks.length) / band.length);
      return `${percent}%: ${signed(100 * gap)} ± ${(100 * standardError(shares)).toFixed(1)}`;
    })
    .join('  ');
}

function startsIn(season: Season, trials: readonly Trial[]): Start[] {
  return trials.flatMap(({ outcome, chances = [] }) =>
    chances
      .filter(({ event }) => event === 'start')
      .map(({ chance, happened }) => ({
        week: `${season} ${outcome.gameweek}`,
        chance,
        error: Number(happened) - chance,
      })),
  );
}
