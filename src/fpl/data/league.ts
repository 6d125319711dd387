import type { Instant } from '../../time.ts';
import type { Entry } from './entry.ts';

/** A classic mini-league, as far as it is public. */
export interface League {
  readonly id: number;
  readonly name: string;
  /** Points count from this gameweek. */
  readonly firstGameweek: number;
  /** In the order of the table. Their transfers are not fetched. */
  readonly members: readonly Entry[];
  /** The table goes on below the members that were read. */
  readonly truncated: boolean;
  /** Teams that have joined since the game last updated the table. */
  readonly newEntries?: readonly LeagueTeam[];
  /** The members who could not be fetched. They have no weeks. */
  readonly unfetched?: readonly (LeagueTeam & { readonly reason: string })[];
  /** Names the rows of the table that were mended or left out. */
  readonly warning?: string;
  /** When the members were fetched. */
  readonly fetchedAt?: Instant;
}

export type LeagueTeam = Pick<Entry, 'id' | 'name'>;

/** Ten pages of the table. Each member costs a request or two at every deadline. */
export const MOST_MEMBERS = 500;
