import { InputError } from '../../errors.ts';
import { DAY } from '../../time.ts';
import { findPlayer } from '../data/find.ts';
import type { Fixture, Snapshot } from '../data/snapshot.ts';

/** What the user expects of a player, in place of the model and the game's flag. */
export interface MinutesOverride {
  /** An id or a name. */
  readonly player: number | string;
  /** In each match, 0 to 90. */
  readonly minutes: number;
  /** All by default. */
  readonly gameweeks?: readonly number[];
}

/** Where the user expects a postponed match to be played. */
export interface Placement {
  readonly fixtureId: number;
  readonly gameweek: number;
}

/** A function that gives the stated minutes of a player in a match. Of two that apply, the later holds. */
export function statedMinutes(
  snapshot: Snapshot,
  overrides: readonly MinutesOverride[],
): (playerId: number, fixture: Fixture) => number | undefined {
  const stated = overrides.map(({ player, minutes, gameweeks }) => {
    if (!(minutes >= 0 && minutes <= 90))
      throw new InputError('minutes', `${minutes} for ${player} is out of range`, 'Give 0 to 90.');
    return { id: findPlayer(snapshot, player, 'minutes').id, minutes, gameweeks };
  });
  return (playerId, { gameweek }) =>
    stated.findLast(({ id, gameweeks }) => id === playerId && (gameweeks?.includes(gameweek ?? 0) ?? true))?.minutes;
}

/** A rearranged match is usually played in the midweek after a gameweek's deadline. */
const MIDWEEK = 4 * DAY;

/** The snapshot with these unplayed matches moved to these gameweeks. */
export function placeFixtures(snapshot: Snapshot, placements: readonly Placement[]): Snapshot {
  const moved = new Map(placements.map((placement) => [placement.fixtureId, place(snapshot, placement)]));
  return { ...snapshot, fixtures: snapshot.fixtures.map((fixture) => moved.get(fixture.id) ?? fixture) };
}

function place({ fixtures, gameweeks, nextGameweek }: Snapshot, { fixtureId, gameweek }: Placement): Fixture {
  const fixture = fixtures.find(({ id }) => id === fixtureId);
  if (!fixture || fixture.finished) {
    const fix = 'Run "pitchwall fpl fixtures" for postponed matches.';
    throw new InputError('place', `fixture ${fixtureId} is not waiting to be played`, fix);
  }
  const week = gameweeks.find(({ id }) => id === gameweek && id >= (nextGameweek ?? Infinity));
  if (!week) {
    const fix = `Give one from ${nextGameweek} to ${gameweeks.at(-1)?.id}.`;
    throw new InputError('place', `gameweek ${gameweek} is not still to come`, fix);
  }
  return { ...fixture, gameweek, kickoff: week.deadline + MIDWEEK };
}
