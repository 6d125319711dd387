// Says so when the watcher has been unable to do its job for a day, so that its silence can be trusted.

import { DAY, describeSpan, HOUR, type Instant } from '../../time.ts';
import { GAME_NAMES, type Game } from '../deadlines.ts';
import { fact, recall } from '../facts.ts';
import type { FeedState } from '../state.ts';
import type { Facts, Finding } from '../types.ts';

/** A laptop that has just woken has old data and no network yet, which is no failure of the feed. */
const FAILING_AT_LEAST = HOUR;

/** Once for each spell of failure. */
export function feedFailure(game: Game, feed: FeedState, told: Facts, now: Instant): Finding[] {
  const { failure, fetchedAt, triedAt = now } = feed;
  if (!failure) return [];
  const facts = fact('failure/feed', failure.since);
  if (recall(told, 'failure/feed') === failure.since) return [{ facts }];
  const span = now - (fetchedAt ?? failure.since);
  if (span < DAY || triedAt - failure.since < FAILING_AT_LEAST) return [];
  const title = `${GAME_NAMES[game]} feed failing: no new data for ${describeSpan(span)}`;
  const lines = [
    'News, prices and moved deadlines will be missed until it is back, so check the game yourself.',
    failure.message,
  ];
  return [{ facts, alert: { kind: 'failure', title, lines } }];
}

/** The same for a team, or a store, that cannot be read. */
export function readFailure(game: Game, problem: string | undefined, told: Facts, now: Instant): Finding[] {
  if (problem === undefined) return [];
  const since = recall<Instant>(told, 'failure/since') ?? now;
  const noted = { facts: fact('failure/since', since) };
  if (now - since < DAY) return [noted];
  const facts = fact('failure/read', since);
  if (recall(told, 'failure/read') === since) return [noted, { facts }];
  const title = `${GAME_NAMES[game]} team not watched for ${describeSpan(now - since)}`;
  return [noted, { facts, alert: { kind: 'failure', title, lines: [problem] } }];
}
