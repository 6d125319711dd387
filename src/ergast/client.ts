import type { CallOptions, ErgastOptions } from './options.ts';
import { loadAll, loadEach, toListing } from './paging.ts';
import type { Queries } from './query.ts';
import { Transport } from './transport.ts';
import type { Endpoint, Items } from './types.ts';

type Answer<Name extends Endpoint> = Promise<readonly Items[Name][]>;

/**
 * Formula 1 data from Jolpica or another Ergast service: typed, paged, cached and rate-limited.
 *
 * @example
 * const [race] = await new ErgastClient().results({ season: 2024, round: 1 });
 * console.log(race.results[0].driver.familyName);
 */
export class ErgastClient {
  readonly #transport: Transport;

  /** @throws {CacheFolderError} if the cache's folder does not exist. */
  constructor(options: ErgastOptions = {}) {
    this.#transport = new Transport(options);
  }

  /** Championship years. */
  seasons(query: Queries['seasons'] = {}, options?: CallOptions): Answer<'seasons'> {
    return this.list('seasons', query, options);
  }

  /** Circuits and where they are. */
  circuits(query: Queries['circuits'] = {}, options?: CallOptions): Answer<'circuits'> {
    return this.list('circuits', query, options);
  }

  /** The calendar, with the times of sessions. */
  races(query: Queries['races'] = {}, options?: CallOptions): Answer<'races'> {
    return this.list('races', query, options);
  }

  /** Teams. */
  constructors(query: Queries['constructors'] = {}, options?: CallOptions): Answer<'constructors'> {
    return this.list('constructors', query, options);
  }

  /** Drivers. */
  drivers(query: Queries['drivers'] = {}, options?: CallOptions): Answer<'drivers'> {
    return this.list('drivers', query, options);
  }

  /** Grands Prix, each with its `results`. */
  results(query: Queries['results'] = {}, options?: CallOptions): Answer<'results'> {
    return this.list('results', query, options);
  }

  /** Sprint weekends, each with its `sprintResults`. */
  sprint(query: Queries['sprint'] = {}, options?: CallOptions): Answer<'sprint'> {
    return this.list('sprint', query, options);
  }

  /** Weekends, each with its `qualifyingResults`. */
  qualifying(query: Queries['qualifying'] = {}, options?: CallOptions): Answer<'qualifying'> {
    return this.list('qualifying', query, options);
  }

  /** One race with its `pitStops`. */
  pitStops(query: Queries['pitStops'], options?: CallOptions): Answer<'pitStops'> {
    return this.list('pitStops', query, options);
  }

  /** One race with its `laps`, each with every driver's time. */
  laps(query: Queries['laps'], options?: CallOptions): Answer<'laps'> {
    return this.list('laps', query, options);
  }

  /** The drivers' championship after a round, by default the latest. */
  driverStandings(query: Queries['driverStandings'], options?: CallOptions): Answer<'driverStandings'> {
    return this.list('driverStandings', query, options);
  }

  /** The constructors' championship after a round, by default the latest. */
  constructorStandings(query: Queries['constructorStandings'], options?: CallOptions): Answer<'constructorStandings'> {
    return this.list('constructorStandings', query, options);
  }

  /** The ways in which races ended for drivers, counted. */
  status(query: Queries['status'] = {}, options?: CallOptions): Answer<'status'> {
    return this.list('status', query, options);
  }

  /** Any endpoint by name, with all its pages merged. */
  async list<Name extends Endpoint>(endpoint: Name, query: Queries[Name], options: CallOptions = {}): Answer<Name> {
    return loadAll(this.#transport, toListing(this.#transport.baseUrl, endpoint, query, options));
  }

  /** The same items as `list`, one by one and each whole. A page is fetched only when it is needed. */
  iterate<Name extends Endpoint>(
    endpoint: Name,
    query: Queries[Name],
    options: CallOptions = {},
  ): AsyncGenerator<Items[Name], void> {
    return loadEach(this.#transport, toListing(this.#transport.baseUrl, endpoint, query, options));
  }

  /** Removes every cached answer, and says how many there were. The count of recent requests stays. */
  clearCache(): Promise<number> {
    return this.#transport.clearCache();
  }
}
