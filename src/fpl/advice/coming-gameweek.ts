import { PitchwallError } from '../../errors.ts';
import type { Gameweek, Snapshot } from '../data/snapshot.ts';

/** @throws {PitchwallError} once the season's last deadline has passed. */
export function comingGameweek({ gameweeks, nextGameweek, season }: Snapshot): Gameweek {
  const gameweek = gameweeks.find(({ id }) => id === nextGameweek);
  if (gameweek) return gameweek;
  throw new PitchwallError(
    `The ${season} season has no deadline left. Look back with \`now\` and a date in it, or pick a first squad when the new game opens in July.`,
  );
}
