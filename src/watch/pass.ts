// One pass: for each game, fetch if that is due, look, and deliver.
//
// There is no queue of alerts. Each is a difference between the present and what its recipient was told, and counts as
// told only once it is delivered. So one that failed is found again, with fresh words, for as long as it holds; and
// after a long sleep, what came and went is never found at all.

import { messageOf } from '../errors.ts';
import { printableLine } from '../io/printable.ts';
import type { Options, Settings } from '../io/settings.ts';
import { type Instant, MINUTE } from '../time.ts';
import { f1Subject } from './f1/subject.ts';
import { merged } from './facts.ts';
import { fplSubject } from './fpl/subject.ts';
import { type Look, look } from './look.ts';
import type { Recipient } from './notify/recipient.ts';
import { isDue, nextFetch } from './schedule.ts';
import { type FeedState, readState, type State, writeState } from './state.ts';
import type { Alert, Clock, Draft, Facts, Finding, Subject, WatchOptions } from './types.ts';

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
  /** When another pass has something to do, retries aside. */
  readonly nextAt: Instant;
}

export interface Watcher {
  readonly options: WatchOptions;
  readonly settings: Settings;
  readonly clock: Clock;
  readonly leads: readonly number[];
  readonly recipient: Recipient;
}

type Outcomes = Record<'alerts' | 'waiting' | 'refused', Alert[]>;

/** An alert that was found longer ago than this, as when a laptop slept in a pass, has to be found again. */
const GOOD_FOR = 15 * MINUTE;

export async function pass(watcher: Watcher): Promise<PassReport> {
  const { settings, clock } = watcher;
  const subjects = await subjectsOf(watcher.options);
  const state = await readState(settings, clock.now());
  const outcomes: Outcomes = { alerts: [], waiting: [], refused: [] };
  const looks: Look[] = [];
  for (const subject of subjects) looks.push(await follow(watcher, subject, state, outcomes));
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
    nextAt: Math.min(...wakes, ...fetches),
  };
}

/** The teams are looked up at each pass, so that a change in the dashboard is followed. */
async function subjectsOf(options: WatchOptions): Promise<Subject[]> {
  const both = [await fplSubject(options), await f1Subject(options)];
  if (options.game) return both.filter(({ game }) => game === options.game);
  return both.some(({ hasTeam }) => hasTeam) ? both.filter(({ hasTeam }) => hasTeam) : both;
}

async function follow(watcher: Watcher, subject: Subject, state: State, outcomes: Outcomes): Promise<Look> {
  const { settings, clock, leads, recipient } = watcher;
  const { game } = subject;
  const key = `${recipient.id} ${subject.key}`;
  const told = state.told[key]?.facts;
  if (subject.fault && told === undefined) throw subject.fault;
  const known = settings.offline ? {} : (state.feeds[game] ?? {});
  const fetches = !settings.offline && isDue(known, clock.now());
  const feed = fetches ? await fetchFeed(watcher, subject, known) : known;

  // A team that is new here is fetched at once, though another watcher has just fetched the game.
  const offline = settings.offline || feed.failure !== undefined || !(fetches || told === undefined);
  const options = { ...sourceOptions(watcher), offline };
  const found = await look(subject, { options, feed, leads, told });
  if (found.problem) settings.onWarning(found.problem);
  const { closesAt, wakeAt } = found.deadlines ?? {};
  if (!settings.offline) state.feeds[game] = { ...feed, dueAt: nextFetch(game, feed, options.now, closesAt, wakeAt) };

  const note = (facts: Facts): Promise<void> => {
    state.told[key] = { seenAt: options.now, facts };
    return writeState(settings, state);
  };
  await note(untilDelivered(found.findings, told ?? {}));
  for (const { facts, alert: draft } of found.findings) {
    if (!draft) continue;
    const alert = toAlert(draft, subject, found.asOf);
    const isHeldBack = outcomes.waiting.length > 0 || clock.now() - options.now > GOOD_FOR;
    const outcome = isHeldBack ? 'waiting' : await deliver(watcher, alert, state);
    outcomes[outcome].push(alert);
    await note({ ...state.told[key].facts, ...(outcome !== 'waiting' && facts) });
  }
  return found;
}

function sourceOptions({ settings, clock }: Watcher): Options & { readonly now: Instant } {
  const { home, urls, requestsPerSecond, signal, onProgress, onWarning } = settings;
  return { home, urls, requestsPerSecond, signal, onProgress, onWarning, now: clock.now() };
}

async function fetchFeed(watcher: Watcher, subject: Subject, before: FeedState): Promise<FeedState> {
  const options = sourceOptions(watcher);
  const { now } = options;
  try {
    await subject.fetch(options);
    return { triedAt: now, fetchedAt: now };
  } catch (error) {
    options.signal?.throwIfAborted();
    const { since = now, count = 0 } = before.failure ?? {};
    const failure = { since, count: count + 1, message: messageOf(error) };
    watcher.settings.onWarning(failure.message);
    return { ...before, triedAt: now, failure };
  }
}

/** The facts that need no alert, and the old values of those that do. Topics that nothing mentions are over. */
function untilDelivered(findings: readonly Finding[], told: Facts): Facts {
  const pending = findings.flatMap(({ facts, alert }) => (alert ? Object.keys(facts) : []));
  const old = Object.fromEntries(Object.entries(told).filter(([topic]) => pending.includes(topic)));
  return merged([old, ...findings.filter(({ alert }) => !alert).map(({ facts }) => facts)]);
}

/** A name or a piece of news cannot start a line of its own. */
function toAlert({ kind, title, lines, urgent = false }: Draft, { game }: Subject, at: Instant): Alert {
  const text = lines.flatMap((line) => (line ? printableLine(line) : [])).join('\n');
  return { game, kind, title: printableLine(title), text, urgent, at };
}

async function deliver(watcher: Watcher, alert: Alert, state: State): Promise<keyof Outcomes> {
  const { recipient, clock, settings, options } = watcher;
  if (recipient.id in state.pauses) return 'waiting';
  const failure = await recipient.send(alert);
  if (!failure) {
    options.onAlert?.(alert);
    return 'alerts';
  }
  if (failure.retryAfter) state.pauses[recipient.id] = clock.now() + failure.retryAfter;
  const sequel = failure.isFinal ? 'Check the address and its format.' : 'It is tried again while it still matters.';
  settings.onWarning(`"${alert.title}" was not delivered: ${failure.problem}. ${sequel}`);
  return failure.isFinal ? 'refused' : 'waiting';
}
