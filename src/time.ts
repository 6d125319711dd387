import { counted } from './format.ts';

/** A moment, in milliseconds since 1970 UTC. */
export type Instant = number;

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A span of time in round words: "40 minutes", "3 hours", "12 days". */
export function describeSpan(milliseconds: number): string {
  const [size, unit] =
    milliseconds >= 2 * DAY ? [DAY, 'day'] : milliseconds >= 2 * HOUR ? [HOUR, 'hour'] : [MINUTE, 'minute'];
  return counted(Math.round(milliseconds / size), unit);
}

/** A moment in the user's time zone: `Sat 6 Dec 2025, 11:00 GMT`. */
export function localTime(instant: Instant): string {
  const day = { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' } as const;
  const time = { hour: '2-digit', minute: '2-digit', timeZoneName: 'short' } as const;
  return new Date(instant).toLocaleString('en-GB', { ...day, ...time }).replace(/^(\w+),/, '$1');
}
