import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError } from 'commander';
import { InputError, messageOf } from '../../errors.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../time.ts';
import { localTime } from '../format.ts';
import type { Printer } from '../printer.ts';

const UNITS: Readonly<Record<string, number>> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A span such as `30m` or `1h`, in milliseconds. */
export function interval(text: string): number {
  const [, count, unit = ''] = /^(\d+(?:\.\d+)?)([smhd])$/i.exec(text.trim()) ?? [];
  const span = Number(count) * UNITS[unit.toLowerCase()];
  if (span >= SECOND && span <= 7 * DAY) return span;
  throw new InvalidArgumentError('Give a span from 1s to 7d, such as 30m or 1h.');
}

/**
 * Runs now and at every interval until SIGINT or SIGTERM. A failed run is reported and the next goes ahead, but bad
 * input at the first is an error. A run that overruns skips the turns that it missed.
 */
export async function repeat(
  span: number,
  printer: Printer,
  run: (signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const stop = (): void => {
    stopping.abort();
    // A second signal ends the process at once.
    for (const name of SIGNALS) process.off(name, stop);
  };
  for (const name of SIGNALS) process.on(name, stop);
  const start = Date.now();
  try {
    for (let first = true; !signal.aborted; first = false) {
      await run(signal).catch((error) => {
        if (first && error instanceof InputError) throw error;
        if (!signal.aborted) printer.note(`This run failed. ${messageOf(error)}`);
      });
      if (signal.aborted) break;
      const wait = span - ((Date.now() - start) % span);
      printer.note(`Next run: ${localTime(Date.now() + wait)}.`);
      await sleep(wait, undefined, { signal }).catch(() => {});
    }
    printer.note('Stopped.');
  } finally {
    stop();
  }
}
