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
      return { season, evidence: gatherEvidence(id % 4 === 0 ? withoutPastFlags(snapshot) : snapshot), matches: ahead };
    });
  });
}

/** A new store has today's news but none from before. Some deadlines are learned that way, so that both are familiar. */
function withoutPastFlags(snapshot: Snapshot): Snapshot {
  return { ...snapshot, history: snapshot.history.map(unflagged) };
}

const unflaggedRows = new WeakMap<PlayerFixture, PlayerFixture>();

function unflagged(row: PlayerFixture): PlayerFixture {
  if (row.flag === null) return row;
  const copy = unflaggedRows.get(row) ?? { ...row, flag: null };
  unflaggedRows.set(row, copy);
  return copy;
}

/** How much a deadline counts in a fit: each season a share of the one after, since the game and the football change. */
export function recency({ season }: Deadline, deadlines: readonly Deadline[], share: number): number {
  return share ** (Number.parseInt(deadlines[deadlines.length - 1].season, 10) - Number.parseInt(season, 10));
}
