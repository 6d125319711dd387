import type { Instant } from '../src/time.ts';

const DATE = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
  timeZoneName: 'short',
});

export const localTime = (instant: Instant): string => DATE.format(instant);
export const pounds = (tenths: number): string => `£${(tenths / 10).toFixed(1)}m`;
export const dollars = (tenths: number): string => `$${(tenths / 10).toFixed(1)}m`;
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** With a true minus sign, and none on a zero. */
export function fixed(value: number, decimals = 1): string {
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) > 0 ? `−${size}` : size;
}

export function signed(value: number, decimals = 1): string {
  return `${Number(value.toFixed(decimals)) > 0 ? '+' : ''}${fixed(value, decimals)}`;
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** A simulated chance, which never proves that something is certain. */
export function chance(share: number): string {
  return share < 0.005 ? '<1%' : share > 0.995 ? '>99%' : percent(share);
}
