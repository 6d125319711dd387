// The simulation's inner loop: one session at a time, with no allocation. Cars are ranked by merit, which is
//   in qualifying  pace + luck
//   in a race      paceWeight × pace + trim + gridWeight × the starting slot's normal score + luck
import { drawPoisson } from '../../../math/counts.ts';
import type { Random } from '../../../math/random.ts';
import type { Field } from './field.ts';
import { placeScore } from './pace.ts';
import { slotRisk } from './reliability.ts';
import { CLASSIFIED, DISQUALIFIED, type SessionSheet, UNCLASSIFIED } from './sheet.ts';
import { cell, drawFrom, PLACES } from './tables.ts';

/** A field with the working arrays, by car, that each weekend overwrites. */
export interface Track {
  readonly field: Field;
  readonly random: Random;
  readonly pace: Float64Array;
  readonly trim: Float64Array;
  readonly merit: Float64Array;
  /** Uniform numbers. A car is out if its own is below its chance. */
  readonly fates: Float64Array;
  /** By starting slot. */
  readonly slotScores: Float64Array;
  readonly slotRisks: Float64Array;
}

/** Takes a car behind all that are classified. */
const OUT = 100;
/** Penalties run from five places to the back of the grid. */
const GRID_PENALTY = { least: 5, range: 15 };
/** Puts a penalised car behind the one that it lands on. */
const BEHIND = 0.5;

export function createTrack(field: Field, random: Random): Track {
  const column = (): Float64Array => new Float64Array(field.cars.length);
  const slotScores = new Float64Array(PLACES).map((_, slot) => placeScore(Math.max(1, slot), field.cars.length));
  const slotRisks = slotScores.map((_, slot) => slotRisk(slot, field.parameters.reliability));
  return { field, random, pace: column(), trim: column(), merit: column(), fates: column(), slotScores, slotRisks };
}

/** The weekend's true pace and race trim, which hold for all of its sessions. */
export function drawPace({ field, random, pace, trim, merit: shocks }: Track): void {
  const { cars, teams, paceFactor, tables } = field;
  for (let car = 0; car < cars.length; car++) {
    shocks[car] = drawFrom(tables.normal, random);
    const row = paceFactor[car];
    let own = cars[car].pace;
    for (let other = 0; other <= car; other++) own += row[other] * shocks[other];
    pace[car] = own;
  }
  for (const team of teams) {
    const own = team.trim + team.trimSpread * drawFrom(tables.normal, random);
    for (const car of team.cars) trim[car] = own;
  }
}

export function qualify(track: Track, { outcome, position }: SessionSheet): void {
  const { field, random, merit } = track;
  driveLaps(track);
  for (let car = 0; car < merit.length; car++) {
    outcome[car] = random() < field.parameters.mishaps.noTime ? UNCLASSIFIED : CLASSIFIED;
    if (outcome[car] !== CLASSIFIED) merit[car] -= OUT;
  }
  rank(merit, position);
}

/** A race from qualifying's grid or, without that, a sprint from a qualifying of its own. */
export function race(track: Track, { outcome, position, slot }: SessionSheet, qualifying?: SessionSheet): void {
  const { field, random, pace, trim, merit, fates, slotScores, slotRisks } = track;
  const { pace: settings, mishaps } = field.parameters;
  if (qualifying) formGrid(track, qualifying);
  else driveLaps(track);
  rank(merit, slot);
  const paceWeight = qualifying ? settings.racePace - field.circuit.gridHold : settings.sprintPace;
  const gridWeight = qualifying ? settings.raceGrid + field.circuit.gridHold : settings.sprintGrid;
  const luck = qualifying ? settings.raceLuck : settings.sprintLuck;
  const risk = qualifying ? 1 : mishaps.sprintRetirements;
  drawFates(track);
  for (let car = 0; car < merit.length; car++) {
    const chance = risk * slotRisks[slot[car]] * field.cars[car].retirement;
    if (field.cars[car].withdrawn) {
      outcome[car] = UNCLASSIFIED;
      merit[car] = -OUT;
    } else if (fates[car] < chance) {
      outcome[car] = fates[car] < chance * mishaps.disqualified ? DISQUALIFIED : UNCLASSIFIED;
      merit[car] = -OUT;
    } else {
      outcome[car] = CLASSIFIED;
      const fortune = luck * drawFrom(field.tables.luck.race, random);
      merit[car] = paceWeight * pace[car] + trim[car] + gridWeight * slotScores[slot[car]] + fortune;
    }
  }
  rank(merit, position);
}

export function tallyOvertakes(
  { field, random }: Track,
  sheet: SessionSheet,
  means: Float64Array,
  overtakingFactor: number,
): void {
  const { outcome, position, slot, overtakes } = sheet;
  // A bit for each slot whose car stopped: places gained from those are no overtakes.
  let stopped = 0;
  for (let car = 0; car < slot.length; car++) if (outcome[car] !== CLASSIFIED) stopped |= 1 << (slot[car] - 1);
  for (let car = 0; car < slot.length; car++) {
    let passed = slot[car] - position[car];
    for (let ahead = stopped & ((1 << (slot[car] - 1)) - 1); ahead !== 0; ahead &= ahead - 1) passed--;
    const mean = means[cell(slot[car], outcome[car] === CLASSIFIED ? PLACES + passed : 0)];
    overtakes[car] =
      outcome[car] === DISQUALIFIED ? 0 : drawPoisson(mean * overtakingFactor * field.cars[car].overtaking, random);
  }
}

/** Each car's weight for an award. It is valid until the track is next used. */
export function weighAward(
  { merit }: Track,
  { outcome, position, slot }: SessionSheet,
  weights: Float64Array,
): Float64Array {
  for (let car = 0; car < merit.length; car++) {
    merit[car] = outcome[car] === CLASSIFIED ? weights[cell(slot[car], position[car])] : 0;
  }
  return merit;
}

function driveLaps({ field, random, pace, merit }: Track): void {
  const luck = field.parameters.pace.qualifyingLuck;
  for (let car = 0; car < merit.length; car++)
    merit[car] = pace[car] + luck * drawFrom(field.tables.luck.qualifying, random);
}

function drawFates({ field, random, fates }: Track): void {
  for (const { cars } of field.teams) {
    const isShared = random() < field.parameters.mishaps.sharedFate;
    for (let seat = 0; seat < cars.length; seat++) fates[cars[seat]] = isShared && seat > 0 ? fates[cars[0]] : random();
  }
}

function formGrid({ field, random, merit }: Track, { outcome, position }: SessionSheet): void {
  for (let car = 0; car < merit.length; car++) {
    merit[car] = -position[car] - (outcome[car] === CLASSIFIED ? 0 : OUT);
    const known = field.cars[car].gridPenalty;
    if (known > 0) merit[car] -= known + BEHIND;
    else if (random() < field.parameters.mishaps.gridPenalty)
      merit[car] -= GRID_PENALTY.least + GRID_PENALTY.range * random() + BEHIND;
  }
}

/** Places from 1, highest merit first. For twenty cars, counting without branches beats a sort. */
function rank(merit: Float64Array, places: Uint8Array): void {
  for (let car = 0; car < merit.length; car++) {
    const own = merit[car];
    let place = 1;
    for (let other = 0; other < car; other++) {
      const isBehind = +(merit[other] >= own);
      place += isBehind;
      places[other] += 1 - isBehind;
    }
    places[car] = place;
  }
}
