import { describe, expect, test } from 'vitest';
import { parseErgast, QueryError, toCsv, toJson, toPlain, toRecords, toTuples } from '../src/ergast/index.ts';
import { queryPath } from '../src/ergast/query.ts';
import { inventedRace, inventedResult, raceReply } from './support/invented-ergast.ts';

const parseRace = (endpoint, fields) => parseErgast(endpoint, raceReply([inventedRace(2024, 1, fields)]), 'saved.json');

describe('queries', () => {
  test.each([
    ['seasons', {}, 'seasons.json'],
    ['races', { season: 'current', round: 'next' }, 'current/next/races.json'],
    ['circuits', { circuitId: 'ain-diab', driverId: 'moss', grid: 0 }, 'drivers/moss/grid/0/circuits/ain-diab.json'],
    ['drivers', { finish: 1, fastest: 2, statusId: 3 }, 'results/1/fastest/2/status/3/drivers.json'],
    ['results', { season: 2024, finish: 2 }, '2024/results/2.json'],
    ['qualifying', { season: 2024, finish: 1, position: 5 }, '2024/results/1/qualifying/5.json'],
    ['pitStops', { season: 2024, round: 'last', lap: 7, stop: 2 }, '2024/last/laps/7/pitstops/2.json'],
    ['laps', { season: 2024, round: 1, lap: 7, driverId: 'moss' }, '2024/1/drivers/moss/laps/7.json'],
    ['constructorStandings', { season: 2024, position: 1 }, '2024/constructorstandings/1.json'],
  ])('%s %j is %s', (endpoint, query, path) => expect(queryPath(endpoint, query)).toBe(path));

  test.each([
    ['results', { round: 1 }, 'a round needs a season'],
    ['laps', { season: 2024 }, 'Add `round`'],
    ['driverStandings', {}, 'Add `season`'],
    ['races', { lap: 1 }, 'lap: it does not apply to races'],
    ['races', { season: 24 }, 'a year such as'],
    ['races', { season: 2024, round: 1.5 }, 'round: it cannot be 1.5'],
    ['drivers', { driverId: 'Max Verstappen' }, 'an id such as'],
    ['results', { finish: 1, position: 2 }, 'Give only one'],
    ['winners', {}, 'not an endpoint'],
  ])('%s %j is refused', (endpoint, query, message) => {
    expect(() => queryPath(endpoint, query)).toThrow(QueryError);
    expect(() => queryPath(endpoint, query)).toThrow(message);
  });
});

describe('values', () => {
  test('a session has a start only where its time is known', () => {
    const [race] = parseRace('races', { Qualifying: { date: '2024-04-30' } });
    expect(race.start).toEqual(new Date('2024-05-01T13:00:00Z'));
    expect(race.qualifying).toStrictEqual({ date: new Date('2024-04-30') });
  });

  test('an empty Q1, a missing Q3 and a shared position are all kept as they are', () => {
    const rows = [inventedResult(1, { Q1: '1:29.179', Q2: '58.001' }), inventedResult(1, { Q1: '' })];
    const [first, second] = parseRace('qualifying', { QualifyingResults: rows })[0].qualifyingResults;
    expect([first.q1.milliseconds, first.q2.milliseconds, 'q3' in first]).toEqual([89_179, 58_001, false]);
    expect(second.q1).toStrictEqual({ text: '' });
    expect([first.position, second.position]).toEqual([1, 1]);
  });

  test('null is absent, a gap keeps the whole time, and nothing can be changed', () => {
    const { results } = parseRace('results', { Results: [inventedResult(2, { grid: null, position: null })] })[0];
    expect(Object.keys(results[0])).not.toContain('grid');
    expect(results[0].time).toEqual({ text: '+1.000', milliseconds: 5_401_000 });
    expect(() => results.pop()).toThrow(TypeError);
    expect(() => Object.assign(results[0].driver, { code: 'X' })).toThrow(TypeError);
  });

  test('a wrong value is named with its place', () => {
    expect(() => parseRace('results', { Results: [inventedResult(1, { points: 'ten' })] })).toThrow(
      'saved.json: unexpected reply: 1 of 1 rows cannot be read (driver_1 in round 1, points: expected a number)',
    );
    expect(() => parseRace('drivers', {})).toThrow('MRData.DriverTable: missing');
    expect(() => parseErgast('races', null)).toThrow('unexpected reply');
  });
});

describe('conversions', () => {
  const races = parseRace('results', { Results: [inventedResult(1), inventedResult(2, { Time: undefined })] });

  test('records repeat the race, and keys choose and order columns', () => {
    expect(toRecords(races)[1]).toMatchObject({ 'circuit.location.latitude': -12.5, 'results.position': 2 });
    expect(toTuples(races, { keys: ['results.time', 'round', 'results.fastestLap.rank'] })).toEqual([
      ['1:30:00.000', 5_400_000, 1, undefined],
      [undefined, undefined, 1, undefined],
    ]);
    expect(toCsv(races, { keys: ['start', 'results.position'] })).toBe(
      'start,results.position\n2024-05-01T13:00:00.000Z,1\n2024-05-01T13:00:00.000Z,2\n',
    );
    expect(() => toRecords(races, { keys: ['points'] })).toThrow('results.points');
  });

  test('plain copies are writable and equal to the JSON', () => {
    expect(Object.isFrozen(toPlain(races)[0])).toBe(false);
    expect(toPlain(races)[0].date).toBe('2024-05-01T00:00:00.000Z');
    expect(JSON.parse(toJson(races))).toEqual(toPlain(races));
  });
});
