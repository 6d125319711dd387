// Lookup tables, which keep logarithms and quantiles out of the simulation's loop.
import { normalQuantile } from '../../../math/kalman.ts';
import type { Random } from '../../../math/random.ts';
import { dot } from '../../../math/regression.ts';
import { clamp } from '../../../math/statistics.ts';
import { AWARD_FEATURES, type AwardCoefficients, PASSING_FEATURES, type PassingCoefficients } from './features.ts';
import type { RaceParameters, Racing } from './parameters.ts';

export interface Tables {
  /** Equally likely values, for `drawFrom`. */
  readonly normal: Float64Array;
  readonly luck: Readonly<Record<'qualifying' | 'race', Float64Array>>;
  /** By `cell(slot, position)`. */
  readonly fastestLap: Float64Array;
  readonly driverOfTheDay: Float64Array;
  /** By `cell(slot, PLACES + passed)`, or `cell(slot, 0)` for a car that stopped. */
  readonly overtakes: Readonly<Record<Racing, Float64Array>>;
}

/** More than any grid has. */
export const PLACES = 32;
const ROW = 2 * PLACES;
/** Fine enough for the tails, and small enough to stay in the processor's cache. */
const QUANTILES = 1024;

export function buildTables(parameters: RaceParameters, cars: number): Tables {
  return {
    normal: byShare(normalQuantile),
    luck: { qualifying: interpolated(parameters.luck.qualifying), race: interpolated(parameters.luck.race) },
    fastestLap: awardTable(parameters.fastestLap),
    driverOfTheDay: awardTable(parameters.driverOfTheDay),
    overtakes: {
      sprint: passingTable(parameters.overtakes.sprint, cars),
      race: passingTable(parameters.overtakes.race, cars),
    },
  };
}

export function cell(slot: number, column: number): number {
  return slot * ROW + column;
}

export function drawFrom(values: Float64Array, random: Random): number {
  return values[(random() * QUANTILES) | 0];
}

function awardTable(named: AwardCoefficients): Float64Array {
  const coefficients = AWARD_FEATURES.ordered(named);
  return bySlot((slot, position) =>
    position < PLACES ? Math.exp(dot(coefficients, AWARD_FEATURES.vector({ slot, position }))) : 0,
  );
}

function passingTable(named: PassingCoefficients, cars: number): Float64Array {
  const coefficients = PASSING_FEATURES.ordered(named);
  return bySlot((slot, column) => {
    const passed = column ? column - PLACES : undefined;
    return Math.max(0, dot(coefficients, PASSING_FEATURES.vector({ slot, cars, passed })));
  });
}

function bySlot(valueAt: (slot: number, column: number) => number): Float64Array {
  return new Float64Array(PLACES * ROW).map((_, index) => valueAt(Math.floor(index / ROW), index % ROW));
}

function byShare(valueAt: (share: number) => number): Float64Array {
  return new Float64Array(QUANTILES).map((_, index) => valueAt((index + 0.5) / QUANTILES));
}

function interpolated(knots: readonly number[]): Float64Array {
  return byShare((share) => {
    const place = share * knots.length - 0.5;
    const below = clamp(Math.floor(place), 0, knots.length - 2);
    return knots[below] + (place - below) * (knots[below + 1] - knots[below]);
  });
}
