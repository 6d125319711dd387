// The end of an invented 2026 and the start of 2027, which has new ids, a rookie, a renamed team, 24 rounds and a sprint
// in round 1. Each part of the feeds turns to the new season by itself.
import { range } from '../../src/collections.ts';
import { DAY, HOUR } from '../../src/time.ts';
import { ergastHandler } from './ergast-server.ts';
import { dateOf, feedDate } from './f1-invented.ts';
import { serveFeed } from './f1-server.ts';
import { inventedRace, inventedResult } from './invented-ergast.ts';
import type { Handler } from './loopback.ts';

export interface Winter {
  /** Sessions have results once they have ended. */
  now: number;
  /** Whether Jolpica has the calendar of 2027. */
  hasCalendar?: boolean;
  /** The season of the game's schedule. */
  schedule?: number;
  /** When 2026's files were published again; null once they are gone. */
  republished?: number | null;
  /** How many gamedays of 2027 are out, and when they were published. */
  opened?: { gamedays: number; at: number };
}

const CARS = range(1, 20);
const ROUNDS = { 2026: 4, 2027: 24 };
const FIRST_RACE = { 2026: Date.parse('2026-11-15T13:00:00Z'), 2027: Date.parse('2027-03-14T13:00:00Z') };

const raceAt = (season: number, round: number) => FIRST_RACE[season] + (round - 1) * 7 * DAY;
const hasSprint = (season: number, round: number) => season === 2027 && round === 1;
const lockAt = (season: number, round: number) => raceAt(season, round) - (hasSprint(season, round) ? 27 : 23) * HOUR;
const when = (instant: number) => ({
  date: dateOf(instant),
  time: `${new Date(instant).toISOString().slice(11, 19)}Z`,
});

/** In 2027 the quickest team is renamed, and neither it nor the rookie has the same name in both services. */
function seat(season: number, car: number) {
  const team = Math.ceil(car / 2);
  const [isRenamed, isRookie] = [season === 2027 && team === 1, season === 2027 && car === 20];
  const firstId = season === 2027 ? 500 : 0;
  return {
    team,
    id: firstId + car,
    teamId: firstId + 100 + team,
    name: isRookie ? 'Bo Newby' : `Ada Car${car}`,
    teamName: isRenamed ? 'Zephyr Racing' : `Team${team}`,
    Driver: isRookie
      ? { driverId: 'newbie', givenName: 'Robert', familyName: 'Newbie', code: 'NEW' }
      : { driverId: `car${car}`, givenName: 'Ada', familyName: `Car${car}`, code: `C${car}` },
    Constructor: isRenamed
      ? { constructorId: 'zephyr', name: 'Zephyr F1 Team' }
      : { constructorId: `team${team}`, name: `Team${team}` },
  };
}

function ergastList(season: number, endpoint: string, now: number) {
  const cars = CARS.map((car) => seat(season, car));
  const finishers = cars.map(({ Driver, Constructor }, index) =>
    inventedResult(index + 1, { Driver, Constructor, grid: String(index + 1) }),
  );
  return range(1, ROUNDS[season]).flatMap((round) => {
    const start = raceAt(season, round);
    const Sprint = hasSprint(season, round) ? when(lockAt(season, round)) : undefined;
    const race = inventedRace(season, round, { ...when(start), Qualifying: when(start - 23 * HOUR), Sprint });
    const lists = {
      races: {},
      results: start < now && { Results: finishers },
      qualifying: start - 22 * HOUR < now && {
        QualifyingResults: finishers.map((car) => ({ ...car, Q1: '1:30.000' })),
      },
      sprint: Sprint && start - 26 * HOUR < now && { SprintResults: finishers },
    };
    return lists[endpoint] ? { ...race, ...lists[endpoint] } : [];
  });
}

function market(season: number, gameday: number, publishedAt: number) {
  const isScored = raceAt(season, gameday) < publishedAt;
  const listing = (team: number, fields) => ({
    IsActive: '1',
    Value: 25 - 2 * team + (season - 2026) / 2,
    GamedayPoints: isScored ? String(33 - 3 * team) : '0',
    SessionWisePoints: [{ sessiontype: 'Race', points: isScored ? 33 - 3 * team : null }],
    ...fields,
  });
  const Value = CARS.flatMap((car) => {
    const { team, id, teamId: TeamId, name, teamName: TeamName, Driver } = seat(season, car);
    const driver = listing(team, { Skill: 1, PlayerId: id, TeamId, FUllName: name, DriverTLA: Driver.code, TeamName });
    const own = { Skill: 2, PlayerId: TeamId, TeamId, FUllName: TeamName, DriverTLA: `T${team}`, TeamName: '' };
    return car % 2 === 0 ? [driver, listing(team, own)] : [driver];
  });
  return { Data: { Value, FeedTime: { UTCTime: feedDate(publishedAt) } } };
}

/** Serves Jolpica under `ergast/` and F1 Fantasy under `feeds/`, where a file that is not there gets a 403. */
export function winterF1({ now, hasCalendar = true, schedule = 2026, republished, opened }: Winter): Handler {
  const ergast = ergastHandler({
    folder: import.meta.dirname,
    edit: (_stored, { season, endpoint }) =>
      season === 2026 || (season === 2027 && hasCalendar) ? ergastList(season, endpoint, now) : [],
  });
  const feedAt = (path: string) => {
    if (path.includes('raceday')) {
      const row = (GamedayId: number) => ({
        Season: schedule,
        GamedayId,
        GameDate: feedDate(lockAt(schedule, GamedayId)),
      });
      return { Data: { Value: range(1, ROUNDS[schedule]).map(row) } };
    }
    const gameday = Number(/drivers\/(\d+)/.exec(path)?.[1]);
    if (opened && gameday <= opened.gamedays) return market(2027, gameday, opened.at);
    const isLeft = gameday <= ROUNDS[2026] && republished !== null;
    return isLeft ? market(2026, gameday, republished ?? raceAt(2026, gameday) + DAY) : undefined;
  };
  return (url, response, request) =>
    url.pathname.startsWith('/feeds/')
      ? serveFeed(feedAt(url.pathname), response, request, 403)
      : ergast(url, response, request);
}
