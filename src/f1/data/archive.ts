import { DAY, HOUR, type Instant } from '../../time.ts';
import type { AssetKind, Components, Outcome, Placing, Session } from '../rules/types.ts';

/** Rounds are Ergast's, which the game's own numbers need not equal. */
export interface RoundKey {
  readonly season: number;
  readonly round: number;
}

export interface Race extends RoundKey {
  readonly name: string;
  readonly circuitId: string;
  /** When teams lock: the start of the first session that scores. */
  readonly lockAt: Instant;
  readonly qualifyingAt: Instant;
  readonly sprintAt?: Instant;
  readonly raceAt: Instant;
}

/** Something about a round, with the moment from which a manager could know it. */
export interface Fact extends RoundKey {
  readonly knownAt: Instant;
}

/** A driver or constructor as Ergast names it. */
export interface Entrant {
  readonly kind: AssetKind;
  readonly ergastId: string;
  readonly name: string;
  readonly code?: string;
}

export interface SessionResult extends Fact {
  readonly session: Session;
  readonly placings: readonly Placing[];
}

/** F1DB's account of a session, which knows the disqualifications and starting slots that Ergast blurs. */
export interface Classification extends Fact {
  readonly session: Session;
  readonly lines: readonly { driverId: string; outcome: Outcome; position?: number; slot?: number }[];
}

/** A driver at one team, or a constructor, as the game sells it in one round. */
export interface Asset extends Entrant {
  /** The game's `PlayerId`. Before 2026 it is a stable number of our own. */
  readonly id: number;
  readonly code: string;
  readonly constructorId: string;
  /** In tenths of a million. */
  readonly price: number;
  /** False for a driver who is still listed but has no seat. */
  readonly active: boolean;
}

export interface Market extends Fact {
  readonly assets: readonly Asset[];
}

export interface OfficialScore {
  readonly id: number;
  readonly points: number;
  readonly noNegativePoints?: number;
  readonly sessions: Readonly<Partial<Record<Session, number>>>;
}

export interface OfficialScores extends Fact {
  readonly scores: readonly OfficialScore[];
}

/** Percentages by asset id. They may have been read after the lock, so no snapshot holds them. */
export interface Ownership extends RoundKey {
  readonly selected: Readonly<Record<number, number>>;
}

/** Everything stored, whenever it became known. Each list runs from the oldest round to the newest. */
export interface Archive {
  readonly races: readonly Race[];
  readonly entrants: readonly Entrant[];
  readonly results: readonly SessionResult[];
  readonly classifications: readonly Classification[];
  readonly components: readonly (Fact & Components)[];
  readonly markets: readonly Market[];
  readonly official: readonly OfficialScores[];
  readonly ownership: readonly Ownership[];
}

export const EMPTY_ARCHIVE: Archive = {
  races: [],
  entrants: [],
  results: [],
  classifications: [],
  components: [],
  markets: [],
  official: [],
  ownership: [],
};

const SESSION_LENGTH: Readonly<Record<Session, number>> = {
  qualifying: 1.5 * HOUR,
  sprint: 1.5 * HOUR,
  race: 3 * HOUR,
};
/** The game opens some weeks before its first race. */
const OPENING_NOTICE = 30 * DAY;

/** When a session's result is out. */
export function endOf(race: Race, session: Session): Instant {
  return (race[`${session}At`] ?? race.raceAt) + SESSION_LENGTH[session];
}

/** When a round's prices are out: after the race before it. */
export function marketOpensAt(race: Race, races: readonly Race[]): Instant {
  const previous = races.find(({ season, round }) => season === race.season && round === race.round - 1);
  return previous ? endOf(previous, 'race') : race.lockAt - OPENING_NOTICE;
}

/** A qualifying in which most cars have no time was published without its times, so says nothing of who set one. */
export function lacksTimes({ session, placings }: SessionResult): boolean {
  const timed = placings.filter(({ outcome }) => outcome === 'classified');
  return session === 'qualifying' && timed.length * 2 < placings.length;
}

/** A number that identifies a round and sorts by date. */
export function roundIndex({ season, round }: RoundKey): number {
  return season * 100 + round;
}

export function isRound(wanted: RoundKey): (key: RoundKey) => boolean {
  return ({ season, round }) => season === wanted.season && round === wanted.round;
}
