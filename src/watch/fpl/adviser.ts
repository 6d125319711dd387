import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import { compareIdeas } from '../../fpl/advice/advise-team.ts';
import { MOST_NAMED } from '../../fpl/advice/describe-move.ts';
import type { SummarisedAdvice, Tried } from '../../fpl/advice/types.ts';
import { KNOWN_AFTER_KICKOFF } from '../../fpl/data/archive.ts';
import type { Snapshot } from '../../fpl/data/snapshot.ts';
import { forecast } from '../../fpl/forecast/index.ts';
import { horizonFor, type Team } from '../../fpl/team/types.ts';
import { type Advised, type Adviser, isSameMove, type Lead, type NotedMove } from '../alerts/advice.ts';
import type { WatchOptions } from '../types.ts';

/** About what a free transfer is worth. */
const DEFAULT_THRESHOLD = 2;

export function fplAdviser(snapshot: Snapshot, team: Team, options: WatchOptions): Adviser {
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
    position: [season, nextGameweek, team.squad.map(({ id }) => id).sort(), team.activeChip],
    inputs: [team.bank, team.freeTransfers, listings, fixtures, horizon, seed],
    isInPlay: lastWeek.some(({ kickoff }) => kickoff !== null && asOf < kickoff + KNOWN_AFTER_KICKOFF),
    threshold,
    advise: (earlier) => advise(snapshot, team, earlier, options),
  };
}

function advise(snapshot: Snapshot, team: Team, earlier: NotedMove | undefined, options: WatchOptions): Advised {
  const { seed } = options;
  const expected = forecast(snapshot, { seed, horizon: horizonFor(team, options.horizon) });
  const isTried = earlier !== undefined && earlier.out.length > 0;
  const ideas = isTried ? [earlier.out.map((out, index) => ({ out, in: earlier.in[index] }))] : [];
  const { advice, ideas: tried } = compareIdeas(snapshot, expected, team, ideas, { seed });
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
