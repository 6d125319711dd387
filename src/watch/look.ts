// One look at a game: all that there is to tell, given what the manager has been told.

import { InputError, messageOf } from '../errors.ts';
import type { Options } from '../io/settings.ts';
import { describeSpan, type Instant } from '../time.ts';
import { movedDeadlines, reminders, URGENT_WITHIN } from './alerts/deadlines.ts';
import { feedFailure, readFailure } from './alerts/failure.ts';
import type { FeedState } from './state.ts';
import type { Facts, Finding, Reading, Subject, TeamReading } from './types.ts';

export interface Look {
  readonly asOf: Instant;
  readonly findings: readonly Finding[];
  /** Why the team, or the whole game, could not be read. */
  readonly problem?: string;
  /** Undefined if the game could not be read. */
  readonly deadlines?: { readonly closesAt?: Instant; readonly wakeAt: Instant };
}

interface Looking {
  readonly options: Options & { readonly now: Instant };
  readonly feed: FeedState;
  readonly leads: readonly number[];
  /** Undefined at the first look. */
  readonly told: Facts | undefined;
}

/** @throws {InputError} at the first look, for a team that was named and is wrong. Later it is a `problem`. */
export async function look(subject: Subject, { options, feed, leads, told: before }: Looking): Promise<Look> {
  const { game } = subject;
  const { now } = options;
  const told = before ?? {};
  const outage = feedFailure(game, feed, told, now);
  let reading: Reading | undefined;
  const withDeadlines = (read: Reading, team: TeamReading, problem?: string): Finding[] => {
    const { asOf, deadlines } = read;
    const stale = feed.failure && `The feed is failing, so this is from stored data${ageOf(feed, now)}.`;
    const caveats = [problem && `No advice: ${problem}`, stale];
    const due = reminders(deadlines, told, { asOf, leads, advice: team.advice, caveats });
    return [movedDeadlines(game, deadlines, told, asOf), ...withoutRepeats([...team.findings, ...due], read)];
  };
  try {
    reading = await subject.read(options, told);
    if (subject.fault) throw subject.fault;
    const findings = [...withDeadlines(reading, await reading.team()), ...outage];
    return { asOf: reading.asOf, findings, deadlines: timesOf(reading, leads) };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof InputError && subject.isNamed && before === undefined) throw error;
    const problem = messageOf(error);
    const findings = [
      // What could not be looked at stays as it was told.
      { facts: told },
      ...(reading ? withDeadlines(reading, { findings: [] }, problem) : []),
      ...outage,
      ...(feed.failure ? [] : readFailure(game, problem, told, now)),
    ];
    return { asOf: reading?.asOf ?? now, findings, problem, deadlines: reading && timesOf(reading, leads) };
  }
}

/** News and reminders give the advice themselves, so a change of it needs no alert beside them. */
function withoutRepeats(findings: readonly Finding[], { asOf, closesAt = Infinity }: Reading): Finding[] {
  const givesAdvice = findings.some(({ alert }) => alert?.kind === 'news' || alert?.kind === 'deadline');
  const isLate = closesAt - asOf <= URGENT_WITHIN;
  return findings
    .filter(({ alert }) => !(givesAdvice && alert?.kind === 'advice'))
    .map(({ facts, alert }) => ({ facts, alert: alert && { ...alert, urgent: alert.urgent || isLate } }));
}

function timesOf({ asOf, deadlines, closesAt, wakeAt }: Reading, leads: readonly number[]): Look['deadlines'] {
  const moments = [wakeAt ?? 0, ...deadlines.flatMap(({ at }) => leads.map((lead) => at - lead))];
  return { closesAt, wakeAt: Math.min(...moments.filter((moment) => moment > asOf)) };
}

function ageOf({ fetchedAt }: FeedState, now: Instant): string {
  return fetchedAt === undefined ? '' : `, ${describeSpan(now - fetchedAt)} old`;
}

/** For a `catch` that makes a subject's `fault`. */
export function keepInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}
