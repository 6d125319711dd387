// The game's files name no season, and one season's replace the last's a file at a time. Old ones can be published again
// after the new year, the schedule can turn before or after the markets, and the new game can open in December. So a
// file is placed by what it holds: points exist only once a race has locked, and a new game opens with gameday 1.

import type { Instant } from '../../../time.ts';
import { type Archive, isRound, type Market, type Race } from '../archive.ts';
import type { Gameday, Listing, MarketFeed } from './fantasy.ts';
import { raceOfGameday } from './market.ts';

/** What a file is placed against. */
interface Known extends Pick<Archive, 'races' | 'markets'> {
  readonly schedule: readonly Gameday[];
  readonly now: Instant;
}

/** A stored market is the same one if this share of a file's ids and prices agree with it. */
const SAME_MARKET = 0.8;

/** The season under way at a moment or, after its last race, the next one. */
export function comingSeason(races: readonly Race[], at: Instant): number {
  const year = new Date(at).getUTCFullYear();
  const last = races.findLast(({ season }) => season === year);
  return last && last.raceAt < at ? year + 1 : year;
}

/** The season that a gameday's file belongs to. */
export function seasonOfMarket(feed: MarketFeed, gameday: number, known: Known): number {
  const coming = comingSeason(known.races, feed.publishedAt);
  return isLeftOver(feed, gameday, coming, known) ? coming - 1 : coming;
}

/** Whether a file that was published for the `coming` season, or in the winter before it, is of the season before. */
function isLeftOver({ listings, publishedAt }: MarketFeed, gameday: number, coming: number, known: Known): boolean {
  const { races, markets, schedule, now } = known;
  const raceIn = (season: number, day: number): Race | undefined => raceOfGameday(season, day, schedule, races);
  const marketFor = (race?: Race): Market | undefined => race && markets.find(isRound(race));
  const hasLocked = (day: number, at: Instant): boolean => (raceIn(coming, day)?.lockAt ?? Infinity) <= at;
  const lastTime = raceIn(coming - 1, gameday);
  if (!lastTime || hasLocked(gameday, publishedAt)) return false;
  const stored = marketFor(lastTime);
  const isAsStored = stored !== undefined && isSameMarket(listings, stored);
  const isWinter = !hasLocked(1, Math.max(now, publishedAt));
  if (listings.some(({ score }) => score)) {
    if (isAsStored) return true;
    if (hasLocked(gameday, now)) return false;
    return gameday === 1 ? !stored : isWinter || markets.some(({ season }) => season === coming - 1);
  }
  if (!isWinter) return false;
  if (gameday === 1) return isAsStored && schedule.at(-1)?.season === coming - 1;
  return stored ? isAsStored : !marketFor(raceIn(coming, gameday - 1));
}

function isSameMarket(listings: readonly Listing[], { assets }: Market): boolean {
  const agreeing = listings.filter(({ id, price }) => assets.some((asset) => asset.id === id && asset.price === price));
  return agreeing.length >= SAME_MARKET * listings.length;
}
