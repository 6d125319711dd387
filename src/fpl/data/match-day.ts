import type { Instant } from '../../time.ts';
import type { MatchStats } from '../rules/types.ts';
import type { Entry } from './entry.ts';
import type { League, LeagueTeam } from './league.ts';
import type { Fixture, Snapshot } from './snapshot.ts';

/** A source as it is read while a gameweek is played. Picks are fixed at the deadline, so they are fetched once. */
export interface MatchDay {
  snapshot(): Promise<Snapshot>;
  entry(id: number): Promise<Entry>;
  league(id: number): Promise<League>;
  /** Two requests, at most once a minute. A feed's failure is in the result, and is not thrown. */
  scores?(gameweek: number): Promise<ScoresReading>;
  /** The leagues that a team is in, as far as they are known. */
  leaguesOf?(team: number): Promise<LeagueListing[]>;
  /** Whom a team meets in a head-to-head league. */
  pairing?(league: number, team: number, gameweek: number): Promise<HeadToHeadPairing>;
}

export interface ScoresReading {
  readonly asOf: Instant;
  /** The last that could be fetched. */
  readonly scores?: Scores;
  /** Why they could not be fetched now. */
  readonly failure?: string;
}

/** A gameweek's matches as they stood at one moment. */
export interface Scores {
  readonly fetchedAt: Instant;
  readonly matches: readonly MatchScore[];
  /** The players whose rows could not be read, so that nothing is certain of them. */
  readonly unread: readonly number[];
  readonly warnings: readonly string[];
}

export interface MatchScore extends Pick<Fixture, 'id' | 'kickoff' | 'homeClubId' | 'awayClubId'> {
  /** A match is over once both the fixtures and the players' figures say so. */
  readonly state: 'toCome' | 'playing' | 'over';
  /** How far the players' figures reach, 0 to 90. */
  readonly minute: number;
  /** Home and away; null until the fixtures give them. */
  readonly goals: readonly [number, number] | null;
  /** Points and bonus may still change. */
  readonly provisional: boolean;
  /** Those with minutes or a card. */
  readonly appearances: readonly Appearance[];
}

/** One player in one match so far. His points include provisional bonus. */
export interface Appearance extends MatchStats {
  readonly playerId: number;
  readonly points: number;
  readonly bps: number;
  readonly started: boolean | null;
}

export interface LeagueListing {
  readonly id: number;
  readonly name: string;
  readonly kind: 'classic' | 'h2h';
  /** Made by a manager, and not by the game for a club or a country. */
  readonly private: boolean;
  /** How many teams it ranks. */
  readonly size: number | null;
}

export interface HeadToHeadPairing {
  /** The league's. */
  readonly name: string;
  /** In a league of an odd size, one team a week meets the gameweek's average. Null if the team has no match. */
  readonly opponent: LeagueTeam | 'average' | null;
}

/** A card without minutes counts as playing. */
export function hasPlayed({ minutes, yellowCards, redCards }: MatchStats): boolean {
  return minutes + yellowCards + redCards > 0;
}
