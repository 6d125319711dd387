import { groupBy, indexBy } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { driverOfTheDayChance, estimateOvertakes, estimatePitPoints } from './estimates.ts';
import { SESSIONS } from './seasons.ts';
import type { Placing, Rules, Score, ScoreLine, Session, Weekend } from './types.ts';

const CARS_IN_Q3 = 10;
const TEAMWORK = { bothInQ3: 10, oneInQ3: 5, bothInQ2: 3, oneInQ2: 1, neither: -1 };

/** Scores every driver and constructor of a weekend. Lines that had to be estimated say so. */
export function scoreWeekend(weekend: Weekend, rules: Rules): Score[] {
  const entrants = indexBy(
    SESSIONS.flatMap((session) => weekend[session]),
    (placing) => placing.driverId,
  );
  const drivers = [...entrants.values()].map(({ driverId, constructorId }) =>
    total({ kind: 'driver', ergastId: driverId, constructorId, lines: driverLines(driverId, weekend, rules) }, rules),
  );
  const constructors = [...groupBy(drivers, (driver) => driver.constructorId)].map(([id, cars]) =>
    total(
      { kind: 'constructor', ergastId: id, constructorId: id, lines: constructorLines(id, cars, weekend, rules) },
      rules,
    ),
  );
  return [...drivers, ...constructors];
}

function driverLines(driverId: string, weekend: Weekend, rules: Rules): ScoreLine[] {
  const placingIn = (session: Session): Placing | undefined =>
    weekend[session].find((placing) => placing.driverId === driverId);
  const overtakes = weekend.overtakes?.[driverId];
  const voted = weekend.driverOfTheDay;
  return [
    ...SESSIONS.filter((session) => weekend[session].length > 0).flatMap((session) =>
      sessionLines(placingIn(session), session, rules),
    ),
    {
      session: 'race',
      category: 'overtakes',
      points:
        overtakes ?? estimateOvertakes(placingIn('sprint'), 'sprint') + estimateOvertakes(placingIn('race'), 'race'),
      estimated: overtakes === undefined,
    },
    {
      session: 'race',
      category: 'driverOfTheDay',
      points: rules.driverOfTheDay * (voted ? Number(voted === driverId) : driverOfTheDayChance(placingIn('race'))),
      estimated: !voted,
    },
  ];
}

function sessionLines(placing: Placing | undefined, session: Session, rules: Rules): ScoreLine[] {
  if (placing?.outcome === 'disqualified')
    return [{ session, category: 'penalty', points: rules.disqualified[session] }];
  const lines: ScoreLine[] = placing?.fastestLap
    ? [{ session, category: 'fastestLap', points: rules.fastestLap[session] }]
    : [];
  if (placing?.outcome !== 'classified') {
    return [...lines, { session, category: 'penalty', points: rules.unclassified[session] }];
  }
  lines.push({ session, category: 'position', points: rules.positionPoints[session][placing.position - 1] ?? 0 });
  if (placing.slot !== undefined) {
    const places = placing.slot - placing.position;
    const points = session === 'sprint' ? Math.max(places, -rules.mostSprintPlacesLost) : places;
    lines.push({ session, category: 'places', points });
  }
  return lines;
}

function constructorLines(id: string, cars: readonly Score[], weekend: Weekend, rules: Rules): ScoreLine[] {
  const carsIn = (session: Session): Placing[] => weekend[session].filter((placing) => placing.constructorId === id);
  const pitPoints = weekend.pitPoints?.[id];
  const lines: ScoreLine[] = [
    ...cars.flatMap((car) => car.lines).filter((line) => line.category !== 'driverOfTheDay'),
    ...SESSIONS.flatMap((session) =>
      carsIn(session)
        .filter((placing) => placing.outcome === 'disqualified')
        .map((): ScoreLine => ({ session, category: 'penalty', points: rules.constructorDisqualified[session] })),
    ),
    {
      session: 'race',
      category: 'pitStops',
      points: pitPoints ?? estimatePitPoints(rules),
      estimated: pitPoints === undefined,
    },
  ];
  if (weekend.qualifying.length > 0) {
    lines.push({ session: 'qualifying', category: 'teamwork', points: teamwork(carsIn('qualifying'), rules) });
  }
  // The two cars are netted in each category, which is what No Negative then floors.
  return [...groupBy(lines, (line) => `${line.session} ${line.category}`).values()].map((same) => ({
    ...same[0],
    points: sumBy(same, (line) => line.points),
    estimated: same.some((line) => line.estimated),
  }));
}

function teamwork(cars: readonly Placing[], rules: Rules): number {
  const timed = cars.filter((car) => car.outcome === 'classified').map((car) => car.position);
  const [best, second] = timed.sort((one, other) => one - other);
  return teamworkPoints(best ?? Infinity, second ?? Infinity, rules);
}

/** A constructor's qualifying bonus, from its cars' positions. A car without a time is at Infinity. */
export function teamworkPoints(best: number, second: number, rules: Rules): number {
  if (best === Infinity) return rules.teamworkWithoutTimes;
  if (best <= CARS_IN_Q3) return second <= CARS_IN_Q3 ? TEAMWORK.bothInQ3 : TEAMWORK.oneInQ3;
  if (best <= rules.carsInQ2) return second <= rules.carsInQ2 ? TEAMWORK.bothInQ2 : TEAMWORK.oneInQ2;
  return TEAMWORK.neither;
}

function total(score: Omit<Score, 'points' | 'noNegativePoints'>, rules: Rules): Score {
  const points = sumBy(score.lines, (line) => line.points);
  const noNegativePoints =
    rules.noNegativeFloors === 'total' ? Math.max(0, points) : sumBy(score.lines, (line) => Math.max(0, line.points));
  return { ...score, points, noNegativePoints };
}
