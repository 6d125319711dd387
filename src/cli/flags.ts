// The library names options by their keys. The command shows them as the flags that the user typed.

import type { Command } from 'commander';
import { InputError, type PitchwallError } from '../errors.ts';
import { StoreError } from '../io/sqlite/faults.ts';

/** The keys whose flag is not simply the key in kebab case, less any `Id` at its end. */
const FLAG_NAMES: Readonly<Record<string, string>> = {
  seconds: 'time',
  locks: 'lock',
  bans: 'ban',
  gridPenalties: 'gridPenalty',
  constructorId: 'team',
};

/** A library message with each key in backticks written as the command's flag, if it has one. */
export function withFlags(message: string, command: Command): string {
  return message.replace(/`(\w+)`/g, (quoted, key: string) => flagFor(key, command) ?? quoted);
}

export function describeError(error: PitchwallError, command: Command): string {
  const message = withFlags(error.message, command);
  // The message ends in the command that salvages the store.
  const home = error instanceof StoreError && error.fault === 'damaged' && error.home;
  if (home) return `${message} --home "${home}"`;
  if (!(error instanceof InputError)) return message;
  return (flagFor(error.field, command) ?? error.field) + message.slice(error.field.length);
}

function flagFor(key: string, command: Command | null): string | undefined {
  if (!command) return undefined;
  const names = [key, FLAG_NAMES[key] ?? key.replace(/Id$/, '')];
  const option = command.options.find((each) => names.includes(each.attributeName()));
  return option?.flags.match(/--[\w-]+/)?.[0] ?? flagFor(key, command.parent);
}
