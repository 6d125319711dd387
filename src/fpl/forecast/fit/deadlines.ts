import { indexBy } from '../../../collections.ts';
import { type Archive, snapshotAt } from '../../data/archive.ts';
import type { Fixture, PlayerFixture, Result, Snapshot } from '../../data/snapshot.ts';
import type { Season } from '../../rules/types.ts';
import { type Evidence, gatherEvidence } from '../match/evidence.ts';

/** A past deadline: what was known then, and how the matches that were on the calendar turned out. */
export interface Deadline {
  readonly season: Season;
  readonly evidence: Evidence;
  readonly matches: readonly PlayedMatch[];
}

export interface PlayedMatch {
  readonly fixture: Fixture;
  readonly weeksAhead: number;
  readonly result: Result;
  /** By player id. */
  readonly rows: ReadonlyMap<number, PlayerFixture>;
}

/** Plans look up to twelve gameweeks ahead, of which the next is 0. */
const FURTHEST_WEEK = 11;

/** Every deadline of the archive whose gameweek has been played. */
export function pastDeadlines(archive: Archive): Deadline[] {
  return archive.seasons.flatMap(({ season, gameweeks, matches }) => {
    const played = new Map(
      matches.map(({ result, rows }) => [result.fixtureId, { result, rows: indexBy(rows, (row) => row.playerId) }]),
    );
    const held = gameweeks.filter(({ id }) => matches.some(({ result }) => result.gameweek === id));
    return held.map(({ id, deadline }) => {
      const snapshot = snapshotAt(archive, deadline);
      const ahead = snapshot.fixtures.flatMap((fixture) => {
        const match = played.get(fixture.id);
        const weeksAhead = (fixture.gameweek ?? 0) - id;
        const asPlanned = match && match.result.gameweek === fixture.gameweek && !fixture.finished;
        return asPlanned && weeksAhead >= 0 && weeksAhead <= FURTHEST_WEEK ? [{ fixture, weeksAhead, ...match }] : [];
      });
      return { season, evidence: gatherEvidence(id % 7 === 0 ? withoutTransfers(snapshot) : snapshot), matches: ahead };
    });
  });
}

/** Early in the week the crowd's transfers are not read. Some deadlines are learned that way, so that both are familiar. */
function withoutTransfers(snapshot: Snapshot): Snapshot {
  return { ...snapshot, players: snapshot.players.map(({ transfersIn, transfersOut, ...player }) => player) };
}

/** How much a deadline counts in a fit: each season a share of the one after, since the game and the football change. */
export function recency({ season }: Deadline, deadlines: readonly Deadline[], share: number): number {
  return share ** (Number.parseInt(deadlines[deadlines.length - 1].season, 10) - Number.parseInt(season, 10));
}
