// Pace, by a Kalman filter. With places turned into normal scores,
//   qualifying = car + driver + suitability + luck
//   race       = racePace × (car + driver + suitability) + trim + race day + raceGrid × starting slot + luck
// Car and driver drift, most of all over a winter. Suitability and race day are new at each circuit, and trim fades.
// A car or driver that keeps surprising the filter drifts faster (surprise.ts).
import { lookUp } from '../../../collections.ts';
import {
  type Belief,
  covarianceOf,
  createBelief,
  evolve,
  meanOf,
  normalQuantile,
  observe,
  type Reading,
} from '../../../math/kalman.ts';
import { mean } from '../../../math/statistics.ts';
import type { Market, Race } from '../../data/archive.ts';
import { lineageOf } from '../../data/lineage.ts';
import type { Placing, Session } from '../../rules/types.ts';
import { hasNewRules, type KnownRound, type Seat } from './history.ts';
import type { PaceSettings } from './parameters.ts';
import { surpriseTracker } from './surprise.ts';

export interface Paces {
  readonly belief: Belief;
  /** Indices into the belief. A team's, by lineage, is that of its car, which its other quantities follow. */
  readonly teams: Map<string, number>;
  readonly drivers: Map<string, number>;
}

/** How one placing differed from what the filter expected. */
export interface Innovation {
  readonly race: Race;
  readonly session: Session;
  readonly error: number;
  readonly variance: number;
  /** The starting slot's score, less the car's pace. */
  readonly outOfPlace: number;
}

const [SUITABILITY, TRIM, RACE_DAY, TEAM_QUANTITIES] = [1, 2, 3, 4];
/** Before the first round on record, anyone could be anywhere. */
const UNKNOWN = { car: 0.8, driver: 0.3 };
/** New teams have nearly always begun at the back. */
const NEW_TEAM = { pace: -1, spread: 0.4 };
/** A result further out than this many standard deviations is mostly an accident, and teaches less. */
const ACCIDENT = 1.5;
/** Until then a sprint's grid came from qualifying itself. */
const FIRST_SPRINT_QUALIFYING = 2023;

/** What these rounds say of pace, as of the last of them. */
export function trackPace(
  rounds: readonly KnownRound[],
  settings: PaceSettings,
  onInnovation?: (innovation: Innovation) => void,
): Paces {
  const seats = rounds.flatMap((round) => round.seats);
  const size =
    TEAM_QUANTITIES * new Set(seats.map((seat) => lineageOf(seat.constructorId))).size +
    new Set(seats.map((seat) => seat.driverId)).size;
  const paces: Paces = { belief: createBelief(size), teams: new Map(), drivers: new Map() };
  const adapting = surpriseTracker(paces.belief, settings);
  for (const [index, { race, weekend, seats, opening }] of rounds.entries()) {
    if (index > 0 && rounds[index - 1].race.season < race.season) passWinter(paces, race.season, settings);
    for (const seat of seats) enter(paces, seat, index === 0, settings);
    passRound(paces, settings);
    const learn = (session: Session, placings: readonly Placing[]): void =>
      learnOrder(paces, race, session, placings, settings, onInnovation);
    adapting([...paces.teams.values(), ...paces.drivers.values()], () => {
      if (opening) learnPrices(paces, opening, settings);
      if (race.season >= FIRST_SPRINT_QUALIFYING) learn('qualifying', gridOf(weekend.sprint));
      learn('sprint', weekend.sprint);
      learn('qualifying', weekend.qualifying);
      learn('race', weekend.race);
    });
  }
  return paces;
}

/** Moves the belief on to the next round. */
export function passRound(paces: Paces, settings: PaceSettings): void {
  const { belief, teams, drivers } = paces;
  forgetWeekend(paces, settings);
  for (const car of teams.values()) {
    evolve(belief, car, 1, settings.carDrift);
    evolve(belief, car + TRIM, settings.trimKept, settings.trimDrift);
  }
  for (const driver of drivers.values()) evolve(belief, driver, 1, settings.driverDrift);
}

/** Forgets what holds for one weekend only. */
export function forgetWeekend({ belief, teams }: Paces, settings: PaceSettings): void {
  for (const car of teams.values()) {
    evolve(belief, car + SUITABILITY, 0, settings.weekendSpread);
    evolve(belief, car + RACE_DAY, 0, settings.raceDaySpread);
  }
}

/** A seat's pace this weekend. */
export function paceOf({ teams, drivers }: Paces, { driverId, constructorId }: Seat, weight = 1): Reading {
  const car = lookUp(teams, lineageOf(constructorId));
  return [
    [car, weight],
    [car + SUITABILITY, weight],
    [lookUp(drivers, driverId), weight],
  ];
}

/** Each seat's pace this weekend if a rookie took it. */
export function standInPaces(paces: Paces, seats: readonly Seat[], { rookieDeficit }: PaceSettings): number[] {
  const own = seats.map(({ driverId }) => paces.belief.mean[lookUp(paces.drivers, driverId)]);
  return seats.map((seat, car) => meanOf(paces.belief, paceOf(paces, seat)) - own[car] + mean(own) - rookieDeficit);
}

