import { InvalidArgumentError } from 'commander';
import type { Instant } from '../time.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\s*-?\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function decimal(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\s*-?(\d+|\d*\.\d+|\d+,\d{1,2})\s*$/.test(text) ? Number(text.replace(',', '.')) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

/** Money typed in millions (`101.8`), as tenths. */
export function millions(text: string): number {
  return Math.round(decimal(0, 500)(text.replace(/^[£$]|m$/gi, '')) * 10);
}

/** An ISO date or time. Without an offset it is UTC. */
export function isoTime(text: string): Instant {
  const [, date, time = '00:00', offset = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i.exec(text.trim()) ?? [];
  const instant = Date.parse(`${date}T${time}${offset}`);
  // Date.parse would roll 30 February over into March.
  if (!Number.isNaN(instant) && new Date(date).toISOString().startsWith(date)) return instant;
  throw new InvalidArgumentError('Give a time such as 2026-06-03T12:00:00Z.');
}

/** Reads names parted by commas, on top of those of an earlier flag. */
export function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())].filter(Boolean);
}

type Transfer = Readonly<Record<'out' | 'in', string>>;

/** Reads `Saka:Palmer`, or several such parted by commas. An arrow may stand for the colon, as in the advice. */
export function addTransfers(text: string, earlier: readonly Transfer[] = []): Transfer[] {
  const transfers = text.split(',').map((pair) => {
    const names = pair.split(/:|→|->/).map((name) => name.trim());
    if (names.length === 2 && !names.includes('')) return { out: names[0], in: names[1] };
    throw new InvalidArgumentError('Give who leaves and who comes, by name or id, as OUT:IN.');
  });
  return [...earlier, ...transfers];
}
