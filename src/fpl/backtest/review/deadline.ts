import { indexBy } from '../../../collections.ts';
import { type Archive, NO_NEWS, opensAt, seasonHistory, snapshotAt } from '../../data/archive.ts';
import type { Gameweek, Player, Snapshot } from '../../data/snapshot.ts';

/**
 * What was known at a past deadline of the present season; undefined if nothing stored goes back that far.
 *
 * Without a capture from then, the list of players comes from matches, and so lacks those who had yet to be in one. The
 * manager's own were plainly in the game, and so were the players of a club that has none listed. They are added with no
 * news.
 * @param held Those whom he held before or after the deadline.
 */
export function snapshotAtDeadline(
  archive: Archive,
  now: Snapshot,
  { id: gameweek, deadline }: Gameweek,
  held: readonly number[],
): Snapshot | undefined {
  if (!archive.seasons.some((each) => each.season === now.season && opensAt(each) <= deadline)) return undefined;
  const snapshot = snapshotAt(archive, deadline);
  const listed = indexBy(snapshot.players, ({ id }) => id);
  const clubs = new Set(snapshot.players.map(({ clubId }) => clubId));
  const unlisted = now.players.filter(({ id, clubId }) => !listed.has(id) && (held.includes(id) || !clubs.has(clubId)));
  const added = unlisted.map(({ id, code, name, fullName, position, startPrice, ...today }): Player => {
    const row = seasonHistory(now).find((each) => each.playerId === id && each.gameweek >= gameweek);
    const clubId = now.clubs.find((club) => club.code === row?.clubCode)?.id ?? today.clubId;
    return { id, code, name, fullName, position, startPrice, clubId, price: startPrice ?? today.price, ...NO_NEWS };
  });
  return added.length === 0 ? snapshot : { ...snapshot, players: [...snapshot.players, ...added] };
}
