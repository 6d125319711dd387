import { groupBy } from '../../../collections.ts';
import type { Player, Snapshot } from '../../data/snapshot.ts';
import type { ByPosition } from '../../rules/types.ts';
import { type ClubRating, type Ratings, rateClubs } from './club-ratings.ts';
import { normsOf, type PlayerRecord, recordOf, type Stats, tallyOf } from './record.ts';
import { type Role, roleOf } from './role.ts';
import { type Standing, standingsAt } from './standing.ts';

/** A snapshot's history, boiled down to what the model uses. Fitting and forecasting both start from this. */
export interface Evidence {
  readonly snapshot: Snapshot;
  readonly level: Ratings['level'];
  /** Whether the snapshot has team news at all. The oldest seasons do not. */
  readonly hasNews: boolean;
  readonly norms: ByPosition<Stats>;
  /** By club id. */
  readonly squads: ReadonlyMap<number, Squad>;
}

export interface Squad {
  readonly clubId: number;
  readonly rating: ClubRating;
  readonly members: readonly Member[];
  /** For each member. */
  readonly standings: readonly Standing[];
}

export interface Member {
  readonly player: Player;
  readonly role: Role;
  readonly record: PlayerRecord;
}

/** Older seasons add nothing, and leaving them out gives the same forecast however many are stored. */
const EARLIER_SEASONS = 2;

export function gatherEvidence(snapshot: Snapshot, fittedNorms?: ByPosition<Stats>): Evidence {
  const earliest = String(Number.parseInt(snapshot.season, 10) - EARLIER_SEASONS);
  const history = snapshot.history.filter((row) => row.season >= earliest);
  const results = snapshot.results.filter((result) => result.season >= earliest);
  const ratings = rateClubs(snapshot.season, results, history);
  const rowsByCode = groupBy(history, (row) => row.playerCode);
  const tallies = snapshot.players.map((player) => {
    const rows = rowsByCode.get(player.code) ?? [];
    return { player, rows, position: player.position, tally: tallyOf(rows, snapshot.season, ratings) };
  });
  const norms = normsOf(tallies, fittedNorms);
  const byClub = groupBy(tallies, ({ player }) => player.clubId);
  const standingsIn = standingsAt(snapshot);
  const squads = snapshot.clubs.map(({ id, code }): [number, Squad] => {
    const members = (byClub.get(id) ?? []).map(({ player, rows, tally }) => ({
      player,
      role: roleOf(player, code, rows, snapshot),
      record: recordOf(tally, norms[player.position]),
    }));
    return [id, { clubId: id, rating: ratings.club(code), members, standings: standingsIn(members) }];
  });
  return { snapshot, level: ratings.level, hasNews: snapshot.capturedAt !== null, norms, squads: new Map(squads) };
}
