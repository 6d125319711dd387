// When to ask a game's feeds again.

import { DAY, HOUR, type Instant, MINUTE } from '../time.ts';
import type { Game } from './deadlines.ts';
import type { FeedState } from './state.ts';

/** The first row whose span the next deadline is within applies. F1's results are cached for an hour at their source. */
const INTERVALS: readonly ({ readonly within: number } & Readonly<Record<Game, number>>)[] = [
  { within: 3 * HOUR, fpl: 15 * MINUTE, f1: HOUR },
  { within: 2 * DAY, fpl: HOUR, f1: 2 * HOUR },
  { within: 21 * DAY, fpl: 3 * HOUR, f1: 6 * HOUR },
  { within: Infinity, fpl: 12 * HOUR, f1: DAY },
];

/** After a failure the pause is this, and doubles with each further one until it is the usual interval. */
const SHORTEST_PAUSE = 5 * MINUTE;
/** A timer that fires a moment early should not have to wait for its next turn. */
const SLACK = MINUTE;

export function isDue({ triedAt = 0, dueAt = 0 }: FeedState, now: Instant): boolean {
  return now >= dueAt - SLACK || now < triedAt;
}

/**
 * @param closesAt The next deadline, if it is known.
 * @param wakeAt When an alert falls due, which should rest on fresh data.
 */
export function nextFetch(game: Game, feed: FeedState, now: Instant, closesAt = Infinity, wakeAt = Infinity): Instant {
  const { triedAt = now, failure } = feed;
  // A long pause ends early if a row with a shorter one begins meanwhile.
  const times = INTERVALS.map((row) =>
    Math.max(triedAt + row[game], row.within === Infinity ? 0 : closesAt - row.within),
  );
  const retryAt = failure ? triedAt + SHORTEST_PAUSE * 2 ** (failure.count - 1) : Infinity;
  return Math.max(triedAt + SHORTEST_PAUSE, Math.min(...times, retryAt, wakeAt));
}
