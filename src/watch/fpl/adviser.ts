import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import { compareIdeas } from '../../fpl/advice/advise-team.ts';
import { MOST_NAMED } from '../../fpl/advice/describe-move.ts';
import type { SummarisedAdvice, Tried } from '../../fpl/advice/types.ts';
import { KNOWN_AFTER_KICKOFF } from '../../fpl/data/archive.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import type { Team } from '../../fpl/team/types.ts';
import { type Advised, type Adviser, isSameMove, type Lead, type NotedMove } from '../alerts/advice.ts';
import type { WatchOptions } from '../types.ts';
import { type DashboardSettings, planningOf } from './planning.ts';

/** About what a free transfer is worth. */
const DEFAULT_THRESHOLD = 2;

export function fplAdviser(
  snapshot: Snapshot,
  team: Team,
  settings: DashboardSettings,
  options: WatchOptions,
): Adviser {
  const { season, nextGameweek, asOf, players, fixtures } = snapshot;
  const { horizon, seed, threshold = DEFAULT_THRESHOLD } = options;
  const listings = players.map((each) => [
    each.id,
    each.clubId,
    each.price,
    each.status,
    each.chanceOfPlaying,
    each.news,
  ]);
  const lastWeek = fixtures.filter(({ gameweek, finished }) => gameweek === (nextGameweek ?? 0) - 1 && !finished);
  return {
    game: 'fpl',
    // Whoever changes a setting sees the new advice on the page, and needs no alert.
    position: [season, nextGameweek, team.squad.map(({ id }) => id).sort(), team.activeChip, settings],
    inputs: [team.bank, team.freeTransfers, listings, fixtures, horizon, seed],
    isInPlay: lastWeek.some(({ kickoff }) => kickoff !== null && asOf < kickoff + KNOWN_AFTER_KICKOFF),
    threshold,
    advise(earlier) {
      const adviceWith = (used: DashboardSettings): Advised => advise(snapshot, team, used, earlier, options);
      try {
        return adviceWith(settings);
      } catch (error) {
        // A forgotten lock, or projections that have run out, must not cost him the news of an injury.
        if (!(error instanceof InputError)) throw error;
        const plain = adviceWith({});
        return { ...plain, details: [...plain.details, `This leaves out the dashboard's settings. ${error.message}`] };
      }
    },
  };
}

function advise(
  snapshot: Snapshot,
  team: Team,
  settings: DashboardSettings,
  earlier: NotedMove | undefined,
  watch: WatchOptions,
): Advised {
  const { forecast, options } = planningOf(snapshot, team, settings, watch);
  const isTried = earlier !== undefined && earlier.out.length > 0;
  const ideas = isTried ? [earlier.out.map((out, index) => ({ out, in: earlier.in[index] }))] : [];
  const { advice, ideas: tried } = compareIdeas(snapshot, forecast, team, ideas, options);
  const { summary, plans } = advice;
  const [week, next] = plans[0].weeks;
  const { headline, transfers, captain, vice } = summary.decision;
  const sold = transfers.flatMap(({ out }) => out?.name ?? []);
  // The headline names only the first few.
  const isLong = transfers.length > MOST_NAMED;
  return {
    move: { headline, chip: week.chip, in: week.in, out: week.out },
    nextBuys: next && next.chip === null ? next.in : [],
    ...(earlier ? leadOver(advice, earlier, tried[0]) : { lead: 0 }),
    summary,
    details: [
      isLong && sold.length > 0 && `Out: ${listed(sold)}.`,
      isLong && `In: ${listed(transfers.map((transfer) => transfer.in.name))}.`,
      `Captain: ${captain.name}, vice: ${vice.name}.`,
      settings.projections && `With your projections, ${settings.projections.name}.`,
    ],
  };
}

/** A listed plan is preferred to the tried one, which is free to play another chip than the earlier move did. */
function leadOver(advice: SummarisedAdvice, earlier: NotedMove, tried: Tried | InputError | undefined): Lead {
  const { plans, comparisons } = advice;
  const rank = plans.findIndex(({ weeks: [week] }) => isSameMove(week, earlier));
  if (rank >= 0) return { lead: comparisons[rank].behind };
  if (tried instanceof InputError) return { lead: null };
  if (tried) return { lead: tried.behind, isLowerBound: tried.move.chip !== earlier.chip };
  const [{ overRolling, overWaiting }] = comparisons;
  // A chip with no transfer is no better than the best plan that makes none.
  return earlier.chip ? { lead: overWaiting?.rating ?? 0, isLowerBound: true } : { lead: overRolling?.rating ?? 0 };
}
