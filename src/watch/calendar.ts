import ical, { ICalAlarmType, ICalEventTransparency } from 'ical-generator';
import { printableLine } from '../io/printable.ts';
import { describeSpan, HOUR, type Instant, MINUTE, SECOND } from '../time.ts';
import { type Deadline, GAME_NAMES, leadTimes } from './deadlines.ts';

export interface CalendarOptions {
  /** Hours before each deadline. Default: 24 and 2. */
  readonly remind?: readonly number[];
  /** When the file is made. */
  readonly now?: Date | Instant;
}

/** Some apps hide an event that has no length. */
const EVENT_LENGTH = 15 * MINUTE;
const REFRESH_EVERY = 12 * HOUR;
/** A sequence has 31 bits, so its seconds count from here. */
const SEQUENCE_START = Date.UTC(2020, 0, 1);

/** The deadlines as an iCalendar file. Importing a later one moves its events, and does not double them. */
export function toCalendar(deadlines: readonly Deadline[], options: CalendarOptions = {}): string {
  const leads = leadTimes(options.remind);
  const stamp = new Date(options.now ?? Date.now());
  const calendar = ical({
    name: 'Pitchwall deadlines',
    prodId: { company: 'Pitchwall', product: 'Deadlines', language: 'EN' },
    ttl: REFRESH_EVERY / SECOND,
  });
  for (const { id, game, occasion, at } of deadlines.toSorted((one, other) => one.at - other.at)) {
    const summary = `${GAME_NAMES[game]} deadline: ${printableLine(occasion)}`;
    calendar.createEvent({
      id: `${id}@pitchwall`,
      // An app replaces an event only with one of a higher sequence.
      sequence: Math.max(0, Math.floor((stamp.getTime() - SEQUENCE_START) / SECOND)),
      stamp,
      start: new Date(at),
      end: new Date(at + EVENT_LENGTH),
      summary,
      description: `Teams lock at the start of this event. For advice, run: pitchwall ${game} advise`,
      transparency: ICalEventTransparency.TRANSPARENT,
      alarms: leads.map((lead) => ({
        type: ICalAlarmType.display,
        trigger: Math.ceil(lead / SECOND),
        description: `${summary}, in ${describeSpan(lead)}`,
      })),
    });
  }
  return `${calendar.toString()}\r\n`;
}
