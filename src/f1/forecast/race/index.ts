// The race model simulates whole weekends. Pace (pace.ts) and reliability (reliability.ts) come from Ergast's results,
// and overtaking and pit stops (form.ts) from this season's official scores. Each weekend draws the cars' true pace,
// runs the sessions (sessions.ts) and scores them by the season's rules (sheet.ts).
import { randomGamma, randomNormal } from 'd3-random';
import { groupBy, lookUp } from '../../../collections.ts';
import { PitchwallError } from '../../../errors.ts';
import { cholesky, copyBelief, covarianceOf, drawBelief, meanOf } from '../../../math/kalman.ts';
import { type Random, seededRandom } from '../../../math/random.ts';
import { type Asset, type Race, roundIndex } from '../../data/archive.ts';
import { lineageOf } from '../../data/lineage.ts';
import { weekendOf } from '../../data/rounds.ts';
import { marketOf, type Snapshot } from '../../data/snapshot.ts';
import type { Session } from '../../rules/types.ts';
import { spreadOfDraws } from '../spread.ts';
import type { AssetDraws, AssetForecast, Model, RoundDraws } from '../types.ts';
import { isOut, type WhatIf } from '../what-if.ts';
import type { Field } from './field.ts';
import { type Form, seasonForm } from './form.ts';
import { knownRounds, type Seat } from './history.ts';
import { forgetWeekend, type Paces, paceOf, passRound, standInPaces, trackPace, trimOf } from './pace.ts';
import { type RaceParameters, USUAL_CIRCUIT } from './parameters.ts';
import { type GammaPick, trackReliability } from './reliability.ts';
import { createDraws } from './sheet.ts';
import { simulate } from './simulate.ts';
import { buildTables, PLACES, type Tables } from './tables.ts';
import { fieldUnder, hasQualified } from './what-if.ts';

/** With a `scenario`, pace and reliability are one draw from what is believed of them, and taken as certain. */
type Simulator = (weekends: number, seed: number, scenario?: number) => Model;

/** What is believed going into a round. */
interface Outlook {
  readonly seats: readonly Seat[];
  readonly paces: Paces;
  readonly retirements: readonly number[];
  readonly form: Form;
  readonly parameters: RaceParameters;
  readonly tables: Tables;
}

/** As many earlier seasons as a sync stores. */
const EARLIER_SEASONS = 4;

/** Learns from the snapshot once, for any number of simulations of these races. */
export function raceModel(
  snapshot: Snapshot,
  races: readonly Race[],
  parameters: RaceParameters,
  whatIf?: Required<WhatIf>,
): Simulator {
  const { assets } = marketOf(snapshot);
  const drivers = assets.filter(({ kind, active }) => kind === 'driver' && active);
  if (drivers.length >= PLACES) {
    throw new PitchwallError(
      `The market gives ${drivers.length} drivers a seat, more than a grid holds. Run "pitchwall f1 sync".`,
    );
  }
  const seats = drivers.map(({ ergastId, constructorId }) => ({ driverId: ergastId, constructorId }));
  const rounds = knownRounds(snapshot, snapshot.season - EARLIER_SEASONS, { race: races[0], seats });
  const learned = trackPace(rounds, parameters.pace);
  const reliability = trackReliability(rounds, parameters.reliability);
  const shared = { seats, parameters, form: seasonForm(snapshot, parameters), tables: buildTables(parameters) };
  const earlier = rounds.filter(({ race }) => race.season < snapshot.season).flatMap((round) => round.seats);
  const bases = new Map(assets.map((asset) => [asset, basisOf(asset, earlier)]));
  const isUnderWay = races[0].lockAt < snapshot.asOf;
  return (weekends, seed, scenario) => {
    const truth = scenario === undefined ? undefined : seededRandom(seed, 0, scenario);
    const belief = truth ? drawBelief(learned.belief, randomNormal.source(truth)()) : copyBelief(learned.belief);
    const paces = { ...learned, belief };
    // How a car suits the circuit is the weekend's luck, unless some of the weekend has run.
    if (truth && !isUnderWay) forgetWeekend(paces, parameters.pace);
    const pick = truth && gammaDraws(truth);
    const outlook = { ...shared, paces, retirements: seats.map((seat) => reliability(seat, pick)) };
    const draws = races.map((race, index): RoundDraws => {
      if (index > 0) passRound(paces, parameters.pace);
      const usual = fieldOf(snapshot, race, outlook);
      const field =
        whatIf?.round === race.round
          ? fieldUnder(whatIf, usual, drivers, standInPaces(paces, seats, parameters.pace))
          : usual;
      const { cars, teams } = simulate(field, weekends, seededRandom(seed, roundIndex(race), scenario ?? -1));
      const drawsOf = (asset: Asset): AssetDraws => {
        if (isOut(whatIf, asset.id, race.round) && !hasQualified(field)) return absentDraws(field, weekends);
        const team = field.teams.findIndex(({ constructorId }) => constructorId === asset.constructorId);
        return (asset.kind === 'driver' ? cars[drivers.indexOf(asset)] : teams[team]) ?? absentDraws(field, weekends);
      };
      return { round: race.round, weekends, assets: new Map(assets.map((asset) => [asset.id, drawsOf(asset)])) };
    });
    return {
      draws,
      ...(whatIf && { whatIf }),
      predict: (asset) => ({
        basis: lookUp(bases, asset),
        races: draws.map(({ round, assets }) => ({ round, ...spreadOfDraws(lookUp(assets, asset.id)) })),
      }),
    };
  };
}

function basisOf({ kind, active, ergastId }: Asset, earlier: readonly Seat[]): AssetForecast['basis'] {
  if (!active) return 'absent';
  const isOwn = (seat: Seat): boolean =>
    kind === 'driver' ? seat.driverId === ergastId : lineageOf(seat.constructorId) === lineageOf(ergastId);
  return earlier.some(isOwn) ? 'record' : 'prior';
}

function fieldOf(snapshot: Snapshot, race: Race, outlook: Outlook): Field {
  const { seats, paces, retirements, form, parameters, tables } = outlook;
  const circuit = parameters.circuits[race.circuitId] ?? USUAL_CIRCUIT;
  const readings = seats.map((seat) => paceOf(paces, seat));
  const weekend = weekendOf(snapshot, race);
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
    sessions: runningOrder(race).map((session) => ({ session, placings: weekend[session] })),
    rules: snapshot.rules,
    parameters,
    tables,
  };
}

function runningOrder({ sprintAt, qualifyingAt }: Race): Session[] {
  if (sprintAt === undefined) return ['qualifying', 'race'];
  return sprintAt < qualifyingAt ? ['sprint', 'qualifying', 'race'] : ['qualifying', 'sprint', 'race'];
}

/** The penalty for each session missed. */
function absentDraws({ sessions, rules }: Field, weekends: number): AssetDraws {
  const draws = createDraws(weekends);
  let points = 0;
  for (const { session } of sessions) {
    points += rules.unclassified[session];
    if (session === 'qualifying') draws.pointsByQualifying.fill(points);
  }
  draws.points.fill(points);
  return draws;
}

/** One draw for each quantity, so that team-mates share their team's. */
function gammaDraws(random: Random): GammaPick {
  const drawn = new Map<string, number>();
  return (shape, rate, key) => {
    const value = drawn.get(key) ?? randomGamma.source(random)(shape, 1 / rate)();
    drawn.set(key, value);
    return value;
  };
}
