import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { scoreWeekend } from '../../rules/scoring.ts';
import { rulesFor } from '../../rules/seasons.ts';
import { createDraws, createSheet, DISQUALIFIED, OUTCOMES, scoreSheet } from './sheet.ts';

const cars = range(0, 21);
const teams = range(0, 10).map((team) => [2 * team, 2 * team + 1]);
const each = (arbitrary, count = cars.length) => fc.array(arbitrary, { minLength: count, maxLength: count });
const order = fc.shuffledSubarray(range(1, cars.length), { minLength: cars.length });
const anyCar = fc.nat(cars.length - 1);
const session = fc.record({
  outcome: each(fc.constantFrom(0, 0, 0, 0, 1, 2)),
  position: order,
  slot: order,
  overtakes: each(fc.nat(9)),
  fastestLap: anyCar,
});
const weekends = fc.record({
  season: fc.integer({ min: 2023, max: 2026 }),
  names: fc.constantFrom(['qualifying', 'race'], ['sprint', 'qualifying', 'race'], ['qualifying', 'sprint', 'race']),
  sessions: each(session, 3),
  pitPoints: each(fc.nat(25), teams.length),
  voted: anyCar,
});

test('a sheet scores as the same weekend does by the plain rules', () => {
  const property = fc.property(weekends, ({ season, names, sessions, pitPoints, voted }) => {
    const sheet = createSheet(names, teams);
    const weekend = { qualifying: [], sprint: [], race: [] };
    for (const [index, own] of sheet.sessions.entries()) {
      const { outcome, position, slot, overtakes, fastestLap } = sessions[index];
      own.outcome.set(outcome);
      own.position.set(position);
      if (own.session !== 'qualifying') {
        own.slot.set(slot);
        own.overtakes.set(overtakes.map((count, car) => (outcome[car] === DISQUALIFIED ? 0 : count)));
        own.fastestLap = fastestLap;
      }
      weekend[own.session] = cars.map((car) => ({
        driverId: `car ${car}`,
        constructorId: `team ${car >> 1}`,
        outcome: OUTCOMES[outcome[car]],
        position: position[car],
        slot: own.slot[car] || undefined,
        fastestLap: car === own.fastestLap,
      }));
    }
    sheet.pitPoints.set(pitPoints);
    sheet.driverOfTheDay = voted;
    const draws = { cars: cars.map(() => createDraws(1)), teams: teams.map(() => createDraws(1)) };
    scoreSheet(sheet, rulesFor(season), draws, 0);

    const passes = (car) => sumBy(sheet.sessions, ({ overtakes }) => overtakes[car]);
    const components = {
      overtakes: Object.fromEntries(cars.map((car) => [`car ${car}`, passes(car)])),
      pitPoints: Object.fromEntries(pitPoints.map((points, team) => [`team ${team}`, points])),
      driverOfTheDay: `car ${voted}`,
    };
    expect([...draws.cars, ...draws.teams].map((own) => [own.points[0], own.noNegativePoints[0]])).toEqual(
      scoreWeekend({ ...weekend, ...components }, rulesFor(season)).map((own) => [own.points, own.noNegativePoints]),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
