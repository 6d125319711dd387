import type { Cell } from '../ergast/convert.ts';
import type { Driver, Endpoint, Items, Race, RaceLaps, Result, Session, Standing, Timing } from '../ergast/types.ts';
import { type Column, localTime, section, table } from './format.ts';

/** An endpoint's items as paragraphs of text. */
export function ergastText<Name extends Endpoint>(endpoint: Name, items: readonly Items[Name][]): string[] {
  return VIEWS[endpoint](items);
}

const RESULT_COLUMNS: readonly Column<Result>[] = [
  figure('Pos', (row) => row.positionText),
  figure('No', (row) => row.number),
  words('Driver', (row) => fullName(row.driver)),
  words('Constructor', (row) => row.constructor.name),
  figure('Grid', (row) => row.grid),
  figure('Laps', (row) => row.laps),
  // The service gives lapped and retired cars a time too, which reads as if they were close behind.
  figure('Time', (row) => (row.status === 'Finished' && row.time?.text) || row.status),
  figure('Best lap', (row) => row.fastestLap?.time?.text),
  figure('Points', (row) => row.points),
];

const RANK: Column<Standing> = figure('Pos', (row) => row.positionText);
const TALLY: readonly Column<Standing>[] = [figure('Wins', (row) => row.wins), figure('Points', (row) => row.points)];

const SESSIONS = [
  ['Practice 1', 'firstPractice'],
  ['Practice 2', 'secondPractice'],
  ['Practice 3', 'thirdPractice'],
  ['Sprint shootout', 'sprintShootout'],
  ['Sprint qualifying', 'sprintQualifying'],
  ['Sprint', 'sprint'],
  ['Qualifying', 'qualifying'],
] as const;

const VIEWS: { readonly [Name in Endpoint]: (items: readonly Items[Name][]) => string[] } = {
  seasons: listing([figure('Season', (row) => row.season), words('Article', (row) => row.url)]),
  circuits: listing([
    words('Id', (row) => row.circuitId),
    words('Circuit', (row) => row.circuitName),
    words('Place', (row) => row.location.locality),
    words('Country', (row) => row.location.country),
  ]),
  constructors: listing([
    words('Id', (row) => row.constructorId),
    words('Constructor', (row) => row.name),
    words('Nationality', (row) => row.nationality),
  ]),
  drivers: listing([
    words('Id', (row) => row.driverId),
    words('Driver', fullName),
    words('Code', (row) => row.code),
    figure('No', (row) => row.permanentNumber),
    words('Born', (row) => row.dateOfBirth && isoDay(row.dateOfBirth)),
    words('Nationality', (row) => row.nationality),
  ]),
  status: listing([
    figure('Id', (row) => row.statusId),
    words('Status', (row) => row.status),
    figure('Count', (row) => row.count),
  ]),
  races: (races) => [races.length === 1 ? weekend(races[0]) : calendar(races)],
  results: (races) => byRace(races, 'results', (race) => race.results, RESULT_COLUMNS),
  sprint: (races) => byRace(races, 'sprint', (race) => race.sprintResults, RESULT_COLUMNS),
  qualifying: (races) =>
    byRace(races, 'qualifying', (race: Items['qualifying']) => race.qualifyingResults, [
      figure('Pos', (row) => row.position),
      figure('No', (row) => row.number),
      words('Driver', (row) => fullName(row.driver)),
      words('Constructor', (row) => row.constructor.name),
      figure('Q1', (row) => row.q1 && (row.q1.text || 'no time')),
      figure('Q2', (row) => row.q2 && (row.q2.text || 'no time')),
      figure('Q3', (row) => row.q3 && (row.q3.text || 'no time')),
    ]),
  pitStops: (races) =>
    byRace(races, 'pit stops', (race: Items['pitStops']) => race.pitStops, [
      figure('Lap', (row) => row.lap),
      words('Driver', (row) => row.driverId),
      figure('Stop', (row) => row.stop),
      figure('Local time', (row) => row.timeOfDay),
      figure('In pit lane', (row) => row.duration?.text),
    ]),
  laps: (races) =>
    byRace(races, 'laps', timingsOf, [
      figure('Lap', (row) => row.lap),
      figure('Pos', (row) => row.position),
      words('Driver', (row) => row.driverId),
      figure('Time', (row) => row.time?.text),
    ]),
  driverStandings: (lists) =>
    lists.map(({ season, round, driverStandings }) =>
      section(
        `${season} drivers' championship after round ${round}`,
        sparseTable(driverStandings, [
          RANK,
          words('Driver', (row) => fullName(row.driver)),
          words('Constructor', (row) => row.constructors.map(({ name }) => name).join(', ')),
          ...TALLY,
        ]),
      ),
    ),
  constructorStandings: (lists) =>
    lists.map(({ season, round, constructorStandings }) =>
      section(
        `${season} constructors' championship after round ${round}`,
        sparseTable(constructorStandings, [RANK, words('Constructor', (row) => row.constructor.name), ...TALLY]),
      ),
    ),
};

