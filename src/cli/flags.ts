// The library names options by their keys. The command shows them as the flags that the user typed.

import type { Command } from 'commander';
import { InputError, type PitchwallError } from '../errors.ts';

/** The keys whose flag is not simply the key in kebab case. */
const FLAG_NAMES: Readonly<Record<string, string>> = { seconds: 'time', locks: 'lock', bans: 'ban' };

/** A library message with each key in backticks written as the command's flag, if it has one. */
export function withFlags(message: string, command: Command): string {
  return message.replace(/`(\w+)`/g, (quoted, key: string) => flagFor(key, command) ?? quoted);
}

export function describeError(error: PitchwallError, command: Command): string {
  const message = withFlags(error.message, command);
  if (!(error instanceof InputError)) return message;
  return (flagFor(error.field, command) ?? error.field) + message.slice(error.field.length);
}

function flagFor(key: string, command: Command | null): string | undefined {
  if (!command) return undefined;
  const option = command.options.find((each) => [key, FLAG_NAMES[key]].includes(each.attributeName()));
  return option?.long ?? flagFor(key, command.parent);
}
