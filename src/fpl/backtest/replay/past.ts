import { groupBy, indexBy, lookUp } from '../../../collections.ts';
import { InputError, PitchwallError } from '../../../errors.ts';
import { sumBy } from '../../../math/statistics.ts';
import { type Archive, resultKnownAt, type SeasonArchive, snapshotAt } from '../../data/archive.ts';
import { archiveSeenIn } from '../../data/period.ts';
import type { Gameweek, Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import type { Outcome } from '../../rules/lineup.ts';
import type { Position, Season } from '../../rules/types.ts';

/** A past gameweek: what was known at its deadline, and what each player then did. */
export interface PastWeek {
  readonly gameweek: number;
  readonly snapshot: Snapshot;
  readonly outcomeOf: (id: number) => Outcome;
}

/** A season's gameweeks from its first, as far as they had been played out by `until`. */
export function pastWeeks(archive: Archive, season: Season, until: number = Infinity): PastWeek[] {
  const stored = archive.seasons.find((each) => each.season === season);
  if (!stored)
    throw new InputError('season', `no ${season} season is stored`, 'Run "pitchwall fpl import DIR", or give another.');
  const seen = archiveSeenIn(archive, season);
  const gameweeks = playedGameweeks(stored, until);
  if (gameweeks.length === 0) {
    throw new PitchwallError(`No gameweek of ${season} has been played and stored. Give an earlier \`season\`.`);
  }
  const people = indexBy(stored.people, ({ id }) => id);
  const listed = new Map<number, Player>();
  return gameweeks.map(({ id: gameweek, deadline }) => {
    const snapshot = snapshotAt(seen, deadline);
    // A player who drops off the game's list may still be held, and sells at his last price.
    for (const [id, player] of listed) listed.set(id, { ...player, status: 'u', chanceOfPlaying: 0 });
    for (const player of snapshot.players) listed.set(player.id, player);
    const matches = stored.matches.filter(({ result }) => result.gameweek === gameweek);
    const allRows = matches.flatMap((match) => match.rows);
    const rows = groupBy(allRows, ({ playerId }) => playerId);
    const outcomeOf = (id: number): Outcome => outcomeIn(rows.get(id) ?? [], lookUp(people, id).position);
    return { gameweek, snapshot: { ...snapshot, players: [...listed.values()] }, outcomeOf };
  });
}

/** What a player did in these matches. */
export function outcomeIn(rows: readonly PlayerFixture[], position: Position): Outcome {
  const played = rows.some((row) => row.minutes + row.yellowCards + row.redCards > 0);
  return { position, points: sumBy(rows, ({ points }) => points), played };
}

/** Up to the first that lacks a match's rows. One whose every match was postponed counts, as it did in the game. */
function playedGameweeks(season: SeasonArchive, until: number): readonly Gameweek[] {
  const known = season.matches.filter(({ result }) => resultKnownAt(result) <= until);
  const latest = Math.max(0, ...known.map(({ result }) => result.gameweek));
  const withRows = new Set(known.filter(({ rows }) => rows.length > 0).map(({ result }) => result.fixtureId));
  const unfinished = season.gameweeks.findIndex(
    ({ id }) => id > latest || season.pairings.some((match) => match.gameweek === id && !withRows.has(match.id)),
  );
  return unfinished < 0 ? season.gameweeks : season.gameweeks.slice(0, unfinished);
}
