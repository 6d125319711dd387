import type { Instant } from '../../time.ts';
import type { LeagueTeam } from '../data/league.ts';
import type { LeagueListing, MatchScore } from '../data/match-day.ts';
import type { PlayedChip, PointsBreakdown, Position, Season } from '../rules/types.ts';
import type { PlayerEvent } from './events.ts';

export type { PlayerEvent };

export interface LiveOptions {
  /** Your team's id. Give it, a league, or both. */
  readonly team?: number;
  /** A classic league: its id, the address of its table, or its name among your leagues. */
  readonly league?: number | string;
  /** A head-to-head league of your team, given in the same way. */
  readonly h2h?: number | string;
  readonly seed?: number;
}

/** The gameweek whose deadline passed last. `team` is null if only a league was asked for. */
export type LiveReport = LiveWeek & (LiveTeam | { readonly team: null });

export interface LiveWeek {
  readonly season: Season;
  readonly gameweek: number;
  /** `waiting` is before a match, and `provisional` after the last until the points are final. */
  readonly state: 'playing' | 'waiting' | 'provisional' | 'final';
  readonly asOf: Instant;
  /** When the scores were fetched; null if that is not known. */
  readonly updatedAt: Instant | null;
  /** When there may next be news: in a minute, at a kick-off or at a deadline. Null once the season is over. */
  readonly refreshAt: Instant | null;
  /** Why the last refresh failed. The scores are then those of `updatedAt`. */
  readonly failure: string | null;
  readonly next: { readonly gameweek: number; readonly deadline: Instant } | null;
  readonly matches: readonly LiveMatch[];
  readonly leagues: readonly LeagueListing[];
  readonly league: LiveLeague | null;
  readonly h2h: LiveHeadToHead | null;
  /** What earlier refreshes have changed, newest first. */
  readonly changes: readonly { readonly at: Instant; readonly text: string }[];
  readonly warnings: readonly string[];
}

export interface LiveMatch extends Pick<MatchScore, 'id' | 'kickoff' | 'state' | 'minute' | 'provisional'> {
  /** The clubs' short names. */
  readonly home: string;
  readonly away: string;
  readonly homeGoals: number;
  readonly awayGoals: number;
}

/** What is shown of every manager. */
export interface LiveScore {
  /** This gameweek's so far, before hits, with provisional bonus and with the substitutions as they stand. */
  readonly points: number;
  readonly hitPoints: number;
  /** At the gameweek's end, before hits. */
  readonly expectedPoints: number;
  readonly chip: PlayedChip | null;
  /** Who has the armband; null if neither captain nor vice-captain played. */
  readonly captain: Armband | null;
  /** How many of the players who count have a match that is not over. */
  readonly toPlay: number;
}

export interface Armband {
  readonly id: number;
  readonly name: string;
  /** He is the vice-captain, and the captain can no longer play. */
  readonly vice: boolean;
  /** He has played, so he keeps it. */
  readonly certain: boolean;
}

export interface LiveTeam extends LiveScore {
  readonly team: LeagueTeam;
  /** The season's points, after hits. */
  readonly total: number;
  /** The final points fall within it 8 times in 10. */
  readonly range: { readonly low: number; readonly high: number };
  /** As submitted: the eleven, then the bench. */
  readonly players: readonly LivePlayer[];
  /** Those that are certain, whatever happens in the matches left. */
  readonly substitutions: readonly Substitution[];
  /** Those that happen if everyone with a match left plays. */
  readonly pendingSubstitutions: readonly Substitution[];
}

export interface Substitution {
  readonly out: number;
  readonly outName: string;
  readonly in: number;
  readonly inName: string;
  readonly certain: boolean;
  /** The substitute is sure to come on, though perhaps for somebody else. */
  readonly comesOn: boolean;
}

export interface LivePlayer {
  readonly id: number;
  readonly name: string;
  readonly club: string;
  readonly position: Position;
  /** `off` has left the pitch, and `benched` has not come on, in a match that is being played. */
  readonly status: 'playing' | 'off' | 'benched' | 'toPlay' | 'finished' | 'didNotPlay' | 'blank';
  /** On your bench, as submitted. */
  readonly bench: boolean;
  /** How many times his points count as things stand: 0 to 3. */
  readonly multiplier: number;
  readonly minutes: number;
  /** These two are before the multiplier. */
  readonly points: number;
  readonly expectedPoints: number;
  readonly sources: PointsBreakdown;
  /** How many of each he has in the gameweek. */
  readonly events: Readonly<Record<PlayerEvent, number>>;
  /** The part of his bonus that may still change. */
  readonly provisionalBonus: number;
  /** His defensive actions in the match being played; null if there is none, or they earn him nothing. */
  readonly defensive: { readonly actions: number; readonly threshold: number } | null;
  readonly matchIds: readonly number[];
}

export interface LiveLeague {
  readonly id: number;
  readonly name: string;
  /** The highest `total` first. */
  readonly entries: readonly LiveStanding[];
  /** Your place, or the one that you would have if you are no member. */
  readonly you: { readonly rank: number; readonly topChance: number; readonly guest: boolean } | null;
  /** The most effectively owned first. */
  readonly ownership: readonly LiveOwnership[];
  /** The largest swings either way. */
  readonly helping: readonly LiveOwnership[];
  readonly hurting: readonly LiveOwnership[];
}

export interface LiveStanding extends LiveScore {
  readonly entry: number;
  readonly name: string;
  readonly you: boolean;
  /** His league points, after hits. */
  readonly total: number;
  /** Level teams share a rank. */
  readonly rank: number;
  /** Places gained since the deadline; 0 in the league's first gameweek. */
  readonly movement: number;
  /** Of the gameweek's highest score after hits, ties shared. */
  readonly topChance: number;
}

export interface LiveOwnership extends Pick<LivePlayer, 'id' | 'name' | 'club' | 'status' | 'points'> {
  /** How many times his points count for your average rival, and for you. */
  readonly effective: number;
  readonly yours: number;
  /** What he has gained you on that rival so far. */
  readonly swing: number;
}

export interface LiveHeadToHead {
  readonly id: number;
  readonly name: string;
  /** Null if there is no match to show, and `note` then says why. */
  readonly match: {
    readonly opponent: LiveScore & { readonly entry: number; readonly name: string };
    /** Your points less his, after hits. */
    readonly lead: number;
    readonly winChance: number;
    readonly drawChance: number;
    /** The players who count more for one of you, yours first. */
    readonly differences: readonly LiveOwnership[];
  } | null;
  readonly note: string | null;
}
