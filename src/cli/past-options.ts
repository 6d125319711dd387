// What the commands that look back on a season share.
import { access, constants, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { InputError, messageOf } from '../errors.ts';
import { seasonStarting } from '../fpl/data/archive.ts';
import type { Season } from '../fpl/rules/types.ts';

/** `2024-25`, also as `2024/25`, `2024-2025` or `2024`. */
export function fplSeason(text: string): Season {
  const [, first, second] = /^(\d{4})(?:[-/–](?:\d\d)?(\d\d))?$/.exec(text.trim()) ?? [];
  const season = seasonStarting(Number(first));
  if (first && season.endsWith(second ?? '')) return season;
  throw new InvalidArgumentError('Give a season such as 2024-25.');
}

export function spanOf(unit: 'gameweek' | 'round'): (text: string) => { first: number; last: number } {
  return (text) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text.trim()) ?? [];
    if (Number(first) >= 1 && Number(first) <= Number(last)) return { first: Number(first), last: Number(last) };
    throw new InvalidArgumentError(`Give a ${unit}, or a first and a last such as 5-12.`);
  };
}

/** Refuses a `--forecasts` file in a folder that cannot take it, before the long work that would fill it. */
export function checkForecastsFile(path: string): Promise<void> {
  return access(dirname(path), constants.W_OK).catch(refuseFile);
}

export function writeForecastsFile(path: string, csv: string): Promise<void> {
  return writeFile(path, csv).catch(refuseFile);
}

function refuseFile(cause: unknown): never {
  throw new InputError('forecasts', messageOf(cause), 'Name a file that can be written.', { cause });
}
