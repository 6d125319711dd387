// What the two games' syncs have in common.

import { InputError } from '../errors.ts';
import { HttpError } from './http.ts';
import { type OddRow, oddRowsWarning } from './rows.ts';
import type { Settings } from './settings.ts';

export function checkOnline({ offline }: Settings): void {
  if (offline) throw new InputError('offline', 'a sync needs the network', 'Leave the option out.');
}

/** Whether the server is up but turns this address away. */
export function isRefusal(failure: Error): boolean {
  return failure instanceof HttpError && (failure.status === 401 || failure.status === 403);
}

export function warnOfOddRows({ onWarning }: Settings, odd: readonly OddRow[], feed: string): void {
  const warning = oddRowsWarning(odd, feed);
  if (warning) onWarning(warning);
}