function listing<Row>(columns: readonly Column<Row>[]): (rows: readonly Row[]) => string[] {
  return (rows) => [sparseTable(rows, columns)];
}

/** A table for each race, or one for all if a filter has left only a row or two of each. */
function byRace<Item extends Race, Row>(
  races: readonly Item[],
  subject: string,
  rowsOf: (race: Item) => readonly Row[],
  columns: readonly Column<Row>[],
): string[] {
  if (races.length === 1 || races.some((race) => rowsOf(race).length > 2)) {
    return races.map((race) => section(`${raceTitle(race)}: ${subject}`, sparseTable(rowsOf(race), columns)));
  }
  const lines = races.flatMap((race) => rowsOf(race).map((row) => ({ race, row })));
  return [
    sparseTable(lines, [
      figure('Season', ({ race }) => race.season),
      figure('Round', ({ race }) => race.round),
      words('Race', ({ race }) => race.raceName.replace('Grand Prix', 'GP')),
      ...columns.map((column) => ({ ...column, cell: ({ row }: { row: Row }) => column.cell(row) })),
    ]),
  ];
}

function timingsOf({ laps }: RaceLaps): (Timing & { lap: number })[] {
  return laps.flatMap(({ number, timings }) => timings.map((timing) => ({ ...timing, lap: number })));
}

function calendar(races: readonly Race[]): string {
  return sparseTable(races, [
    figure('Season', (race) => race.season),
    figure('Round', (race) => race.round),
    words('Race', (race) => race.raceName),
    words('Place', (race) => race.circuit.location.locality),
    words('Start', when),
    words('Sprint', (race) => race.sprint && 'yes'),
  ]);
}

function weekend(race: Race): string {
  const sessions = SESSIONS.flatMap(([name, key]) => (race[key] ? [{ ...race[key], name }] : []));
  const inOrder = [...sessions, { ...race, name: 'Race' }].sort(
    (first, second) => Number(first.start ?? first.date) - Number(second.start ?? second.date),
  );
  const timetable = sparseTable(inOrder, [words('Session', (row) => row.name), words('Start', when)]);
  return section(`${raceTitle(race)}: ${race.circuit.circuitName}`, timetable);
}

/** Leaves out each column that no row fills, such as Q3 before 2006. */
function sparseTable<Row>(rows: readonly Row[], columns: readonly Column<NoInfer<Row>>[]): string {
  const filled = columns.filter(({ cell }) => rows.some((row) => cell(row) !== ''));
  return table(rows, filled.length > 0 ? filled : columns);
}

function words<Row>(title: string, cell: (row: Row) => Cell): Column<Row> {
  return { title, cell: (row) => String(cell(row) ?? '').replace(/\p{Cc}/gu, ''), align: 'left' };
}

function figure<Row>(title: string, cell: (row: Row) => Cell): Column<Row> {
  return { ...words(title, cell), align: 'right' };
}

function raceTitle({ season, round, raceName }: Race): string {
  return `${season} ${raceName}, round ${round}`;
}

function fullName({ givenName, familyName }: Driver): string {
  return `${givenName} ${familyName}`;
}

function when({ date, start }: Session): string {
  return start ? localTime(start.getTime()) : isoDay(date);
}

function isoDay(date: Date): string {
  return date.toISOString().slice(0, 10);
}
