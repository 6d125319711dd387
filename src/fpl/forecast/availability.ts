import type { Fixture, Player, Snapshot } from '../data/snapshot.ts';
import { absencesOf, chanceDespite } from './absences.ts';
import { flagAtFaceValue } from './news.ts';

export { returnDate } from './news.ts';

/** The chance that a player can be picked for a match: the game's flag at face value, and his announced absences. */
export function availability(player: Player, fixture: Fixture, snapshot: Snapshot): number {
  const flag = isFlagExplained(player, snapshot) ? 1 : flagAtFaceValue(player, fixture, snapshot);
  return flag * announcedAvailability(player, fixture, snapshot);
}

/** The chance that no tournament, loan or ban for yellow cards keeps him out of a match. */
export function announcedAvailability(player: Player, fixture: Fixture, snapshot: Snapshot): number {
  return chanceDespite(absencesOf(player, snapshot), fixture);
}

/** His flag is about an announced absence, whose end is known, so it is no sign of injury. */
export function isFlagExplained(player: Player, snapshot: Snapshot): boolean {
  return player.status !== 'a' && absencesOf(player, snapshot).some(({ explainsFlag }) => explainsFlag);
}
