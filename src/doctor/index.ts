import { messageOf, PitchwallError } from '../errors.ts';
import { type Options, resolveSettings, type Settings } from '../io/settings.ts';
import { nodeProblem } from '../node-version.js';
import { NODE_RANGE, VERSION } from '../version.ts';
import { checkErgast, checkF1Fantasy } from './f1-feeds.ts';
import { checkFplApi, checkFplHistory } from './fpl-feeds.ts';
import { redact } from './redact.ts';
import { checkStore } from './store.ts';

export interface Check {
  readonly name: string;
  readonly ok: boolean;
  /** Holds nothing private, so that it can go into a report. */
  readonly detail: string;
}

/** Says what it found, or throws what is wrong. */
type Checker = (settings: Settings) => string | Promise<string>;

const MACHINE: Readonly<Record<string, Checker>> = { Node: checkNode, Store: checkStore };
const FEEDS: Readonly<Record<string, Checker>> = {
  'FPL API': checkFplApi,
  'FPL history': checkFplHistory,
  'Jolpica (Ergast)': checkErgast,
  'F1 Fantasy': checkF1Fantasy,
};

/** Checks Node, the store and, unless offline, each feed. It changes nothing. */
export async function diagnose(options: Options = {}): Promise<{ checks: Check[] }> {
  const settings = resolveSettings(options);
  const run = (checkers: Readonly<Record<string, Checker>>): Promise<Check[]> =>
    Promise.all(Object.entries(checkers).map(([name, check]) => toCheck(name, check, settings)));
  // The store's check holds the thread, and would eat into the feeds' time to reply.
  return { checks: [...(await run(MACHINE)), ...(settings.offline ? [] : await run(FEEDS))] };
}

async function toCheck(name: string, check: Checker, settings: Settings): Promise<Check> {
  try {
    return { name, ok: true, detail: redact(await check(settings), settings) };
  } catch (error) {
    settings.signal?.throwIfAborted();
    return { name, ok: false, detail: redact(messageOf(error), settings) };
  }
}

function checkNode(): string {
  const problem = nodeProblem(NODE_RANGE);
  if (problem) throw new PitchwallError(problem);
  return `${process.versions.node} on ${process.platform} ${process.arch}, with Pitchwall ${VERSION}.`;
}
