import { range } from '../../src/collections.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { ergastHandler } from './ergast-server.ts';
import { serveFeed } from './f1-server.ts';
import { inventedRace, inventedResult } from './invented-ergast.ts';
import type { Handler } from './loopback.ts';

const PLACES = ['Alder', 'Birch', 'Cedar', 'Damson', 'Elm', 'Fir'];
const CARS = range(1, 20);
const FIRST_RACE = Date.parse('2026-03-08T13:00:00Z');

/** The Wednesday after the third race, when the fourth market is out. */
export const INVENTED_NOW = Date.parse('2026-04-08T12:00:00Z');

const teamOf = (car: number) => Math.ceil(car / 2);
export const dateOf = (instant: number) => new Date(instant).toISOString().slice(0, 10);
export const feedDate = (instant: number) =>
  new Date(instant).toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, '$2/$3/$1 $4');

const entrant = (car: number) => ({
  Driver: { driverId: `car${car}`, givenName: 'Ada', familyName: `Car${car}`, code: `C${car}` },
  Constructor: { constructorId: `team${teamOf(car)}`, name: `Team${teamOf(car)}` },
});

function listings(gameday: number, isScored: boolean) {
  const shared = {
    IsActive: '1',
    GamedayPoints: isScored ? '10' : '0',
    SessionWisePoints: [{ sessiontype: 'Race', points: isScored ? 10 : null }],
  };
  const listing = (id: number, team: number, fields) => ({
    ...structuredClone(shared),
    PlayerId: String(id),
    TeamId: String(100 + team),
    Value: 25 - 2 * team + gameday / 10,
    OldPlayerValue: 25 - 2 * team + (gameday - 1) / 10,
    ...fields,
  });
  return [
    ...CARS.map((car) =>
      listing(car, teamOf(car), {
        Skill: 1,
        FUllName: `Ada Car${car}`,
        DriverTLA: `C${car}`,
        TeamName: `Team${teamOf(car)}`,
      }),
    ),
    ...range(1, 10).map((team) =>
      listing(100 + team, team, { Skill: 2, FUllName: `Team${team}`, DriverTLA: `T${team}`, TeamName: '' }),
    ),
  ];
}

/** Six races of 2026, a fortnight apart, in both services' shapes. Change any part before serving it. */
export function inventedSeason(raced = 3) {
  const raceAt = (round: number) => FIRST_RACE + (round - 1) * 14 * DAY;
  const weekend = (round: number, fields) =>
    structuredClone(
      inventedRace(2026, round, {
        date: dateOf(raceAt(round)),
        raceName: `${PLACES[round - 1]} Grand Prix`,
        ...fields,
      }),
    );
  const rounds = range(1, PLACES.length);
  const run = rounds.slice(0, raced);
  const races = rounds.map((round) =>
    weekend(round, { Qualifying: { date: dateOf(raceAt(round) - DAY), time: '14:00:00Z' } }),
  );
  for (const [index, race] of races.entries()) race.Circuit.circuitId = PLACES[index].toLowerCase();
  return {
    races,
    results: run.map((round) =>
      weekend(round, { Results: CARS.map((car) => inventedResult(car, { ...entrant(car), grid: String(car) })) }),
    ),
    qualifying: run.map((round) =>
      weekend(round, {
        QualifyingResults: CARS.map((car) => ({ ...entrant(car), position: String(car), Q1: '1:30.000' })),
      }),
    ),
    schedule: rounds.map((round) => ({
      Season: '2026',
      GamedayId: round,
      GameDate: feedDate(raceAt(round) - 23 * HOUR),
    })),
    /** From gameday 1. */
    markets: range(1, raced + 1).map((gameday) => listings(gameday, gameday <= raced)),
  };
}

/** Serves it as Jolpica under `ergast/` and F1 Fantasy under `feeds/`, where a file that is not there gets a 403. */
export function inventedF1(season = inventedSeason(), pageRows = 100): Handler {
  const ergast = ergastHandler({
    pageRows,
    folder: import.meta.dirname,
    edit: (_stored, request) => (request.season === 2026 && season[request.endpoint]) || [],
  });
  const feedAt = (path: string) => {
    if (path.includes('raceday')) return { Data: { Value: season.schedule } };
    if (path.includes('playerstats')) {
      const StatsWise = [{ Event: 'Race position', Value: 10 }];
      return { Value: { GamedayWiseStats: season.schedule.map(({ GamedayId }) => ({ GamedayId, StatsWise })) } };
    }
    const Value = season.markets[Number(/drivers\/(\d+)/.exec(path)?.[1]) - 1];
    return Value && { Data: { Value, FeedTime: { UTCTime: feedDate(FIRST_RACE) } } };
  };
  return (url, response, request) =>
    url.pathname.startsWith('/feeds/')
      ? serveFeed(feedAt(url.pathname), response, request, 403)
      : ergast(url, response, request);
}
