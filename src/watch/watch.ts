import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../errors.ts';
import { checkHorizon } from '../fpl/advice/advise.ts';
import { resolveSettings } from '../io/settings.ts';
import { type Instant, MINUTE } from '../time.ts';
import { GAME_NAMES, leadTimes } from './deadlines.ts';
import { exclusively } from './lock.ts';
import { recipientOf } from './notify/recipient.ts';
import { type PassReport, pass } from './pass.ts';
import type { Clock, Watcher, WatchOptions } from './types.ts';

/** Timers stand still while a laptop sleeps, so a long wait is made of short ones, with a look at the clock between. */
const LONGEST_SLEEP = MINUTE;
/** The pause before a failed pass or delivery is tried again doubles from the first to the last. */
const RETRY = { first: MINUTE, last: 15 * MINUTE };

/**
 * Makes one pass, for cron or a timer: fetches what is due, and delivers each alert that has not been.
 * @throws {InputError} for a wrong option, or a team that is named for the first time and is wrong.
 */
export async function watchOnce(options: WatchOptions = {}): Promise<PassReport> {
  const { clock } = resolveSettings(options);
  return passAlone(watcherOf(options, options.clock ?? systemClock(clock)));
}

/**
 * Makes passes until `signal` aborts. With `now`, the clock starts at that moment and runs on.
 * @throws {PitchwallError} only from the first pass. A later one that fails is a warning, and is tried again.
 */
export async function watch(
  options: WatchOptions & { readonly onPass?: (report: PassReport) => void } = {},
): Promise<void> {
  const { clock: start, onWarning: warn, signal } = resolveSettings(options);
  const offset = options.now === undefined ? 0 : start() - Date.now();
  const clock = options.clock ?? systemClock(() => Date.now() + offset);
  const watcher = watcherOf({ quiet: true, ...options }, clock);
  let pause = RETRY.first;
  for (let isFirst = true; !signal?.aborted; isFirst = false) {
    const report = await passAlone(watcher).catch((error) => {
      if (signal?.aborted) return undefined;
      if (isFirst) throw error;
      warn(`This pass failed. ${messageOf(error)}`);
    });
    if (report) options.onPass?.(report);
    const isDone = report?.waiting.length === 0;
    await sleepUntil(Math.min(report?.nextAt ?? Infinity, isDone ? Infinity : clock.now() + pause), clock, signal);
    pause = isDone ? RETRY.first : Math.min(2 * pause, RETRY.last);
  }
}

function passAlone(watcher: Watcher): Promise<PassReport> {
  return exclusively(watcher.settings, () => pass(watcher));
}

function watcherOf(options: WatchOptions, clock: Clock): Watcher {
  const { game, threshold = 0, horizon } = options;
  if (game !== undefined && !Object.hasOwn(GAME_NAMES, game)) {
    throw new InputError('game', `"${game}" is not a game`, 'Give fpl or f1.');
  }
  if (!(threshold >= 0)) throw new InputError('threshold', `${threshold} is not a gain`, 'Give points, such as 2.');
  checkHorizon(horizon);
  const recipient = recipientOf(options, clock);
  return { options, settings: resolveSettings(options), clock, leads: leadTimes(options.remind), recipient };
}

function systemClock(now: () => Instant): Clock {
  return { now, sleep: (milliseconds, signal) => sleep(milliseconds, undefined, { signal }).catch(() => {}) };
}

async function sleepUntil(moment: Instant, clock: Clock, signal?: AbortSignal): Promise<void> {
  while (clock.now() < moment && !signal?.aborted) {
    await clock.sleep(Math.min(moment - clock.now(), LONGEST_SLEEP), signal);
  }
}
