import { z } from 'zod';
import type { Endpoint, Items, Race } from './types.ts';
import { blankable, day, duration, numeric, optional, sessionFields, toSession } from './values.ts';

/** The service's `lat` or `long`. NaN is the fallback for one that cannot be read. */
const coordinate = z.union([numeric, z.nan()], 'expected a number');
const text = optional(z.string());
const maybeNumber = blankable(numeric);

const circuit = z
  .object({
    circuitId: z.string(),
    circuitName: z.string(),
    url: text,
    Location: z.object({ lat: coordinate, long: coordinate, locality: z.string(), country: z.string() }),
  })
  .transform(({ Location: { lat, long, ...place }, ...rest }) => ({
    ...rest,
    location: { latitude: lat, longitude: long, ...place },
  }));

const team = z.object({ constructorId: z.string(), name: z.string(), nationality: text, url: text });

const driver = z.object({
  driverId: z.string(),
  givenName: z.string(),
  familyName: z.string(),
  code: text,
  permanentNumber: maybeNumber,
  dateOfBirth: blankable(day),
  nationality: text,
  url: text,
});

const fastestLap = z
  .object({
    rank: maybeNumber,
    lap: maybeNumber,
    Time: optional(z.object({ time: duration })),
    AverageSpeed: optional(z.object({ units: z.string(), speed: numeric })),
  })
  .transform(({ Time, AverageSpeed, ...rest }) => ({ ...rest, time: Time?.time, averageSpeed: AverageSpeed }));

const entrant = { position: maybeNumber, number: maybeNumber, Driver: driver, Constructor: team };

const result = z
  .object({
    ...entrant,
    positionText: z.string(),
    points: numeric,
    grid: maybeNumber,
    laps: maybeNumber,
    status: z.string(),
    Time: optional(z.object({ time: z.string(), millis: maybeNumber })),
    FastestLap: optional(fastestLap),
  })
  .transform(({ Driver, Constructor, Time, FastestLap, ...rest }) => ({
    ...rest,
    driver: Driver,
    constructor: Constructor,
    time: Time && { text: Time.time, milliseconds: Time.millis },
    fastestLap: FastestLap,
  }));

const qualifyingResult = z
  .object({ ...entrant, Q1: optional(duration), Q2: optional(duration), Q3: optional(duration) })
  .transform(uncapitalised);

const pitStop = z
  .object({ driverId: z.string(), stop: numeric, lap: maybeNumber, time: text, duration: optional(duration) })
  .transform(({ time, ...rest }) => ({ ...rest, timeOfDay: time }));

const timing = z.object({ driverId: z.string(), position: maybeNumber, time: optional(duration) });

const standing = { position: maybeNumber, positionText: z.string(), points: numeric, wins: numeric };

const driverStanding = z.object({ ...standing, Driver: driver, Constructors: z.array(team) }).transform(uncapitalised);

const constructorStanding = z.object({ ...standing, Constructor: team }).transform(uncapitalised);

const status = z.object({ statusId: numeric, status: z.string(), count: numeric });

const session = optional(z.object(sessionFields).transform(toSession));
const round = z.object({ season: numeric, round: numeric });

const race = round.extend({
  ...sessionFields,
  raceName: z.string(),
  url: text,
  Circuit: circuit,
  FirstPractice: session,
  SecondPractice: session,
  ThirdPractice: session,
  Qualifying: session,
  Sprint: session,
  SprintShootout: session,
  SprintQualifying: session,
});

function toRace({ season, round, raceName, date, time, ...rest }: z.output<typeof race>): Race {
  return { season, round, raceName, ...toSession({ date, time }), ...uncapitalised(rest) };
}

/** The service begins the key of each nested thing with a capital: its `FirstPractice` is our `firstPractice`. */
function uncapitalised<Sent extends object>(sent: Sent): Uncapitalised<Sent> {
  const entries = Object.entries(sent).map(([key, value]) => [key[0].toLowerCase() + key.slice(1), value]);
  return Object.fromEntries(entries);
}

