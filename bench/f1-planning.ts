// Times plans with all six chips, and measures their distance from the optimum: npx tsx bench/f1-planning.ts
import { range } from '../src/collections.ts';
import { type Forecast, forecast, planRaces, snapshotAt, type Team } from '../src/f1/index.ts';
import { revalue } from '../src/f1/plan/planner.ts';
import { seededRandom } from '../src/math/random.ts';
import { mean } from '../src/math/statistics.ts';
import { affordableTeams, exactPlan, problemFor } from '../test/support/f1-exact.ts';
import { recordedF1 } from '../test/support/f1-recorded.ts';

const TEAM = { drivers: [121, 11031, 114, 129, 131], constructors: [27, 29], freeTransfers: 2, bank: 5 };
const RUNS = 5;
/** 2,772 teams before the budget, which is few enough to try every step between any two. */
const SMALL_MARKET = { driver: 11, constructor: 4 };
const ROUNDS = range(1, 10).map((index) => 2 * index);

const archive = await recordedF1();
const now = snapshotAt(archive, Date.parse('2026-06-03T12:00:00Z'));
for (const [horizon, effort] of [
  [5, 'normal'],
  [5, 'low'],
  [8, 'normal'],
] as const) {
  const expected = forecast(now, { horizon });
  const times = range(1, RUNS).map(() => cpuSeconds(() => planRaces(now, expected, TEAM, { effort })));
  const median = times.toSorted((one, other) => one - other)[Math.floor(RUNS / 2)];
  console.log(
    `${horizon} races, ${effort} effort: first ${times[0].toFixed(2)} s of CPU, median ${median.toFixed(2)} s`,
  );
}

const cases = archive.races
  .filter(({ season, round }) => season === 2025 && ROUNDS.includes(round))
  .map(({ round, lockAt }) => {
    const snapshot = snapshotAt(archive, lockAt);
    const [small, team] = smallCase(forecast(snapshot, { weekends: 1000 }), round);
    const problem = problemFor(snapshot, small, team);
    const [normal, low] = (['normal', 'low'] as const).map((effort) => {
      const planning = planRaces(snapshot, small, team, { effort });
      // Low effort values its plans on fewer weekends than the optimum is valued on.
      const plan = revalue(snapshot, small, planning.plans[0], planning, { effort: 'normal' });
      return exactPlan(problem, planning).expectedPoints - plan.expectedPoints;
    });
    return { normal, low, teams: affordableTeams(problem).length };
  });
console.log(`${cases.length} small markets, with ${mean(cases.map(({ teams }) => teams)).toFixed(0)} affordable teams`);
for (const effort of ['normal', 'low'] as const) {
  const gaps = cases.map((found) => found[effort]);
  const optimal = gaps.filter((gap) => gap < 0.005).length;
  console.log(
    `  ${effort} effort: ${optimal} optimal; short by ${mean(gaps).toFixed(2)} points on average, ${Math.max(...gaps).toFixed(2)} at worst`,
  );
}

function cpuSeconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Assets drawn at random, and a team of the first of them with a bank of up to 15 million. */
function smallCase(whole: Forecast, seed: number): [Forecast, Team] {
  const random = seededRandom(seed);
  const [drivers, constructors] = (['driver', 'constructor'] as const).map((kind) =>
    whole.assets
      .filter(({ asset }) => asset.kind === kind && asset.active)
      .map((entry) => ({ entry, place: random() }))
      .sort((one, other) => one.place - other.place)
      .slice(0, SMALL_MARKET[kind])
      .map(({ entry }) => entry),
  );
  const idsOf = (entries: typeof drivers, count: number): number[] =>
    entries.slice(0, count).map(({ asset }) => asset.id);
  const bank = Math.floor(150 * random());
  const team = { drivers: idsOf(drivers, 5), constructors: idsOf(constructors, 2), freeTransfers: 2, bank };
  return [{ ...whole, assets: [...drivers, ...constructors] }, team];
}
