// The accuracy and speed of the F1 forecasts: `npx tsx bench/f1-forecast.ts [speed|accuracy] [DIR...]`, where each DIR is
// a folder that `f1 import` reads.

import { range } from '../src/collections.ts';
import { type Accuracies, accuraciesOf, backtest } from '../src/f1/backtest/index.ts';
import { type Archive, endOf, isRound, type RoundKey } from '../src/f1/data/archive.ts';
import { officialOutings } from '../src/f1/data/rounds.ts';
import { snapshotAt } from '../src/f1/data/snapshot.ts';
import { forecast, forecastScenarios } from '../src/f1/forecast/index.ts';
import { importedF1 } from '../test/support/f1-recorded.ts';

const SEASONS = [2023, 2024, 2025, 2026];
const SYNCED_SEASONS = 4;
const RUNS = 7;

const words = process.argv.slice(2);
const part = words.find((word) => word === 'speed' || word === 'accuracy');
const archive = await importedF1(words.filter((word) => word !== part));
if (part !== 'accuracy') reportSpeed();
if (part !== 'speed') for (const season of SEASONS) reportAccuracy(season);

function reportSpeed(): void {
  // Round 5 of 2026 has 22 cars and a sprint, which is the most work that a weekend can be.
  const { lockAt } = archive.races.filter(isRound({ season: 2026, round: 5 }))[0];
  const snapshot = snapshotAt(archive, lockAt);
  time('10,000 sprint weekends, with learning and summaries', () =>
    forecast(snapshot, { horizon: 1, weekends: 10_000 }),
  );
  time('The default forecast of eight races', () => forecast(snapshot, { horizon: 8 }));
  const scenario = forecastScenarios(snapshot);
  time('One scenario of five races', scenario);
}

function time(task: string, run: (index: number) => unknown): void {
  const costs = range(1, RUNS).map((index) => {
    const start = process.cpuUsage();
    run(index);
    const { user, system } = process.cpuUsage(start);
    return Math.round((user + system) / 1000);
  });
  const median = costs.toSorted((one, other) => one - other)[RUNS >> 1];
  console.log(`${task}: ${median} ms of CPU (median of ${RUNS}; the first took ${costs[0]})`);
}

function reportAccuracy(season: number): void {
  const report = (label: string, { drivers, constructors }: Accuracies): void => {
    const [rmse, coverage] = [
      [drivers, constructors].map((each) => each.rmse.toFixed(2)),
      [drivers, constructors].map((each) => `${(100 * each.coverage).toFixed(1)}%`),
    ];
    console.log(`${season} ${label.padEnd(28)} RMSE ${rmse.join(' / ')}  coverage ${coverage.join(' / ')}`);
  };
  const { models, rounds } = backtest(archive, { season });
  for (const tested of models) report(tested.model, tested);
  const half = Math.floor(rounds.length / 2);
  for (const { model, forecasts } of models) {
    report(`${model}, from round ${half + 1}`, accuraciesOf(forecasts.filter(({ round }) => round > half)));
  }
  report('race, new user', backtest(asSynced(season), { season, model: 'race' }).models[0]);
  report('race, after qualifying', afterQualifying(season));
}

/** Ergast's history and this season's feed. Breakdowns are left out. */
function asSynced(season: number): Archive {
  const isCurrent = (key: RoundKey): boolean => key.season === season;
  return {
    ...archive,
    results: archive.results.filter((result) => result.season >= season - SYNCED_SEASONS),
    classifications: [],
    components: [],
    markets: archive.markets.filter(isCurrent),
    official: archive.official.filter(isCurrent),
  };
}

function afterQualifying(season: number): Accuracies {
  const outings = officialOutings(archive);
  const races = archive.races.filter((race) => race.season === season && outings.some(isRound(race)));
  return accuraciesOf(
    races.flatMap((race) => {
      const { assets } = forecast(snapshotAt(archive, endOf(race, 'qualifying')), { locked: true, horizon: 1 });
      return assets.map(({ asset, races: [expected] }) => {
        const outing = outings.filter(isRound(race)).find(({ score }) => score.id === asset.id);
        return { ...asset, ...expected, points: outing?.score.points ?? null };
      });
    }),
  );
}