type Uncapitalised<Sent> = { [Key in keyof Sent as Uncapitalize<Key & string>]: Sent[Key] };

/** How one list of a reply is read. Its items may each hold another list, which is read first. */
export interface Level<Item> {
  readonly list: string;
  readonly item: z.ZodType<Item>;
  readonly inner?: Level<unknown>;
}

/** A list whose items each hold the list `inner`, which we call `key`. */
function holding<Parent extends object, Key extends string, Row>(
  list: string,
  parent: z.ZodType<Parent>,
  key: Key,
  inner: Level<Row>,
): Level<Parent & Record<Key, Row[]>> {
  const rows = z
    .object({ [inner.list]: z.array(z.custom<Row>()) })
    .transform((sent) => ({ [key]: sent[inner.list] }) as Record<Key, Row[]>);
  return { list, item: parent.and(rows), inner };
}

const weekend = race.transform(toRace);
const laps = holding('Laps', z.object({ number: numeric }), 'timings', { list: 'Timings', item: timing });

function raceTable<Key extends string, Row>(key: Key, inner: Level<Row>) {
  return { table: 'RaceTable', ...holding('Races', weekend, key, inner) };
}

function standingsTable<Key extends string, Row>(key: Key, inner: Level<Row>) {
  return { table: 'StandingsTable', ...holding('StandingsLists', round, key, inner) };
}

/** Each endpoint's reply, from the service's shape to ours. */
export const TABLES: { readonly [Name in Endpoint]: Level<Items[Name]> & { readonly table: string } } = {
  seasons: { table: 'SeasonTable', list: 'Seasons', item: z.object({ season: numeric, url: text }) },
  circuits: { table: 'CircuitTable', list: 'Circuits', item: circuit },
  constructors: { table: 'ConstructorTable', list: 'Constructors', item: team },
  drivers: { table: 'DriverTable', list: 'Drivers', item: driver },
  status: { table: 'StatusTable', list: 'Status', item: status },
  races: { table: 'RaceTable', list: 'Races', item: weekend },
  results: raceTable('results', { list: 'Results', item: result }),
  sprint: raceTable('sprintResults', { list: 'SprintResults', item: result }),
  qualifying: raceTable('qualifyingResults', { list: 'QualifyingResults', item: qualifyingResult }),
  pitStops: raceTable('pitStops', { list: 'PitStops', item: pitStop }),
  laps: raceTable('laps', laps),
  driverStandings: standingsTable('driverStandings', { list: 'DriverStandings', item: driverStanding }),
  constructorStandings: standingsTable('constructorStandings', {
    list: 'ConstructorStandings',
    item: constructorStanding,
  }),
};

const OPTIONAL_FIELDS = [
  ...['url', 'nationality', 'code', 'permanentNumber', 'dateOfBirth', 'number', 'position', 'grid', 'laps', 'lap'],
  ...['time', 'Time', 'millis', 'duration', 'rank', 'AverageSpeed', 'FastestLap', 'Q1', 'Q2', 'Q3'],
  ...['FirstPractice', 'SecondPractice', 'ThirdPractice', 'Qualifying', 'Sprint', 'SprintShootout', 'SprintQualifying'],
];
const LABELS = ['givenName', 'familyName', 'name', 'raceName', 'circuitName', 'locality', 'country', 'status'];

/** What stands in for an odd value. A row with any other field odd, such as an id, its points or its date, is left out. */
export const FALLBACKS: Readonly<Record<string, unknown>> = {
  ...Object.fromEntries(OPTIONAL_FIELDS.map((field) => [field, undefined])),
  ...Object.fromEntries(LABELS.map((field) => [field, ''])),
  lat: Number.NaN,
  long: Number.NaN,
  Location: { lat: Number.NaN, long: Number.NaN, locality: '', country: '' },
};
