import { InputError } from '../errors.ts';
import type { Race } from '../f1/data/archive.ts';
import type { Snapshot as F1Snapshot } from '../f1/data/snapshot.ts';
import type { Snapshot as FplSnapshot } from '../fpl/data/snapshot.ts';
import { HOUR, type Instant } from '../time.ts';

export type Game = 'fpl' | 'f1';

export interface Deadline {
  /** Stays the same when the deadline moves. */
  readonly id: string;
  readonly game: Game;
  /** `Gameweek 15`, or `Monaco Grand Prix`. */
  readonly occasion: string;
  readonly at: Instant;
}

export const GAME_NAMES: Readonly<Record<Game, string>> = { fpl: 'FPL', f1: 'F1' };

const DEFAULT_REMINDERS = [24, 2];
const MOST_HOURS = 168;

/** The season's deadlines that are still to come. */
export function fplDeadlines({ season, gameweeks, asOf }: FplSnapshot): Deadline[] {
  return gameweeks
    .filter(({ deadline }) => deadline >= asOf)
    .map(({ id, deadline }) => ({
      id: `fpl-${season}-gw${id}`,
      game: 'fpl',
      occasion: `Gameweek ${id}`,
      at: deadline,
    }));
}

/** When teams lock for each of the season's races that are still to come or, in the winter, for next season's. */
export function f1Deadlines({ upcoming, races, nextSeason = [] }: F1Snapshot): Deadline[] {
  const calendar = [...races, ...nextSeason];
  return [...upcoming, ...nextSeason].map((race) => ({
    id: raceId(race, calendar),
    game: 'f1',
    occasion: race.name,
    at: race.lockAt,
  }));
}

/** By circuit, since a cancelled race renumbers the rounds after it. */
export function raceId({ season, round, circuitId }: Race, races: readonly Race[]): string {
  const visits = races.filter((race) => race.season === season && race.circuitId === circuitId && race.round <= round);
  return `f1-${season}-${circuitId}${visits.length > 1 ? `-${visits.length}` : ''}`;
}

/** How long before a deadline each reminder is due, the earliest first. */
export function leadTimes(hours: readonly number[] = DEFAULT_REMINDERS): number[] {
  if (!Array.isArray(hours) || !hours.every((each) => each > 0 && each <= MOST_HOURS)) {
    throw new InputError('remind', `each must be over 0 and at most ${MOST_HOURS} hours`, 'The default is 24 and 2.');
  }
  return [...new Set(hours)].sort((one, other) => other - one).map((each) => Math.round(each * HOUR));
}
