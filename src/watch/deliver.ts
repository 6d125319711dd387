// Sends what a look has found. The record is written after each alert, so that a crash can repeat at most one.

import { printableLine } from '../io/printable.ts';
import { type Instant, localTime, MINUTE } from '../time.ts';
import type { Game } from './deadlines.ts';
import { merged } from './facts.ts';
import type { Look } from './look.ts';
import { type State, writeState } from './state.ts';
import type { Alert, Draft, Facts, Finding, Watcher } from './types.ts';

export type Outcomes = Record<'alerts' | 'waiting' | 'refused', Alert[]>;

interface Sender extends Watcher {
  readonly state: State;
  readonly outcomes: Outcomes;
}

interface Found extends Pick<Look, 'asOf' | 'findings'> {
  readonly game: Game;
  /** Of the recipient and the team, in the record. */
  readonly key: string;
  readonly lookedAt: Instant;
}

/** An alert that was found longer ago than this, as when a laptop slept in a pass, has to be found again. */
const GOOD_FOR = 15 * MINUTE;

/** Once an alert has to wait, so do those after it. */
export async function deliver(sender: Sender, { game, key, lookedAt, asOf, findings }: Found): Promise<void> {
  const { settings, clock, state, outcomes } = sender;
  const note = (facts: Facts): Promise<void> => {
    state.told[key] = { seenAt: lookedAt, facts };
    return writeState(settings, state);
  };
  await note(untilDelivered(findings, state.told[key]?.facts ?? {}));
  for (const { facts, alert: draft } of findings) {
    if (!draft) continue;
    const alert = toAlert(draft, game, asOf);
    const isHeldBack = outcomes.waiting.length > 0 || clock.now() - lookedAt > GOOD_FOR;
    const outcome = isHeldBack ? 'waiting' : await send(sender, alert);
    outcomes[outcome].push(alert);
    await note({ ...state.told[key].facts, ...(outcome !== 'waiting' && facts) });
  }
}

/** The facts that need no alert, and the old values of those that do. Topics that nothing mentions are over. */
function untilDelivered(findings: readonly Finding[], told: Facts): Facts {
  const pending = findings.flatMap(({ facts, alert }) => (alert ? Object.keys(facts) : []));
  const old = Object.fromEntries(Object.entries(told).filter(([topic]) => pending.includes(topic)));
  return merged([old, ...findings.filter(({ alert }) => !alert).map(({ facts }) => facts)]);
}

/** A name or a piece of news cannot start a line of its own. */
function toAlert({ kind, title, lines, urgent = false }: Draft, game: Game, at: Instant): Alert {
  const text = lines.flatMap((line) => (line ? printableLine(line) : [])).join('\n');
  return { game, kind, title: printableLine(title), text, urgent, at };
}

async function send(sender: Sender, alert: Alert): Promise<keyof Outcomes> {
  const { recipient, clock, settings, options, state } = sender;
  if (recipient.id in state.pauses) {
    const until = localTime(state.pauses[recipient.id]);
    settings.onWarning(`"${alert.title}" waits, as the address has asked for no posts until ${until}.`);
    return 'waiting';
  }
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
