// Whole seasons on the planner's advice: `npx tsx bench/fpl-replay.ts [SEASON…]`.
// Each total is that of `pitchwall fpl replay --season S --seed N`. The seeds share each deadline's forecast.

import { range } from '../src/collections.ts';
import { planWeek } from '../src/fpl/advice/planning.ts';
import { REPLAY_ITERATIONS } from '../src/fpl/backtest/replay/index.ts';
import { pastWeeks } from '../src/fpl/backtest/replay/past.ts';
import { newSeason, playWeek } from '../src/fpl/backtest/replay/play.ts';
import { readArchive } from '../src/fpl/data/feeds/folder.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import { mean, sumBy } from '../src/math/statistics.ts';
import { recorded } from '../test/support/recorded.ts';

const SEEDS = range(1, 5);

const archive = await readArchive(recorded('fpl'));
for (const season of process.argv.length > 2 ? process.argv.slice(2) : ['2023-24', '2024-25']) {
  const past = pastWeeks(archive, season);
  let seasons = SEEDS.map(() => newSeason(past[0].snapshot.rules));
  for (const week of past) {
    const expected = forecast(week.snapshot, { simulations: 1 });
    seasons = seasons.map((soFar, index) =>
      playWeek(soFar, week, (team) =>
        planWeek(week.snapshot, expected, team, { seed: SEEDS[index], iterations: REPLAY_ITERATIONS }),
      ),
    );
  }
  const rows = seasons.map(({ total, weeks }, index) => ({
    seed: SEEDS[index],
    total,
    hits: sumBy(weeks, ({ hits }) => hits),
    chips: weeks.flatMap(({ chip, gameweek }) => (chip ? `${chip} ${gameweek}` : [])).join(', '),
  }));
  console.log(`${season}: a mean of ${mean(rows.map(({ total }) => total)).toFixed(0)}`);
  console.table(rows);
}
