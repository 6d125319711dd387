import { parseStored } from '../../../io/database.ts';
import type { Instant } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import type { SeasonFrame } from '../archive.ts';
import { type Details, detailsOfBootstrap, detailsOfPlayersRaw, NO_DETAILS, startPriceOf } from '../details.ts';
import { priceProjectionOf } from '../price-projection.ts';
import type { PriceProjection } from '../snapshot.ts';
import type { Store } from './store.ts';

/** From a season's bootstrap or its `players_raw.csv`, whichever was the later by `asOf`. */
export async function loadDetails(store: Store, season: Season, asOf: Instant): Promise<Details> {
  const reply = await store
    .selectFrom('fpl_replies')
    .select(['path', 'body'])
    .where('season', '=', season)
    .where('path', 'in', ['bootstrap-static', 'players_raw.csv'])
    .where('known_at', '<=', asOf)
    .orderBy('known_at', 'desc')
    .limit(1)
    .executeTakeFirst();
  if (!reply) return NO_DETAILS;
  return reply.path === 'bootstrap-static' ? detailsOfBootstrap(reply.body) : detailsOfPlayersRaw(reply.body);
}

/** A frame that was stored without start prices gets them from the reply that was kept with it. */
export async function withStartPrices<Frame extends SeasonFrame>(store: Store, frame: Frame): Promise<Frame> {
  if (frame.people.some(({ startPrice }) => startPrice !== undefined)) return frame;
  // A start price never changes, so a later reply tells nothing that was not known.
  const { players } = await loadDetails(store, frame.season, Number.MAX_SAFE_INTEGER);
  const people = frame.people.map((person) => ({ ...person, ...startPriceOf(players.get(person.id) ?? {}) }));
  return { ...frame, people };
}

/** From the season's bootstrap, if one was held by `asOf`. One without a projection is not even parsed. */
export async function loadPriceProjection(
  store: Store,
  season: Season,
  asOf: Instant,
): Promise<PriceProjection | undefined> {
  const reply = await store
    .selectFrom('fpl_replies')
    .select(['known_at', 'body'])
    .where('season', '=', season)
    .where('path', '=', 'bootstrap-static')
    .where('known_at', '<=', asOf)
    .where('body', 'like', '%"price_change_percent"%')
    .orderBy('known_at', 'desc')
    .executeTakeFirst();
  return reply && priceProjectionOf(parseStored(reply.body), reply.known_at);
}
