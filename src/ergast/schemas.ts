import { z } from 'zod';
import type { Endpoint, Items, Race } from './types.ts';
import { blankable, day, duration, numeric, optional, sessionFields, toSession } from './values.ts';

const text = optional(z.string());
const maybeNumber = blankable(numeric);

const circuit = z
  .object({
    circuitId: z.string(),
    circuitName: z.string(),
    url: text,
    Location: z.object({ lat: numeric, long: numeric, locality: z.string(), country: z.string() }),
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
  .transform(({ Driver, Constructor, Q1, Q2, Q3, ...rest }) => ({
    ...rest,
    driver: Driver,
    constructor: Constructor,
    q1: Q1,
    q2: Q2,
    q3: Q3,
  }));

const pitStop = z
  .object({ driverId: z.string(), stop: numeric, lap: maybeNumber, time: text, duration: optional(duration) })
  .transform(({ time, ...rest }) => ({ ...rest, timeOfDay: time }));

const timing = z.object({ driverId: z.string(), position: maybeNumber, time: optional(duration) });

const lap = z
  .object({ number: numeric, Timings: z.array(timing) })
  .transform(({ number, Timings }) => ({ number, timings: Timings }));

const standing = { position: maybeNumber, positionText: z.string(), points: numeric, wins: numeric };

const driverStanding = z
  .object({ ...standing, Driver: driver, Constructors: z.array(team) })
  .transform(({ Driver, Constructors, ...rest }) => ({ ...rest, driver: Driver, constructors: Constructors }));

const constructorStanding = z
  .object({ ...standing, Constructor: team })
  .transform(({ Constructor, ...rest }) => ({ ...rest, constructor: Constructor }));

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

function toRace(sent: z.output<typeof race>): Race {
  return {
    season: sent.season,
    round: sent.round,
    raceName: sent.raceName,
    ...toSession(sent),
    url: sent.url,
    circuit: sent.Circuit,
    firstPractice: sent.FirstPractice,
    secondPractice: sent.SecondPractice,
    thirdPractice: sent.ThirdPractice,
    qualifying: sent.Qualifying,
    sprint: sent.Sprint,
    sprintShootout: sent.SprintShootout,
    sprintQualifying: sent.SprintQualifying,
  };
}

/** One page of a reply. `limit`, `offset` and `total` count the innermost rows, such as results and not races. */
export interface Page<Item> {
  readonly limit: number;
  readonly offset: number;
  readonly total: number;
  readonly items: readonly Item[];
}

function page<Item>(table: string, list: string, item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  const counts = z.object({ limit: numeric, offset: numeric, total: numeric });
  const rows = z.object({ [table]: z.object({ [list]: z.array(item) }) });
  const envelope = z.object({ MRData: counts }).and(z.object({ MRData: rows }));
  return envelope.transform(({ MRData: sent }) => ({
    limit: sent.limit,
    offset: sent.offset,
    total: sent.total,
    items: sent[table][list],
  }));
}

const racePage = <Item>(item: z.ZodType<Item>) => page('RaceTable', 'Races', item);
const standingsPage = <Item>(item: z.ZodType<Item>) => page('StandingsTable', 'StandingsLists', item);

/** Each endpoint's reply, from the service's shape to ours. */
export const PAGES: { readonly [Name in Endpoint]: z.ZodType<Page<Items[Name]>> } = {
  seasons: page('SeasonTable', 'Seasons', z.object({ season: numeric, url: text })),
  circuits: page('CircuitTable', 'Circuits', circuit),
  constructors: page('ConstructorTable', 'Constructors', team),
  drivers: page('DriverTable', 'Drivers', driver),
  status: page('StatusTable', 'Status', z.object({ statusId: numeric, status: z.string(), count: numeric })),
  races: racePage(race.transform(toRace)),
  results: racePage(
    race.extend({ Results: z.array(result) }).transform((sent) => ({ ...toRace(sent), results: sent.Results })),
  ),
  sprint: racePage(
    race
      .extend({ SprintResults: z.array(result) })
      .transform((sent) => ({ ...toRace(sent), sprintResults: sent.SprintResults })),
  ),
  qualifying: racePage(
    race
      .extend({ QualifyingResults: z.array(qualifyingResult) })
      .transform((sent) => ({ ...toRace(sent), qualifyingResults: sent.QualifyingResults })),
  ),
  pitStops: racePage(
    race.extend({ PitStops: z.array(pitStop) }).transform((sent) => ({ ...toRace(sent), pitStops: sent.PitStops })),
  ),
  laps: racePage(race.extend({ Laps: z.array(lap) }).transform((sent) => ({ ...toRace(sent), laps: sent.Laps }))),
  driverStandings: standingsPage(
    round
      .extend({ DriverStandings: z.array(driverStanding) })
      .transform(({ DriverStandings, ...rest }) => ({ ...rest, driverStandings: DriverStandings })),
  ),
  constructorStandings: standingsPage(
    round
      .extend({ ConstructorStandings: z.array(constructorStanding) })
      .transform(({ ConstructorStandings, ...rest }) => ({ ...rest, constructorStandings: ConstructorStandings })),
  ),
};
