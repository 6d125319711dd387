import { InputError, PitchwallError } from '../errors.ts';

/** An error as the API replies with it. It is plain data, so it can come from a worker. */
export interface Failure {
  readonly status: 400 | 422;
  readonly body: { readonly error: string } & Partial<Pick<InputError, 'field' | 'problem' | 'fix'>>;
}

/** A worker's failure, thrown again on the main thread. */
export class JobError extends PitchwallError {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.body.error);
    this.failure = failure;
  }
}

export function toFailure(error: PitchwallError, message: string = error.message): Failure {
  if (!(error instanceof InputError)) return { status: 422, body: { error: message } };
  const { field, problem, fix } = error;
  return { status: 400, body: { error: message, field, problem, fix } };
}
