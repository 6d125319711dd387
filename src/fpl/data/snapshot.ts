import type { Instant } from '../../time.ts';
import type { MatchStats, Position, Rules, Season } from '../rules/types.ts';

/**
 * All that was known of the game at one moment, and nothing later. Models and planners get this and nothing else,
 * so a backtest is live advice in a loop. An `id` holds for one season; a `code` holds across seasons.
 */
export interface Snapshot {
  readonly asOf: Instant;
  /** When prices and team news were captured; null where there is no capture and they come from match history. */
  readonly capturedAt: Instant | null;
  readonly season: Season;
  readonly rules: Rules;
  /** The gameweek of the first deadline at or after `asOf`; null once the season's last has passed. */
  readonly nextGameweek: number | null;
  /** How many teams the game had when the news was captured. */
  readonly managers?: number;
  readonly gameweeks: readonly Gameweek[];
  readonly clubs: readonly Club[];
  /** The footballers in the game at `asOf`. Assistant managers are left out. */
  readonly players: readonly Player[];
  /** This season's calendar as it stood. */
  readonly fixtures: readonly Fixture[];
  /** The matches that are over, of this and earlier seasons, oldest first. */
  readonly results: readonly Result[];
  /** Footballers' rows in those matches, with minutes or without, oldest first. */
  readonly history: readonly PlayerFixture[];
  /** Only in a source's present snapshot, and only if the game's feed has one. */
  readonly priceProjection?: PriceProjection;
}

/** The game's own projection of the next price changes. */
export interface PriceProjection {
  readonly capturedAt: Instant;
  /** The night that it is for, if the game says. */
  readonly changesAt: Instant | null;
  readonly players: readonly PriceProgress[];
}

export interface PriceProgress {
  readonly id: number;
  /** In per cent: a price rises at 100 and falls at -100. */
  readonly progress: number;
  /** The same, as projected for that night. */
  readonly projected: number | null;
  readonly lockedUntil: Instant | null;
  readonly calibrating: boolean;
}

export interface Gameweek {
  readonly id: number;
  readonly deadline: Instant;
}

export interface Club {
  readonly id: number;
  readonly code: number;
  readonly name: string;
  readonly shortName: string;
}

/** Available, doubtful, injured, suspended, left the club, or ineligible. */
export type Status = 'a' | 'd' | 'i' | 's' | 'u' | 'n';

export interface Flag {
  readonly status: Status;
  /** The game's chance of playing the next gameweek, 0 to 100; null without a flag. */
  readonly chanceOfPlaying: number | null;
}

export interface Player extends Flag {
  /** The season's element id. */
  readonly id: number;
  readonly code: number;
  /** As the game shows it. */
  readonly name: string;
  readonly fullName: string;
  readonly position: Position;
  readonly clubId: number;
  /** In tenths of a million. */
  readonly price: number;
  /** His price when the season began, or when he was added to the game. Absent if no feed has given it. */
  readonly startPrice?: number;
  readonly news: string;
  readonly newsAddedAt: Instant | null;
  /** The game's own forecast, `ep_next`. */
  readonly gameForecast: number | null;
  readonly selectedByPercent: number | null;
  /** 1 for his club's first penalty taker. */
  readonly penaltiesOrder: number | null;
  /** Managers who had bought and sold him for the next gameweek when the news was captured. Absent if unknown. */
  readonly transfersIn?: number;
  readonly transfersOut?: number;
  /** What the game has announced that may keep him out. Absent if there is nothing. */
  readonly risks?: readonly Risk[];
}

/** An entry of the game's `scout_risks`. */
export interface Risk {
  /** `intl_duty`, `loan_ineligible`, `suspension_risk`, or any that the game adds. */
  readonly kind: string;
  /** The gameweek that it is for, or begins in. */
  readonly gameweek: number | null;
  /** A tournament's last, if the notes give it. */
  readonly lastGameweek?: number;
  /** The club that a loanee cannot face. There are two if his only entry is for a double. */
  readonly parentClubIds?: readonly number[];
  readonly notes: string;
}

export interface Fixture {
  readonly id: number;
  readonly code: number;
  /** Null while the match is postponed without a date. */
  readonly gameweek: number | null;
  readonly kickoff: Instant | null;
  readonly homeClubId: number;
  readonly awayClubId: number;
  /** The game's rating, 1 to 5, of how hard the match is for that side. */
  readonly homeDifficulty: number | null;
  readonly awayDifficulty: number | null;
  /** The match is over and counts: it is among the snapshot's results. Its gameweek may still be in play. */
  readonly finished: boolean;
  /** As its result is. */
  readonly provisional?: boolean;
}

export interface Result {
  readonly season: Season;
  readonly fixtureId: number;
  readonly gameweek: number;
  readonly kickoff: Instant;
  readonly homeClubCode: number;
  readonly awayClubCode: number;
  readonly homeGoals: number;
  readonly awayGoals: number;
  /** The game had not checked its gameweek at the last sync, so points and bonus may still change. */
  readonly provisional?: boolean;
  /** When a sync saw it over, if that was sooner than three hours after kick-off. */
  readonly seenOverAt?: Instant;
}

/** One player in one finished match. Null means that the feed did not record it then. */
export interface PlayerFixture extends MatchStats {
  readonly season: Season;
  readonly fixtureId: number;
  readonly gameweek: number;
  readonly kickoff: Instant;
  readonly playerId: number;
  readonly playerCode: number;
  readonly position: Position;
  readonly clubCode: number;
  readonly opponentCode: number;
  readonly home: boolean;
  readonly price: number;
  /** The official total. */
  readonly points: number;
  readonly started: boolean | null;
  readonly bps: number;
  readonly influence: number;
  readonly creativity: number;
  readonly threat: number;
  /** The game has yet to work out influence, creativity and threat for this match, so their 0 means unknown. */
  readonly ictPending?: boolean;
  readonly expectedGoals: number | null;
  readonly expectedAssists: number | null;
  readonly expectedGoalsConceded: number | null;
  readonly ictIndex?: number | null;
  /** Managers who owned, bought and sold him for that gameweek. */
  readonly selected?: number | null;
  readonly transfersIn?: number | null;
  readonly transfersOut?: number | null;
  /** How he was flagged before that gameweek's deadline. */
  readonly flag: Flag | null;
}
