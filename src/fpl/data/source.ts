import type { Instant } from '../../time.ts';
import type { Season } from '../rules/types.ts';
import type { Archive } from './archive.ts';
import type { Entry } from './entry.ts';
import type { League } from './league.ts';
import type { MatchDay } from './match-day.ts';
import type { Snapshot } from './snapshot.ts';

/** Where FPL data comes from: the store and its feeds, or the demo. */
export interface FplSource {
  /** What is known now, with the two seasons before. Unless offline, what is stale is synced first. */
  snapshot(): Promise<Snapshot>;
  /** A manager's team, as far as it is known now. */
  entry(id: number): Promise<Entry>;
  /** The same with the picks of every gameweek, which are fetched once. Without it, `entry` should have them. */
  entryWithPicks?(id: number): Promise<Entry>;
  /** Refuses an id that the game does not know, in one request, so that no sync is spent on it. */
  checkTeam?(id: number): Promise<void>;
  /** A classic league's members, as far as they are known now. */
  league(id: number): Promise<League>;
  /** The same source with live scores. Without it, `liveGameweek` counts only the matches that are over. */
  matchDay?(): MatchDay;
  /** What is stored of these seasons, or of all, for `snapshotAt`. It never syncs. */
  archive(seasons?: readonly Season[]): Promise<Archive>;
  /** Brings the store up to date, however fresh it is, and says what it then holds. */
  sync(options?: SyncOptions): Promise<SeasonSummary[]>;
  close(): Promise<void>;
}

export interface SyncOptions {
  /** A manager's team to fetch too. */
  readonly team?: number;
  /** How many earlier seasons to fetch. Default: 2. */
  readonly seasons?: number;
  /** Fetch every player's own history, for exact past prices, ownership and transfers: about 800 requests. */
  readonly full?: boolean;
}

export interface SeasonSummary {
  readonly season: Season;
  readonly players: number;
  readonly fixtures: number;
  /** Finished matches whose players' rows are held. */
  readonly matches: number;
  readonly rows: number;
  /** How often prices and team news were captured, and when last. */
  readonly captures: number;
  readonly capturedAt: Instant | null;
}
