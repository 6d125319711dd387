// A weekend in typed arrays, and its score. `scoreWeekend` is the plain statement of the same rules, and a property
// test holds the two equal; this form exists because a forecast scores tens of thousands of weekends.
import { teamworkPoints } from '../../rules/scoring.ts';
import type { Outcome, Rules, Session } from '../../rules/types.ts';
import type { AssetDraws } from '../types.ts';

export const OUTCOMES: readonly Outcome[] = ['classified', 'unclassified', 'disqualified'];
export const [CLASSIFIED, UNCLASSIFIED, DISQUALIFIED] = [0, 1, 2];
const NOBODY = -1;
/** Beyond any position. Infinity would turn the loop's whole numbers into slower fractions. */
const NO_PLACE = 255;

/** One session, by car. */
export interface SessionSheet {
  readonly session: Session;
  readonly outcome: Uint8Array;
  readonly position: Uint8Array;
  /** All 0 in qualifying. */
  readonly slot: Uint8Array;
  readonly overtakes: Uint8Array;
  fastestLap: number;
}

interface Sheet {
  /** In running order. */
  readonly sessions: readonly SessionSheet[];
  /** Each team's cars. */
  readonly teams: readonly (readonly number[])[];
  readonly pitPoints: Uint8Array;
  driverOfTheDay: number;
}

export interface SheetDraws {
  readonly cars: readonly AssetDraws[];
  readonly teams: readonly AssetDraws[];
}

export function createSheet(sessions: readonly Session[], teams: Sheet['teams']): Sheet {
  const column = (): Uint8Array => new Uint8Array(teams.flat().length);
  return {
    sessions: sessions.map((session) => ({
      session,
      outcome: column(),
      position: column(),
      slot: column(),
      overtakes: column(),
      fastestLap: NOBODY,
    })),
    teams,
    pitPoints: new Uint8Array(teams.length),
    driverOfTheDay: NOBODY,
  };
}

export function createDraws(weekends: number): AssetDraws {
  const column = (): Float32Array => new Float32Array(weekends);
  return { points: column(), noNegativePoints: column(), pointsByQualifying: column() };
}

/** Scores the sheet into entry `weekend` of each asset's draws, which must still be 0. */
export function scoreSheet(sheet: Sheet, rules: Rules, draws: SheetDraws, weekend: number): void {
  for (const session of sheet.sessions) {
    scoreSession(session, sheet.teams, rules, draws, weekend);
    if (session.session !== 'qualifying') continue;
    for (const own of draws.cars) own.pointsByQualifying[weekend] = own.points[weekend];
    for (const own of draws.teams) own.pointsByQualifying[weekend] = own.points[weekend];
  }
  if (sheet.driverOfTheDay !== NOBODY) add(draws.cars[sheet.driverOfTheDay], weekend, rules.driverOfTheDay, 0, 0);
  for (let team = 0; team < sheet.teams.length; team++) add(draws.teams[team], weekend, sheet.pitPoints[team], 0, 0);
  if (rules.noNegativeFloors === 'category') return;
  for (const own of [...draws.cars, ...draws.teams]) own.noNegativePoints[weekend] = Math.max(0, own.points[weekend]);
}

function scoreSession(
  sheet: SessionSheet,
  teams: Sheet['teams'],
  rules: Rules,
  draws: SheetDraws,
  weekend: number,
): void {
  const { session, outcome, position, slot, overtakes } = sheet;
  const positionPoints = rules.positionPoints[session];
  const fastestLap = rules.fastestLap[session];
  const unclassified = rules.unclassified[session];
  const mostLost = session === 'sprint' ? Math.min(rules.mostSprintPlacesLost, NO_PLACE) : NO_PLACE;
  for (let team = 0; team < teams.length; team++) {
    let teamEarned = 0;
    let teamPlaces = 0;
    let teamPenalty = 0;
    let best = NO_PLACE;
    let second = NO_PLACE;
    const cars = teams[team];
    for (let seat = 0; seat < cars.length; seat++) {
      const car = cars[seat];
      let earned = overtakes[car];
      let places = 0;
      let penalty = 0;
      if (car === sheet.fastestLap && outcome[car] !== DISQUALIFIED) earned += fastestLap;
      if (outcome[car] === CLASSIFIED) {
        if (position[car] <= positionPoints.length) earned += positionPoints[position[car] - 1];
        if (slot[car] > 0) places = Math.max(slot[car] - position[car], -mostLost);
        second = Math.min(second, Math.max(best, position[car]));
        best = Math.min(best, position[car]);
      } else if (outcome[car] === UNCLASSIFIED) {
        penalty = unclassified;
      } else {
        penalty = rules.disqualified[session];
        teamPenalty += rules.constructorDisqualified[session];
      }
      add(draws.cars[car], weekend, earned, places, penalty);
      teamEarned += earned;
      teamPlaces += places;
      teamPenalty += penalty;
    }
    // Qualifying has no places to gain, so teamwork stands in as the category that can go either way.
    const either =
      session === 'qualifying' ? teamworkPoints(best < NO_PLACE ? best : Infinity, second, rules) : teamPlaces;
    add(draws.teams[team], weekend, teamEarned, either, teamPenalty);
  }
}

/** Adds points that are never negative, a category that may be, and a penalty. */
function add(draws: AssetDraws, weekend: number, earned: number, either: number, penalty: number): void {
  draws.points[weekend] += earned + either + penalty;
  draws.noNegativePoints[weekend] += earned + Math.max(0, either);
}