/** How much better a team's car races than it qualifies. */
export function trimOf({ teams }: Paces, constructorId: string): Reading {
  const car = lookUp(teams, lineageOf(constructorId));
  return [
    [car + TRIM, 1],
    [car + RACE_DAY, 1],
  ];
}

/** A place among so many cars as a normal score, highest for the first. */
export function placeScore(place: number, cars: number): number {
  return -normalQuantile((Math.min(place, cars) - 0.5) / cars);
}

function passWinter({ belief, teams, drivers }: Paces, season: number, settings: PaceSettings): void {
  for (const car of teams.values()) {
    if (hasNewRules(season)) evolve(belief, car, settings.newRulesKept, settings.newRulesDrift);
    else evolve(belief, car, settings.winterKept, settings.winterDrift);
  }
  for (const driver of drivers.values()) {
    if (hasNewRules(season)) evolve(belief, driver, settings.newRulesDriverKept, settings.newRulesDriverDrift);
    else evolve(belief, driver, 1, settings.driverWinterDrift);
  }
}

function enter({ belief, teams, drivers }: Paces, seat: Seat, isFirstRound: boolean, settings: PaceSettings): void {
  const add = (indices: Map<string, number>, id: string, pace: number, spread: number): void => {
    if (indices.has(id)) return;
    const index = TEAM_QUANTITIES * teams.size + drivers.size;
    indices.set(id, index);
    evolve(belief, index, 1, spread);
    belief.mean[index] = pace;
  };
  if (isFirstRound) {
    add(teams, lineageOf(seat.constructorId), 0, UNKNOWN.car);
    add(drivers, seat.driverId, 0, UNKNOWN.driver);
  } else {
    add(teams, lineageOf(seat.constructorId), NEW_TEAM.pace, NEW_TEAM.spread);
    const field = drivers.has(seat.driverId) ? 0 : mean([...drivers.values()].map((index) => belief.mean[index]));
    add(drivers, seat.driverId, field - settings.rookieDeficit, settings.rookieSpread);
  }
}

/** The game's opening prices are its own forecast of the order. */
function learnPrices(paces: Paces, { assets }: Market, { priceSlope, priceSpread }: PaceSettings): void {
  const priced = assets.filter(
    ({ kind, active, ergastId, constructorId }) =>
      kind === 'driver' && active && paces.drivers.has(ergastId) && paces.teams.has(lineageOf(constructorId)),
  );
  const logs = priced.map(({ price }) => Math.log(price));
  const centre = mean(logs);
  const spread = Math.sqrt(mean(logs.map((log) => (log - centre) ** 2)));
  if (!(spread > 1e-6)) return;
  const readings = priced.map(({ ergastId, constructorId }) => {
    const [car, , driver] = paceOf(paces, { driverId: ergastId, constructorId });
    return [car, driver];
  });
  const level = mean(readings.map((reading) => meanOf(paces.belief, reading)));
  for (const [index, reading] of readings.entries()) {
    observe(paces.belief, reading, level + (priceSlope * (logs[index] - centre)) / spread, priceSpread ** 2);
  }
}

function learnOrder(
  paces: Paces,
  race: Race,
  session: Session,
  placings: readonly Placing[],
  settings: PaceSettings,
  onInnovation?: (innovation: Innovation) => void,
): void {
  const { belief } = paces;
  const noise = settings[`${session}Luck`] ** 2;
  const finishers = placings
    .filter(({ outcome }) => outcome === 'classified')
    .sort((one, other) => one.position - other.position);
  const lines = finishers.map((placing, index) => {
    const score = placeScore(index + 1, finishers.length);
    if (session === 'qualifying') return { reading: paceOf(paces, placing), score, outOfPlace: 0 };
    const start = placeScore(placing.slot ?? placing.position, placings.length);
    return {
      reading: [...paceOf(paces, placing, settings[`${session}Pace`]), ...trimOf(paces, placing.constructorId)],
      score: score - settings[`${session}Grid`] * start,
      outOfPlace: start - meanOf(belief, paceOf(paces, placing)),
    };
  });
  // An order says only how its cars compare, whoever is missing from it.
  const level = mean(lines.map(({ reading, score }) => meanOf(belief, reading) - score));
  // All are judged before any is learned from, so that the order of learning does not matter.
  const judged = lines.map(({ reading, score, outOfPlace }) => {
    const error = score + level - meanOf(belief, reading);
    return { race, session, error, variance: covarianceOf(belief, reading) + noise, outOfPlace };
  });
  for (const [index, { reading, score }] of lines.entries()) {
    const { error, variance } = judged[index];
    onInnovation?.(judged[index]);
    observe(belief, reading, score + level, noise * Math.max(1, error ** 2 / (ACCIDENT ** 2 * variance)));
  }
}

function gridOf(placings: readonly Placing[]): Placing[] {
  return placings.flatMap((placing) =>
    placing.slot === undefined ? [] : { ...placing, position: placing.slot, outcome: 'classified' },
  );
}
