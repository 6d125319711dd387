// The race model simulates whole weekends. Pace (pace.ts) and reliability (reliability.ts) come from Ergast's results,
// and overtaking and pit stops (form.ts) from this season's official scores. Each weekend draws the cars' true pace,
// runs the sessions (sessions.ts), scores them by the season's rules (sheet.ts) and moves the scores part of the way
// towards the simple models (combination.ts).
import { randomGamma, randomNormal } from 'd3-random';
import { lookUp } from '../../../collections.ts';
import { copyBelief, drawBelief } from '../../../math/kalman.ts';
import { DEFAULT_SEED, type Random, seededRandom } from '../../../math/random.ts';
import { sum } from '../../../math/statistics.ts';
import { type Asset, type Race, roundIndex } from '../../data/archive.ts';
import { lineageOf } from '../../data/lineage.ts';
import { marketOf, type Snapshot } from '../../data/snapshot.ts';
import { spreadOfDraws } from '../spread.ts';
import type { AssetDraws, AssetForecast, Model, RoundDraws } from '../types.ts';
import { isOut, type WhatIf } from '../what-if.ts';
import { gapsOf, shiftDraws, shiftOf } from './combination.ts';
import type { Field } from './field.ts';
import type { Seat } from './history.ts';
import { fieldOf, type Outlook, occasionOf, outlookFor, USUAL_WEEKEND } from './outlook.ts';
import { forgetWeekend, passRound, standInPaces } from './pace.ts';
import type { BySimpleModel, RaceParameters } from './parameters.ts';
import type { GammaPick } from './reliability.ts';
import { createDraws } from './sheet.ts';
import { simulate } from './simulate.ts';
import { fieldUnder, hasQualified } from './what-if.ts';

interface RaceModel {
  /** With a `scenario`, pace and reliability are one draw from what is believed of them, and taken as certain. */
  readonly run: (weekends: number, seed: number, scenario?: number) => Model;
  /** By asset id, how far each simple model is above the simulation. */
  readonly gaps: ReadonlyMap<number, BySimpleModel>;
}

/** Only a small share of their error reaches a forecast. */
const USUAL_WEEKENDS = 1000;

/** Learns from the snapshot once, for any number of simulations of these races. */
export function raceModel(
  snapshot: Snapshot,
  races: readonly Race[],
  parameters: RaceParameters,
  whatIf?: Required<WhatIf>,
): RaceModel {
  const { assets } = marketOf(snapshot);
  const learned = outlookFor(snapshot, races[0], parameters);
  const usualRandom = seededRandom(DEFAULT_SEED, -roundIndex(races[0]));
  const usual = simulateAssets(learned, fieldOf(learned, USUAL_WEEKEND), USUAL_WEEKENDS, usualRandom);
  const gaps = gapsOf(snapshot, races[0], (asset) => sum(usual(asset).points) / USUAL_WEEKENDS);
  const bases = new Map(assets.map((asset) => [asset, basisOf(asset, learned.earlier)]));
  const isUnderWay = races[0].lockAt < snapshot.asOf;

  function drawRound(race: Race, outlook: Outlook, plain: Field, weekends: number, random: Random): RoundDraws {
    const { drivers, paces, seats } = outlook;
    const field =
      whatIf?.round === race.round
        ? fieldUnder(whatIf, plain, drivers, standInPaces(paces, seats, parameters.pace))
        : plain;
    const simulated = simulateAssets(outlook, field, weekends, random);
    const drawsOf = (asset: Asset): AssetDraws => {
      const draws = simulated(asset);
      if (isOut(whatIf, asset.id, race.round)) return hasQualified(field) ? draws : absentDraws(field, weekends);
      if (asset.active) shiftDraws(draws, shiftOf(lookUp(gaps, asset.id), parameters.combination));
      return draws;
    };
    return { round: race.round, weekends, assets: new Map(assets.map((asset) => [asset.id, drawsOf(asset)])) };
  }

  const run: RaceModel['run'] = (weekends, seed, scenario) => {
    const truth = scenario === undefined ? undefined : seededRandom(seed, 0, scenario);
    const { belief } = learned.paces;
    const paces = {
      ...learned.paces,
      belief: truth ? drawBelief(belief, randomNormal.source(truth)()) : copyBelief(belief),
    };
    // How a car suits the circuit is the weekend's luck, unless some of the weekend has run.
    if (truth && !isUnderWay) forgetWeekend(paces, parameters.pace);
    const outlook = { ...learned, paces };
    const retirements = learned.retirements(truth && gammaDraws(truth));
    const draws = races.map((race, index) => {
      if (index > 0) passRound(paces, parameters.pace);
      const field = fieldOf(outlook, occasionOf(snapshot, race, parameters), retirements);
      return drawRound(race, outlook, field, weekends, seededRandom(seed, roundIndex(race), scenario ?? -1));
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
  return { run, gaps };
}

function simulateAssets(
  { drivers }: Outlook,
  field: Field,
  weekends: number,
  random: Random,
): (asset: Asset) => AssetDraws {
  const { cars, teams } = simulate(field, weekends, random);
  return (asset) => {
    const team = field.teams.findIndex(({ constructorId }) => constructorId === asset.constructorId);
    return (asset.kind === 'driver' ? cars[drivers.indexOf(asset)] : teams[team]) ?? absentDraws(field, weekends);
  };
}

function basisOf({ kind, active, ergastId }: Asset, earlier: readonly Seat[]): AssetForecast['basis'] {
  if (!active) return 'absent';
  const isOwn = (seat: Seat): boolean =>
    kind === 'driver' ? seat.driverId === ergastId : lineageOf(seat.constructorId) === lineageOf(ergastId);
  return earlier.some(isOwn) ? 'record' : 'prior';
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
