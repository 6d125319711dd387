// Replays recorded seasons on five seeds, with and without chips: npx tsx bench/f1-replay.ts [SEASON...]
import { range } from '../src/collections.ts';
import { racesToPlay } from '../src/f1/backtest/replay/index.ts';
import { greedyManager, type Manager, plannerManager, playSeason } from '../src/f1/backtest/replay/managers.ts';
import { roundFits } from '../src/f1/forecast/prices/fit.ts';
import { type Forecast, forecast, snapshotAt } from '../src/f1/index.ts';
import { mean, sumBy } from '../src/math/statistics.ts';
import { recordedF1 } from '../test/support/f1-recorded.ts';

const SEEDS = range(1, 5);
const TARGETS: Record<number, number> = { 2024: 4650, 2025: 5100 };

const archive = await recordedF1();
const asked = process.argv.slice(2).map(Number);
for (const season of asked.length > 0 ? asked : [2024, 2025]) {
  const races = racesToPlay(archive, season);
  const totalOf = (manager: Manager): number => sumBy(playSeason(archive, races, manager), ({ points }) => points);
  const fits = roundFits(snapshotAt(archive, Infinity)).filter((fit) => fit.season === season);
  const matches = `${sumBy(fits, (fit) => fit.matched)} of ${sumBy(fits, (fit) => fit.moves)}`;
  console.log(`${season}, ${races.length} rounds: greedy ${totalOf(greedyManager)}; the price rule gives ${matches}`);
  const totals = SEEDS.map((seed) => {
    const foresee = remembering();
    return [true, false].map((chips) => totalOf(plannerManager({ seed, chips }, foresee)));
  });
  for (const [index, label] of [`with chips (target: ${TARGETS[season] ?? 'none'})`, 'without chips'].entries()) {
    const bySeed = totals.map((pair) => pair[index]);
    console.log(`  ${label}: mean ${mean(bySeed).toFixed(0)} of ${bySeed.join(', ')}`);
  }
}

/** Both managers of a seed forecast the same moments. */
function remembering(): typeof forecast {
  const made = new Map<string, Forecast>();
  return (snapshot, options) => {
    const key = `${snapshot.asOf} ${snapshot.market?.assets.length}`;
    const result = made.get(key) ?? forecast(snapshot, options);
    made.set(key, result);
    return result;
  };
}
