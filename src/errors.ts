/** Something could not be done. The message is one line for the user: what, where, and what to do. Exit status 1. */
export class PitchwallError extends Error {
  override readonly name: string = 'PitchwallError';
}

/** A file, option or argument is wrong. The message names it, the cause and the fix. Exit status 2. */
export class InputError extends PitchwallError {
  override readonly name: string = 'InputError';
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
