import { round } from '../../../math/statistics.ts';
import type { Archive } from '../../data/archive.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import { forecast } from '../../forecast/index.ts';
import type { Forecast } from '../../forecast/types.ts';
import { noChipsIn, withConstraints } from '../../plan/constraints.ts';
import type { ChipFit } from '../../plan/kept-chips.ts';
import { teamProblem } from '../../plan/problem.ts';
import { searchPlans } from '../../plan/search/index.ts';
import type { Plan, Problem } from '../../plan/types.ts';
import { isUnlimited } from '../../rules/transfers.ts';
import type { Chip, Season } from '../../rules/types.ts';
import { type PastWeek, pastWeeks } from './past.ts';
import { newSeason, playWeek } from './play.ts';

const ITERATIONS = 100_000;

/** Replays these seasons without chips, and notes at each deadline what playing each chip at once would have added. */
export function fitChips(
  archive: Archive,
  seasons: readonly Season[],
  forecastOf: (snapshot: Snapshot) => Forecast = (snapshot) => forecast(snapshot, { simulations: 1 }),
): ChipFit {
  return { seasons, weeks: seasons.flatMap((season) => gainsMet(pastWeeks(archive, season), forecastOf)) };
}

function gainsMet(past: readonly PastWeek[], forecastOf: (snapshot: Snapshot) => Forecast): ChipFit['weeks'] {
  const best = (problem: Problem): Plan => searchPlans(problem, { iterations: ITERATIONS })[0];
  const samples: ChipFit['weeks'][number][] = [];
  let soFar = newSeason(past[0].snapshot.rules);
  for (const week of past) {
    soFar = playWeek(soFar, week, (team) => {
      const { gameweek, snapshot } = week;
      const open = teamProblem(snapshot, forecastOf(snapshot), team);
      const problem = withConstraints(open, [noChipsIn(open.gameweeks)]);
      const plan = best(problem);
      const gain = (chip: Chip): number => {
        const chips = [{ chip, firstGameweek: gameweek, lastGameweek: gameweek }];
        const played = best({ ...problem, team: { ...team, chips }, forcedChips: { [gameweek]: chip } });
        return round(played.objective - plan.objective, 1);
      };
      const [moves] = plan.weeks;
      const unlimited = isUnlimited({ ...moves, transfers: 0, first: team.beforeFirstDeadline }, snapshot.rules);
      // A week of unlimited transfers, or one that was called off, is not one that a later season can expect.
      if (!unlimited && moves.expectedPoints > 0) {
        samples.push({ gameweek, wc: gain('wc'), fh: gain('fh'), bb: gain('bb'), tc: gain('tc') });
      }
      return moves;
    });
  }
  return samples;
}
