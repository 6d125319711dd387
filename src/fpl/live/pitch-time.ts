/**
 * Who goes off and who comes on, in a match that has begun. The minutes model gives each chance before kick-off. A
 * change is taken to fall evenly within its window, and Bayes' rule allows for the part that has passed without one.
 */
import type { Random } from '../../math/random.ts';
import { clamp, sum } from '../../math/statistics.ts';
import { type Minutes, startChance } from '../forecast/match/minutes.ts';

/** With added time. The feeds' minutes stop at 90. */
export const FINAL_WHISTLE = 95;

type Window = readonly [from: number, to: number];
const EARLY_EXIT: Window = [35, 60];
const LATE_EXIT: Window = [60, 90];
const ENTRY: Window = [55, FINAL_WHISTLE];
/** Eleven and five substitutes. */
const MOST_PLAYERS = 16;

/** When a starter who is on the pitch leaves it. */
export function drawExit(minutes: Minutes, minute: number, random: Random): number {
  const start = startChance(minutes);
  const earlyChance = start > 0 ? minutes.early / start : 0;
  const lateShare = clamp((90 - minutes.fullMinutes) / (90 - (LATE_EXIT[0] + LATE_EXIT[1]) / 2), 0, 1);
  const early = earlyChance * shareLeft(EARLY_EXIT, minute);
  const late = (1 - earlyChance) * lateShare * shareLeft(LATE_EXIT, minute);
  const stays = (1 - earlyChance) * (1 - lateShare);
  const drawn = random() * (early + late + stays);
  if (drawn < early) return drawWithin(EARLY_EXIT, minute, random);
  return drawn < early + late ? drawWithin(LATE_EXIT, minute, random) : FINAL_WHISTLE;
}

export function drawEntry(minute: number, random: Random): number {
  return drawWithin(ENTRY, minute, random);
}

/** The chance that each of a side's unused players still comes on, within the substitutions that it has left. */
export function entryChances(unused: readonly { minutes: Minutes }[], used: number, minute: number): number[] {
  const chances = unused.map(({ minutes }) => {
    const later = minutes.substitute * shareLeft(ENTRY, minute);
    const never = Math.max(0, 1 - startChance(minutes) - minutes.substitute);
    return later > 0 ? later / (later + never) : 0;
  });
  const room = Math.max(0, MOST_PLAYERS - used);
  const total = sum(chances);
  return total > room ? chances.map((chance) => (chance * room) / total) : chances;
}

function shareLeft([from, to]: Window, minute: number): number {
  return clamp((to - minute) / (to - from), 0, 1);
}

function drawWithin([from, to]: Window, minute: number, random: Random): number {
  const earliest = Math.max(from, minute);
  return earliest + (to - earliest) * random();
}
