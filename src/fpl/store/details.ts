import type { Instant } from '../../time.ts';
import { type Details, detailsOfBootstrap, detailsOfPlayersRaw, NO_DETAILS } from '../feeds/details.ts';
import type { Season } from '../rules/types.ts';
import type { Store } from './read.ts';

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
