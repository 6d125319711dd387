import { indexBy } from '../../../collections.ts';
import type { Listing } from '../archive.ts';

/** A count is stored anew once it has moved by this share and by this many managers. */
const WORTH_STORING = { share: 0.1, managers: 500 };

/**
 * Nearly every player's transfer counts change between two syncs, so small moves are not stored: the store then grows
 * with the counts and not with how often it is synced.
 * @param held The listings last stored for the same gameweek.
 */
export function withSteadyCounts(listings: readonly Listing[], held: readonly Listing[]): Listing[] {
  const before = indexBy(held, ({ id }) => id);
  return listings.map((listing) => ({
    ...listing,
    transfersIn: steady(listing.transfersIn, before.get(listing.id)?.transfersIn),
    transfersOut: steady(listing.transfersOut, before.get(listing.id)?.transfersOut),
  }));
}

function steady(count: number | null = null, held: number | null = null): number | null {
  if (count === null || held === null) return count;
  return Math.abs(count - held) < Math.max(WORTH_STORING.managers, WORTH_STORING.share * held) ? held : count;
}
