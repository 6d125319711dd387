import { groupBy } from '../../../collections.ts';
import { PitchwallError } from '../../../errors.ts';
import { cholesky, covarianceOf, meanOf } from '../../../math/kalman.ts';
import type { Asset, Race } from '../../data/archive.ts';
import { weekendOf } from '../../data/rounds.ts';
import { marketOf, type Snapshot } from '../../data/snapshot.ts';
import type { Rules, Session } from '../../rules/types.ts';
import type { Field } from './field.ts';
import { type Form, seasonForm } from './form.ts';
import { knownRounds, type Seat } from './history.ts';
import { type Paces, paceOf, trackPace, trimOf } from './pace.ts';
import { type RaceParameters, USUAL_CIRCUIT } from './parameters.ts';
import { type GammaPick, trackReliability } from './reliability.ts';
import { buildTables, PLACES, type Tables } from './tables.ts';

/** What is believed going into a round. */
export interface Outlook {
  /** Those with a seat, in the order of `seats` and of a field's cars. */
  readonly drivers: readonly Asset[];
  readonly seats: readonly Seat[];
  /** Who raced in earlier seasons. */
  readonly earlier: readonly Seat[];
  readonly paces: Paces;
  /** By seat, the chance of not being classified: by default its mean. */
  readonly retirements: (pick?: GammaPick) => number[];
  readonly form: Form;
  readonly rules: Rules;
  readonly parameters: RaceParameters;
  readonly tables: Tables;
}

/** Where a round is run, and what of it has run. */
type Occasion = Pick<Field, 'circuit' | 'sessions'>;

export const USUAL_WEEKEND: Occasion = {
  circuit: USUAL_CIRCUIT,
  sessions: [
    { session: 'qualifying', placings: [] },
    { session: 'race', placings: [] },
  ],
};

/** As many earlier seasons as a sync stores. */
const EARLIER_SEASONS = 4;

export function outlookFor(snapshot: Snapshot, race: Race, parameters: RaceParameters): Outlook {
  const drivers = marketOf(snapshot).assets.filter(({ kind, active }) => kind === 'driver' && active);
  if (drivers.length >= PLACES) {
    throw new PitchwallError(
      `The market gives ${drivers.length} drivers a seat, more than a grid holds. Run "pitchwall f1 sync".`,
    );
  }
  const seats = drivers.map(({ ergastId, constructorId }) => ({ driverId: ergastId, constructorId }));
  const rounds = knownRounds(snapshot, snapshot.season - EARLIER_SEASONS, { race, seats });
  const reliability = trackReliability(rounds, parameters.reliability);
  return {
    drivers,
    seats,
    earlier: rounds.filter((round) => round.race.season < snapshot.season).flatMap((round) => round.seats),
    paces: trackPace(rounds, parameters.pace),
    retirements: (pick) => seats.map((seat) => reliability(seat, pick)),
    form: seasonForm(snapshot, parameters),
    rules: snapshot.rules,
    parameters,
    tables: buildTables(parameters, seats.length),
  };
}

export function occasionOf(snapshot: Snapshot, race: Race, { circuits }: RaceParameters): Occasion {
  const weekend = weekendOf(snapshot, race);
  return {
    circuit: circuits[race.circuitId] ?? USUAL_CIRCUIT,
    sessions: runningOrder(race).map((session) => ({ session, placings: weekend[session] })),
  };
}

export function fieldOf(outlook: Outlook, { circuit, sessions }: Occasion, retirements = outlook.retirements()): Field {
  const { seats, paces, form, rules, parameters, tables } = outlook;
  const readings = seats.map((seat) => paceOf(paces, seat));
  return {
    cars: seats.map(({ driverId }, car) => ({
      driverId,
      pace: meanOf(paces.belief, readings[car]),
      retirement: retirements[car] * circuit.retirements,
      overtaking: form.overtaking(driverId) * circuit.overtakes,
      gridPenalty: 0,
      withdrawn: false,
    })),
    teams: [...groupBy(seats.keys(), (car) => seats[car].constructorId)].map(([id, cars]) => ({
      constructorId: id,
      cars,
      trim: meanOf(paces.belief, trimOf(paces, id)),
      trimSpread: Math.sqrt(covarianceOf(paces.belief, trimOf(paces, id))),
      pitPoints: form.pitPoints(id),
    })),
    paceFactor: cholesky(readings.map((one) => readings.map((other) => covarianceOf(paces.belief, one, other)))),
    circuit,
    sessions,
    rules,
    parameters,
    tables,
  };
}

function runningOrder({ sprintAt, qualifyingAt }: Race): Session[] {
  if (sprintAt === undefined) return ['qualifying', 'race'];
  return sprintAt < qualifyingAt ? ['sprint', 'qualifying', 'race'] : ['qualifying', 'sprint', 'race'];
}
