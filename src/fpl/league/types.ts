import type { Entry } from '../entry.ts';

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
}

/** Ten pages of the table. Each member costs a request or two at every deadline. */
export const MOST_MEMBERS = 500;
