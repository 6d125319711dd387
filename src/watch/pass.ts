// One pass: for each game, fetch if that is due, look, and deliver.
//
// There is no queue of alerts. Each is a difference between the present and what its recipient was told, and counts as
// told only once it is delivered. So one that failed is found again, with fresh words, for as long as it holds; and
// after a long sleep, what came and went is never found at all.

import { messageOf } from '../errors.ts';
import type { Options, Settings } from '../io/settings.ts';
import type { Instant } from '../time.ts';
import { deliver, type Outcomes } from './deliver.ts';
import { f1Subject } from './f1/subject.ts';
import { fplSubject } from './fpl/subject.ts';
import { type Look, look } from './look.ts';
import { isDue, nextFetch } from './schedule.ts';
import { type FeedState, onceADay, readState, type State } from './state.ts';
import type { Alert, Subject, Watcher, WatchOptions } from './types.ts';

export interface PassReport {
  /** What is watched, in words: `FPL team 1234567`. */
  readonly watching: readonly string[];
  /** Those that were delivered. */
  readonly alerts: readonly Alert[];
  /** Those that a later pass will try again, if they still hold. */
  readonly waiting: readonly Alert[];
  /** Those that the address refused for good. */
  readonly refused: readonly Alert[];
  /** Whether any game could be read. */
  readonly hasData: boolean;
  /** Why a game or a team could not be read. */
  readonly problems: readonly string[];
  /** When another pass has something to do, retries aside. */
  readonly nextAt: Instant;
}

/** What the steps of one pass share. */
interface Pass extends Watcher {
  readonly state: State;
  readonly outcomes: Outcomes;
  /** For what is wrong with the data. */
  readonly warn: Settings['onWarning'];
}

export async function pass(watcher: Watcher): Promise<PassReport> {
  const { options, settings, clock } = watcher;
  const subjects = await subjectsOf(options);
  const state = await readState(settings, clock.now());
  const outcomes: Outcomes = { alerts: [], waiting: [], refused: [] };
  const warn = options.quiet ? onceADay(settings.onWarning, state, clock.now()) : settings.onWarning;
  const looks: Look[] = [];
  for (const subject of subjects) looks.push(await follow({ ...watcher, state, outcomes, warn }, subject));
  const wakes = looks.map(({ deadlines }) => deadlines?.wakeAt ?? Infinity);
  const fetches = subjects.map(({ game }, index) =>
    settings.offline
      ? nextFetch(game, {}, clock.now(), looks[index].deadlines?.closesAt)
      : (state.feeds[game]?.dueAt ?? Infinity),
  );
  return {
    watching: subjects.map(({ label }) => label),
    ...outcomes,
    hasData: looks.some(({ deadlines }) => deadlines !== undefined),
    problems: looks.flatMap(({ problem }) => problem ?? []),
    nextAt: Math.min(...wakes, ...fetches),
  };
}

/** The teams are looked up at each pass, so that a change in the dashboard is followed. */
async function subjectsOf(options: WatchOptions): Promise<Subject[]> {
  const both = [await fplSubject(options), await f1Subject(options)];
  if (options.game) return both.filter(({ game }) => game === options.game);
  return both.some(({ hasTeam }) => hasTeam) ? both.filter(({ hasTeam }) => hasTeam) : both;
}

async function follow(pass: Pass, subject: Subject): Promise<Look> {
  const { settings, clock, leads, recipient, state } = pass;
  const { game } = subject;
  const key = `${recipient.id} ${subject.key}`;
  const told = state.told[key]?.facts;
  if (subject.fault && told === undefined) throw subject.fault;
  const known = settings.offline ? {} : (state.feeds[game] ?? {});
  const fetches = !settings.offline && isDue(known, clock.now());
  const feed = fetches ? await fetchFeed(pass, subject, known) : known;

  // A team that is new here is fetched at once, though another watcher has just fetched the game.
  const offline = settings.offline || feed.failure !== undefined || !(fetches || told === undefined);
  const options = { ...sourceOptions(pass), offline };
  const found = await look(subject, { options, feed, leads, told });
  if (found.problem) pass.warn(found.problem);
  const { closesAt, wakeAt } = found.deadlines ?? {};
  if (!settings.offline) state.feeds[game] = { ...feed, dueAt: nextFetch(game, feed, options.now, closesAt, wakeAt) };
  await deliver(pass, { ...found, game, key, lookedAt: options.now });
  return found;
}

function sourceOptions({ settings, clock, warn }: Pass): Options & { readonly now: Instant } {
  const { home, urls, requestsPerSecond, signal, onProgress } = settings;
  return { home, urls, requestsPerSecond, signal, onProgress, onWarning: warn, now: clock.now() };
}

async function fetchFeed(pass: Pass, subject: Subject, before: FeedState): Promise<FeedState> {
  const options = sourceOptions(pass);
  const { now } = options;
  try {
    await subject.fetch(options);
    return { triedAt: now, fetchedAt: now };
  } catch (error) {
    options.signal?.throwIfAborted();
    const { since = now, count = 0 } = before.failure ?? {};
    const failure = { since, count: count + 1, message: messageOf(error) };
    pass.warn(failure.message);
    return { ...before, triedAt: now, failure };
  }
}
