/** Something could not be done. The message is one line for the user: what, where, and what to do. Exit status 1. */
export class PitchwallError extends Error {
  override readonly name: string = 'PitchwallError';
}

/** A file, option or argument is wrong. The message is `field: problem. Fix.` Exit status 2. */
export class InputError extends PitchwallError {
  override readonly name: string = 'InputError';
  /** An option's key, or a file with the place in it. An adapter may name it in its own way, such as by a flag. */
  readonly field: string = '';
  /** What is wrong, without a full stop. */
  readonly problem: string = this.message;
  /** What to do, as a sentence. Here and in `problem`, another option's key stands in backticks. */
  readonly fix: string = '';

  constructor(field: string, problem: string, fix: string, options?: ErrorOptions);
  /** @deprecated Give the field, the problem and the fix. */
  constructor(message?: string, options?: ErrorOptions);
  constructor(field = '', problem?: string | ErrorOptions, fix = '', options?: ErrorOptions) {
    const inParts = typeof problem === 'string';
    super(inParts ? `${field}: ${problem}. ${fix}`.trimEnd() : field, inParts ? options : problem);
    if (inParts) Object.assign(this, { field, problem, fix });
  }
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
