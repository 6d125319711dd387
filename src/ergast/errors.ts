import { InputError, PitchwallError } from '../errors.ts';

/** The service would refuse the query, so it was not sent. */
export class QueryError extends InputError {
  override readonly name: string = 'QueryError';
}

/** Nothing matches the query. Pass `allowEmpty` to get an empty list instead. */
export class NoResultsError extends PitchwallError {
  override readonly name: string = 'NoResultsError';
  readonly url: string;

  constructor(url: string) {
    super(`${url}: no results. Check the ids, and that the session has been held.`);
    this.url = url;
  }
}

/** The client is offline, and the cache has no answer to the query. */
export class NotCachedError extends PitchwallError {
  override readonly name: string = 'NotCachedError';
  readonly url: string;

  constructor(url: string) {
    super(`${url}: not in the cache. Run the same query once while online.`);
    this.url = url;
  }
}
