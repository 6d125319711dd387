// Reminders of a deadline, and word of one that has moved.

import { describeSpan, HOUR, type Instant, localTime, MINUTE } from '../../time.ts';
import { type Deadline, GAME_NAMES, type Game } from '../deadlines.ts';
import { fact, recall } from '../facts.ts';
import type { Facts, Finding, Lines, TeamReading } from '../types.ts';

/** With less time than this to a deadline, what bears on it should break through a quiet phone. */
export const URGENT_WITHIN: number = 3 * HOUR;
/** Broadcasters move a month's deadlines at once. */
const MOST_LISTED = 5;

interface Reminding {
  readonly asOf: Instant;
  readonly leads: readonly number[];
  readonly advice?: TeamReading['advice'];
  /** What is stale or missing. */
  readonly caveats: Lines;
}

/** Of the reminders that are due for a deadline, only the latest is given, so a late start brings no backlog. */
export function reminders(deadlines: readonly Deadline[], told: Facts, reminding: Reminding): Finding[] {
  const { asOf, leads, caveats } = reminding;
  return deadlines.flatMap(({ id, game, occasion, at }, index): Finding | [] => {
    const [topic, left] = [`reminder/${id}`, at - asOf];
    const given = recall<number>(told, topic);
    // A deadline that is put back leaves the reminders behind that were given for it, so they come again.
    const lead = Math.min(...[...leads, given ?? 0].filter((each) => each >= left));
    if (left <= 0 || lead === Infinity) return [];
    if (given !== undefined && lead >= given) return { facts: fact(topic, lead) };
    const advice = index === 0 ? reminding.advice : undefined;
    const title = `${GAME_NAMES[game]} deadline in ${describeSpan(Math.ceil(left / MINUTE) * MINUTE)}: ${occasion}`;
    const lines = [...(advice?.lines() ?? []), `Deadline: ${localTime(at)}.`, ...caveats];
    return {
      facts: { ...fact(topic, lead), ...advice?.facts },
      alert: { kind: 'deadline', title, lines, urgent: left <= URGENT_WITHIN },
    };
  });
}

/** One alert for all the coming deadlines that have moved, or whose race is off. */
export function movedDeadlines(game: Game, deadlines: readonly Deadline[], told: Facts, asOf: Instant): Finding {
  const facts = fact('deadlines', deadlines);
  const changes = (recall<Deadline[]>(told, 'deadlines') ?? []).flatMap((before) => {
    const now = deadlines.find(({ id }) => id === before.id);
    if (now?.at === before.at || (!now && before.at < asOf)) return [];
    if (!now) return { ...before, line: `${before.occasion} is no longer due on ${localTime(before.at)}.` };
    const shift = `${describeSpan(Math.abs(now.at - before.at))} ${now.at < before.at ? 'EARLIER' : 'later'}`;
    return { ...now, line: `${now.occasion}: now ${localTime(now.at)}, ${shift}.` };
  });
  if (changes.length === 0) return { facts };
  const [first, ...others] = changes;
  const title = `${GAME_NAMES[game]} deadline changed: ${first.occasion}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const unlisted = changes.length - MOST_LISTED;
  const lines = [
    ...changes.slice(0, MOST_LISTED).map(({ line }) => line),
    unlisted > 0 && `And ${unlisted} more.`,
    'If the deadlines are in your calendar, import it again.',
  ];
  return { facts, alert: { kind: 'moved', title, lines, urgent: first.at - asOf <= URGENT_WITHIN } };
}
