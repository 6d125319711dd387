import { indexBy } from '../../../collections.ts';
import type * as Ergast from '../../../ergast/index.ts';
import { DAY, HOUR, type Instant } from '../../../time.ts';
import type { Outcome, Placing, Session } from '../../rules/types.ts';
import { type Archive, type Entrant, endOf, isRound, type Race, type SessionResult } from '../archive.ts';

/** What Ergast has for a season. */
export interface ErgastSeason {
  readonly results: readonly Ergast.RaceResults[];
  readonly qualifying: readonly Ergast.RaceQualifying[];
  readonly sprint: readonly Ergast.RaceSprint[];
}

/** A session with only a date is taken to start at noon. */
const USUAL_START = 12 * HOUR;
const NEVER_STARTED = /^(did not|withdrew)/i;
const REACHED_THE_FLAG = /^(finished|lapped|\+\d+ laps?|disqualified)$/i;

export function toRace(race: Ergast.Race): Race {
  const startOf = ({ date, start }: Ergast.Session): Instant => Number(start ?? Number(date) + USUAL_START);
  const raceAt = startOf(race);
  const qualifyingAt = race.qualifying ? startOf(race.qualifying) : raceAt - DAY;
  const sprintAt = race.sprint && startOf(race.sprint);
  const lockAt = Math.min(qualifyingAt, sprintAt ?? qualifyingAt);
  const { season, round, raceName: name, circuit } = race;
  return { season, round, name, circuitId: circuit.circuitId, lockAt, qualifyingAt, sprintAt, raceAt };
}

export function resultRecords(
  { results, qualifying, sprint }: ErgastSeason,
  races: readonly Race[],
): Pick<Archive, 'results' | 'entrants'> {
  const record = (weekend: Ergast.Race, session: Session, placings: Placing[]): SessionResult => {
    const knownAt = endOf(races.find(isRound(weekend)) ?? toRace(weekend), session);
    return { season: weekend.season, round: weekend.round, session, knownAt, placings };
  };
  const entrants = [
    ...qualifying.flatMap((race) => race.qualifyingResults),
    ...results.flatMap((race) => race.results),
  ].flatMap(({ driver, constructor: team }): Entrant[] => [
    { kind: 'driver', ergastId: driver.driverId, name: `${driver.givenName} ${driver.familyName}`, code: driver.code },
    { kind: 'constructor', ergastId: team.constructorId, name: team.name },
  ]);
  return {
    results: [
      ...qualifying.map((race) => record(race, 'qualifying', race.qualifyingResults.map(qualifyingPlacing))),
      ...sprint.map((race) => record(race, 'sprint', racePlacings(race.sprintResults))),
      ...results.map((race) => record(race, 'race', racePlacings(race.results))),
    ].filter(({ placings }) => placings.length > 0),
    entrants: [...indexBy(entrants, ({ kind, ergastId }) => `${kind} ${ergastId}`).values()],
  };
}

function qualifyingPlacing(
  { driver, constructor: team, position, q1, q2 }: Ergast.QualifyingResult,
  index: number,
): Placing {
  // Ergast never says so, but nobody reaches Q2 without a time unless that time was struck out afterwards.
  const outcome: Outcome = q1?.text ? 'classified' : q2?.text ? 'disqualified' : 'unclassified';
  return { driverId: driver.driverId, constructorId: team.constructorId, position: position ?? index + 1, outcome };
}

function racePlacings(results: readonly Ergast.Result[]): Placing[] {
  const lastSlot = Math.max(...results.map(({ grid }) => grid ?? 0));
  // Ergast does not say in which order cars left the pit lane, so they are taken in finishing order.
  const fromPitLane = results.filter(({ grid, status }) => !grid && !NEVER_STARTED.test(status));
  const fastest = fastestOf(results);
  return results.map((result, index) => ({
    driverId: result.driver.driverId,
    constructorId: result.constructor.constructorId,
    position: result.position ?? index + 1,
    outcome: outcomeOf(result),
    slot:
      result.grid ||
      (lastSlot > 0 && fromPitLane.includes(result) ? lastSlot + 1 + fromPitLane.indexOf(result) : undefined),
    fastestLap: result === fastest,
    retired: result.status !== '' && !REACHED_THE_FLAG.test(result.status.trim()) && !NEVER_STARTED.test(result.status),
  }));
}

/** Sprints before 2025 give lap times without ranks. */
function fastestOf(results: readonly Ergast.Result[]): Ergast.Result | undefined {
  const lapOf = ({ fastestLap }: Ergast.Result): number => fastestLap?.time?.milliseconds ?? Infinity;
  const timed = results.filter((result) => Number.isFinite(lapOf(result)));
  return (
    results.find(({ fastestLap }) => fastestLap?.rank === 1) ?? timed.sort((one, other) => lapOf(one) - lapOf(other))[0]
  );
}

/** A retired car can be classified and a lapped one not, and a disqualified one can keep its number. */
function outcomeOf({ positionText, status }: Ergast.Result): Outcome {
  if (positionText === 'D' || status === 'Disqualified') return 'disqualified';
  return /^\d+$/.test(positionText) ? 'classified' : 'unclassified';
}
