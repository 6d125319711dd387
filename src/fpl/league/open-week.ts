/**
 * A gameweek whose official scores cannot be relied on yet. A manager's record lags the matches by hours and has no
 * automatic substitutions until the gameweek closes, so until then he is scored from his picks.
 */
import { groupBy, indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { HOUR, type Instant } from '../../time.ts';
import type { EntryWeek } from '../data/entry.ts';
import { hasPlayed } from '../data/match-day.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Matches } from '../forecast/match/matches.ts';
import { drawOutcomes, type Outcomes, type SoFar, scoreSoFar } from '../live/outcomes.ts';
import type { Picks } from '../rules/types.ts';

export type OpenWeek = EntryWeek & { readonly picks: Picks };

export interface LiveScore {
  /** From the matches that are over, after hits. */
  readonly points: number;
  /** How many of the players who count have a match left. */
  readonly toPlay: number;
}

/** A gameweek closes on the morning after its last match, which may have begun at noon. */
const CLOSED_AFTER_KICKOFF = 24 * HOUR;

/** Whether a gameweek has yet to close, or had yet to when a manager's record was fetched. */
export function isOpen(gameweek: number, snapshot: Snapshot, fetchedAt: Instant = Infinity): boolean {
  return snapshot.fixtures
    .filter((fixture) => fixture.gameweek === gameweek)
    .some(
      ({ finished, provisional, kickoff }) =>
        !finished || provisional || fetchedAt < (kickoff ?? 0) + CLOSED_AFTER_KICKOFF,
    );
}

/** What each player has done in the gameweek's matches that are over. */
function outcomesSoFar(snapshot: Snapshot, gameweek: number): SoFar {
  const players = indexBy(snapshot.players, ({ id }) => id);
  const rows = snapshot.history.filter((row) => row.gameweek === gameweek && row.season === snapshot.season);
  const rowsOf = groupBy(rows, (row) => row.playerId);
  const left = snapshot.fixtures.filter((fixture) => fixture.gameweek === gameweek && !fixture.finished);
  const clubsToPlay = new Set(left.flatMap(({ homeClubId, awayClubId }) => [homeClubId, awayClubId]));
  return (id) => {
    const { position, clubId } = lookUp(players, id);
    const own = rowsOf.get(id) ?? [];
    return {
      position,
      points: sumBy(own, ({ points }) => points),
      played: own.some(hasPlayed),
      toPlay: clubsToPlay.has(clubId),
    };
  };
}

export function liveScore({ gameweek, picks, chip, hitPoints }: OpenWeek, snapshot: Snapshot): LiveScore {
  const { points, toPlay } = scoreSoFar(picks, chip, outcomesSoFar(snapshot, gameweek), snapshot.rules);
  return { points: points - hitPoints, toPlay };
}

/** Matches that are over count as they went, and the rest are simulated. */
export function drawGameweek(
  snapshot: Snapshot,
  matches: Pick<Matches, 'simulate'>,
  gameweek: number,
  count: number,
): Outcomes {
  const simulated = snapshot.fixtures
    .filter((fixture) => fixture.gameweek === gameweek && !fixture.finished)
    .map((fixture) => matches.simulate(fixture, count));
  return drawOutcomes(outcomesSoFar(snapshot, gameweek), simulated, count, snapshot.rules);
}
