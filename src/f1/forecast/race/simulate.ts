import type { Random } from '../../../math/random.ts';
import type { Placing } from '../../rules/types.ts';
import type { Car, Field } from './field.ts';
import { drawIndex, pitStopDrawer } from './pit-stops.ts';
import { createTrack, drawPace, qualify, race, type Track, tallyOvertakes, weighAward } from './sessions.ts';
import {
  createDraws,
  createSheet,
  OUTCOMES,
  type SessionSheet,
  type SheetDraws,
  scoreSheet,
  UNCLASSIFIED,
} from './sheet.ts';
import { drawFrom } from './tables.ts';

/** Runs a round again and again, and scores each weekend. */
export function simulate(field: Field, weekends: number, random: Random): SheetDraws {
  const { cars, teams, rules, tables } = field;
  const sheet = createSheet(
    field.sessions.map(({ session }) => session),
    teams.map((team) => team.cars),
  );
  const track = createTrack(field, random);
  const toRun = sheet.sessions.filter((own, index) => !copyPlacings(field.sessions[index].placings, cars, own));
  const [qualifying, main] = (['qualifying', 'race'] as const).map(
    (wanted) => sheet.sessions[field.sessions.findIndex(({ session }) => session === wanted)],
  );
  const pitPoints = teams.map((team) => team.pitPoints);
  const drawPitStops = pitStopDrawer(pitPoints, rules.pitStops, random);
  const spread = field.parameters.overtakingSpread;
  const draws = { cars: cars.map(() => createDraws(weekends)), teams: teams.map(() => createDraws(weekends)) };
  for (let weekend = 0; weekend < weekends; weekend++) {
    drawPace(track);
    for (const own of toRun) run(track, own, qualifying);
    const overtakingFactor = Math.exp(spread * drawFrom(tables.normal, random) - spread ** 2 / 2);
    for (const own of sheet.sessions) {
      if (own.session !== 'qualifying') tallyOvertakes(track, own, tables.overtakes[own.session], overtakingFactor);
    }
    sheet.driverOfTheDay = drawIndex(weighAward(track, main, tables.driverOfTheDay), random);
    drawPitStops(sheet.pitPoints);
    scoreSheet(sheet, rules, draws, weekend);
  }
  return draws;
}

function run(track: Track, sheet: SessionSheet, qualifying: SessionSheet): void {
  if (sheet.session === 'qualifying') {
    qualify(track, sheet);
  } else {
    race(track, sheet, sheet.session === 'race' ? qualifying : undefined);
    sheet.fastestLap = drawIndex(weighAward(track, sheet, track.field.tables.fastestLap), track.random);
  }
}

/** Fills the sheet from a session that has run, and says whether it has. A car that is missing from it goes last. */
function copyPlacings(placings: readonly Placing[], cars: readonly Car[], sheet: SessionSheet): boolean {
  if (placings.length === 0) return false;
  for (const [car, { driverId }] of cars.entries()) {
    const placing = placings.find((each) => each.driverId === driverId);
    sheet.outcome[car] = placing ? OUTCOMES.indexOf(placing.outcome) : UNCLASSIFIED;
    sheet.position[car] = placing?.position ?? cars.length;
    if (sheet.session !== 'qualifying') sheet.slot[car] = placing?.slot ?? sheet.position[car];
    if (placing?.fastestLap) sheet.fastestLap = car;
  }
  return true;
}
