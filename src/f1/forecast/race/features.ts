import type { Placing } from '../../rules/types.ts';

/** The front row has nobody to pass. By about this many slots back, that has mostly worn off. */
const CLEAR_AIR_SLOTS = 4;

/** What a car's overtakes depend on. `passed` is its net gain on the other finishers, or undefined if it stopped. */
export function passingFeatures(slot: number, passed: number | undefined): number[] {
  const traffic = 1 - Math.exp((1 - slot) / CLEAR_AIR_SLOTS);
  return passed === undefined ? [0, 0, 0, 0, 1] : [1, traffic, Math.max(0, passed), Math.max(0, -passed), 0];
}

/** The `passingFeatures` of one driver in a session that has run. All are 0 if he could not score any. */
export function passingIn(placings: readonly Placing[], driverId: string): number[] {
  const own = placings.find((placing) => placing.driverId === driverId);
  if (!own || own.outcome === 'disqualified') return passingFeatures(1, 0).fill(0);
  const slotOf = ({ slot, position }: Placing): number => slot ?? position;
  const finishers = placings.filter(({ outcome }) => outcome === 'classified');
  const passed =
    finishers.filter((other) => slotOf(other) < slotOf(own)).length -
    finishers.filter((other) => other.position < own.position).length;
  return passingFeatures(slotOf(own), own.outcome === 'classified' ? passed : undefined);
}

/** What the logarithm of a finisher's chance of the fastest lap, or of Driver of the Day, depends on. */
export function awardFeatures(slot: number, position: number): number[] {
  const climb = Math.max(0, slot - position);
  return [1, Number(position === 1), Math.log(position), position / 10, Math.log1p(climb), climb / 10];
}
