// What the watchers of one store remember between passes. It is a small file beside the database, so that noting a
// delivery never waits for a sync to let go of the store.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { messageOf, PitchwallError } from '../errors.ts';
import { readJson } from '../io/json.ts';
import type { Settings } from '../io/settings.ts';
import { DAY, type Instant } from '../time.ts';
import type { Game } from './deadlines.ts';
import { digest, isFact } from './facts.ts';
import type { Facts } from './types.ts';

export interface FeedState {
  readonly triedAt?: Instant;
  /** The last success. */
  readonly fetchedAt?: Instant;
  readonly dueAt?: Instant;
  /** The present run of failures. */
  readonly failure?: { readonly since: Instant; readonly count: number; readonly message: string };
}

export interface State {
  feeds: Partial<Record<Game, FeedState>>;
  /** By recipient and team, so that each address is told everything once. */
  told: Record<string, { readonly seenAt: Instant; readonly facts: Facts }>;
  /** By recipient: until when it has asked to be left alone. */
  pauses: Record<string, Instant>;
  /** By a warning's digest: until when it is not given again. */
  warned: Record<string, Instant>;
}

/** Of a team or an address that is no longer watched. */
const FORGOTTEN_AFTER = 60 * DAY;

const instant = z.number();
const feed = z.object({
  triedAt: instant.optional(),
  fetchedAt: instant.optional(),
  dueAt: instant.optional(),
  failure: z.object({ since: instant, count: z.int(), message: z.string() }).optional(),
});
const stored = z.object({
  feeds: z.partialRecord(z.enum(['fpl', 'f1']), feed),
  told: z.record(z.string(), z.object({ seenAt: instant, facts: z.record(z.string(), z.string().refine(isFact)) })),
  pauses: z.record(z.string(), instant),
  warned: z.record(z.string(), instant).default({}),
});

export async function readState({ home, onWarning }: Settings, now: Instant): Promise<State> {
  const empty = { feeds: {}, told: {}, pauses: {}, warned: {} };
  if (!existsSync(pathIn(home))) return empty;
  try {
    const { feeds, told, pauses, warned } = await readJson(pathIn(home), stored, 'An alert may come a second time.');
    return {
      feeds,
      told: Object.fromEntries(Object.entries(told).filter(([, { seenAt }]) => now - seenAt < FORGOTTEN_AFTER)),
      pauses: unexpired(pauses, now),
      warned: unexpired(warned, now),
    };
  } catch (error) {
    onWarning(`The record of alerts cannot be read, so it starts afresh. ${messageOf(error)}`);
    return empty;
  }
}

/** @throws {PitchwallError} since without a record every alert would be sent again and again. */
export async function writeState({ home }: Settings, state: State): Promise<void> {
  try {
    await writeFileAtomic(pathIn(home), `${JSON.stringify(state)}\n`);
  } catch (cause) {
    throw new PitchwallError(`${pathIn(home)}: cannot be written (${messageOf(cause)}). Check its folder and disk.`);
  }
}

/** Passes on each warning once a day. One that differs only in its figures, such as the data's age, is the same. */
export function onceADay(warn: (message: string) => void, { warned }: State, now: Instant): (message: string) => void {
  return (message) => {
    const key = digest(message.replace(/\d+/g, ''));
    if (key in warned) return;
    warned[key] = now + DAY;
    warn(message);
  };
}

function unexpired(ends: Record<string, Instant>, now: Instant): Record<string, Instant> {
  return Object.fromEntries(Object.entries(ends).filter(([, end]) => end > now));
}

function pathIn(home: string): string {
  return join(home, 'watch.json');
}
