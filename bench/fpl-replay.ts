// Whole seasons on the planner's advice: `npx tsx bench/fpl-replay.ts [SEASON…] [--starts N] [--against CHECKOUT]`.
// Start 1 is `pitchwall fpl replay --season S`, and start N is a manager who joins in gameweek N. With another checkout,
// its planner plays the same starts on the same forecasts.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { range } from '../src/collections.ts';
import { planWeek } from '../src/fpl/advice/planning.ts';
import { REPLAY_ITERATIONS } from '../src/fpl/backtest/replay/index.ts';
import { type PastWeek, pastWeeks } from '../src/fpl/backtest/replay/past.ts';
import { newSeason, playWeek } from '../src/fpl/backtest/replay/play.ts';
import { readArchive } from '../src/fpl/data/feeds/folder.ts';
import { forecast } from '../src/fpl/forecast/index.ts';
import type { Forecast } from '../src/fpl/forecast/types.ts';
import { mean } from '../src/math/statistics.ts';
import { recorded } from '../test/support/recorded.ts';
import { standardError } from './standard-error.ts';

/** Where `planWeek` is in a checkout, and where it was in the first release. */
const PLANNER_PATHS = ['src/fpl/advice/planning.ts', 'src/fpl/planning.ts'];

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { starts: { type: 'string', default: '4' }, against: { type: 'string' } },
});
const rival = flags.against === undefined ? undefined : await plannerIn(flags.against);
const archive = await readArchive(recorded('fpl'));
const seasons = (positionals.length > 0 ? positionals : ['2023-24', '2024-25']).map((season) => ({
  season,
  past: pastWeeks(archive, season),
  leads: [] as number[],
}));
const forecasts = new Map<PastWeek, Forecast>();
for (const start of range(1, Number(flags.starts))) {
  for (const { season, past, leads } of seasons) {
    const weeks = past.slice(start - 1);
    const [own, other] = [totalOf(planWeek, weeks), rival && totalOf(rival, weeks)];
    console.log(`${season} from GW${start}: ${own}${other === undefined ? '' : ` against ${other}`}`);
    if (other !== undefined) leads.push(own - other);
  }
}
for (const { season, leads } of [...seasons, { season: 'All', leads: seasons.flatMap(({ leads }) => leads) }]) {
  if (leads.length < 2) continue;
  console.log(`${season}: a mean lead of ${mean(leads).toFixed(0)} ± ${standardError(leads).toFixed(0)}`);
}

function totalOf(planner: typeof planWeek, weeks: readonly PastWeek[]): number {
  let season = newSeason(weeks[0].snapshot.rules);
  for (const week of weeks) {
    const expected = forecasts.get(week) ?? forecast(week.snapshot, { simulations: 1 });
    forecasts.set(week, expected);
    season = playWeek(season, week, (team) =>
      planner(week.snapshot, expected, team, { iterations: REPLAY_ITERATIONS }),
    );
  }
  return season.total;
}

async function plannerIn(checkout: string): Promise<typeof planWeek> {
  const path = PLANNER_PATHS.map((each) => resolve(checkout, each)).find(existsSync);
  if (!path) throw new Error(`${checkout} is not a checkout of Pitchwall`);
  return (await import(path)).planWeek;
}
