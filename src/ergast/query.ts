import { listed } from '../format.ts';
import { QueryError } from './errors.ts';
import type { Endpoint } from './types.ts';

/** A year, or `current` for the calendar year. */
export type SeasonRef = number | 'current';
/** Once a season is over, `next` is the first round of the following one. */
export type RoundRef = number | 'last' | 'next';

type OneRace = { readonly season: SeasonRef; readonly round: RoundRef };
type OneSeason = { readonly season: SeasonRef; readonly round?: RoundRef };
type AnyTime = OneSeason | { readonly season?: undefined; readonly round?: undefined };

/** Every filter. `Queries` says which of them an endpoint takes. */
export interface Filters {
  readonly circuitId?: string;
  readonly constructorId?: string;
  readonly driverId?: string;
  /** The starting position. */
  readonly grid?: number;
  /** The finishing position in the Grand Prix. */
  readonly finish?: number;
  /** The rank of the driver's fastest lap. */
  readonly fastest?: number;
  readonly statusId?: number;
  readonly lap?: number;
  /** 1 for each driver's first pit stop. */
  readonly stop?: number;
  /** The position in the session or championship that is asked for. */
  readonly position?: number;
}

const RACE_FILTERS = ['circuitId', 'constructorId', 'driverId', 'grid', 'finish', 'fastest', 'statusId'] as const;

type RaceQuery = AnyTime & Pick<Filters, (typeof RACE_FILTERS)[number]>;
type SessionQuery = RaceQuery & Pick<Filters, 'position'>;

/** What each endpoint can be asked. */
export interface Queries {
  readonly seasons: RaceQuery;
  readonly circuits: RaceQuery;
  readonly races: RaceQuery;
  readonly constructors: RaceQuery;
  readonly drivers: RaceQuery;
  readonly results: SessionQuery;
  readonly sprint: SessionQuery;
  readonly qualifying: SessionQuery;
  readonly pitStops: OneRace & Pick<Filters, 'driverId' | 'lap' | 'stop'>;
  readonly laps: OneRace & Pick<Filters, 'constructorId' | 'driverId' | 'lap'>;
  readonly driverStandings: OneSeason & Pick<Filters, 'driverId' | 'position'>;
  readonly constructorStandings: OneSeason & Pick<Filters, 'constructorId' | 'position'>;
  readonly status: RaceQuery;
}

export type AnyQuery = Partial<OneRace> & Filters;

interface Route {
  readonly filters: readonly (keyof Filters)[];
  /** The filter whose value follows the endpoint's name in the path. */
  readonly own?: keyof Filters;
  readonly needs?: readonly (keyof OneRace)[];
}

const SESSION_ROUTE: Route = { filters: [...RACE_FILTERS, 'position'], own: 'position' };

const ROUTES: Readonly<Record<Endpoint, Route>> = {
  seasons: { filters: RACE_FILTERS },
  circuits: { filters: RACE_FILTERS, own: 'circuitId' },
  races: { filters: RACE_FILTERS },
  constructors: { filters: RACE_FILTERS, own: 'constructorId' },
  drivers: { filters: RACE_FILTERS, own: 'driverId' },
  results: SESSION_ROUTE,
  sprint: SESSION_ROUTE,
  qualifying: SESSION_ROUTE,
  pitStops: { filters: ['driverId', 'lap', 'stop'], own: 'stop', needs: ['season', 'round'] },
  laps: { filters: ['constructorId', 'driverId', 'lap'], own: 'lap', needs: ['season', 'round'] },
  driverStandings: { filters: ['driverId', 'position'], own: 'position', needs: ['season'] },
  constructorStandings: { filters: ['constructorId', 'position'], own: 'position', needs: ['season'] },
  status: { filters: RACE_FILTERS, own: 'statusId' },
};

/** The names of the 13 endpoints. */
export const ENDPOINTS: readonly Endpoint[] = Object.freeze(Object.keys(ROUTES) as Endpoint[]);

const SEGMENTS: Readonly<Partial<Record<keyof Filters, string>>> = {
  circuitId: 'circuits',
  constructorId: 'constructors',
  driverId: 'drivers',
  grid: 'grid',
  finish: 'results',
  fastest: 'fastest',
  statusId: 'status',
  lap: 'laps',
};

/**
 * A query as a path under the base URL.
 * @throws {QueryError} if the service would refuse it.
 */
export function queryPath(endpoint: Endpoint, query: AnyQuery): string {
  checkQuery(endpoint, query);
  if (endpoint === 'results' && query.finish !== undefined) {
    if ((query.position ?? query.finish) === query.finish) {
      return queryPath(endpoint, { ...query, position: query.finish, finish: undefined });
    }
    throw new QueryError('finish', 'it and `position` mean the same for results', 'Give only one.');
  }
  const { filters, own } = ROUTES[endpoint];
  const pairs = filters.filter((field) => field !== own && query[field] !== undefined);
  const segments = [
    query.season,
    query.round,
    ...pairs.flatMap((field) => [SEGMENTS[field], query[field]]),
    endpoint.toLowerCase(),
    own && query[own],
  ];
  const given = segments.filter((segment) => segment !== undefined);
  return `${given.map(encodeURIComponent).join('/')}.json`;
}

function checkQuery(endpoint: Endpoint, query: AnyQuery): void {
  if (!ENDPOINTS.includes(endpoint)) {
    throw new QueryError('endpoint', `"${endpoint}" is not an endpoint`, `Give one of ${ENDPOINTS.join(', ')}.`);
  }
  const { filters, needs = [] } = ROUTES[endpoint];
  const fields: readonly string[] = ['season', 'round', ...filters];
  for (const [field, value] of Object.entries(query)) {
    if (value === undefined) continue;
    if (!fields.includes(field))
      throw new QueryError(field, `it does not apply to ${endpoint}`, `Use ${keys(fields)}.`);
    const wanted = wantedInstead(field, value);
    if (wanted) throw new QueryError(field, `it cannot be ${JSON.stringify(value)}`, `Give ${wanted}.`);
  }
  const missing = needs.filter((field) => query[field] === undefined);
  if (missing[0]) throw new QueryError(missing[0], `the service cannot list all ${endpoint}`, `Add ${keys(missing)}.`);
  if (query.round && !query.season) throw new QueryError('round', 'a round needs a season', 'Add `season`.');
}

const keys = (fields: readonly string[]): string => listed(fields.map((field) => `\`${field}\``));

/** What the field should hold, unless it does. */
function wantedInstead(field: string, value: unknown): string | false {
  const isWhole = (least: number, most = 9999): boolean =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
  switch (field) {
    case 'season':
      return !(isWhole(1000) || value === 'current') && 'a year such as 2024, or current';
    case 'round':
      return !(isWhole(1, 99) || value === 'last' || value === 'next') && 'a number from 1 to 99, last or next';
    case 'circuitId':
    case 'constructorId':
    case 'driverId':
      return !(typeof value === 'string' && /^[\p{L}\d_-]+$/u.test(value)) && 'an id such as max_verstappen or monza';
    default:
      return !isWhole(0) && 'a whole number';
  }
}
