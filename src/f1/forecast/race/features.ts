import { featureTable } from '../../../math/features.ts';
import type { Placing } from '../../rules/types.ts';

/** The front row has nobody to pass. By about this many slots back, that has mostly worn off. */
const CLEAR_AIR_SLOTS = 4;
/** Those who start last are mostly too slow to pass anyone. That wears off over about this many slots. */
const BACK_SLOTS = 3;

/** What a car's overtakes depend on, linearly. `passed` is its net gain on the other finishers, if it finished. */
export const PASSING_FEATURES = featureTable({
  finished: ({ passed }: { slot: number; cars: number; passed?: number }) => Number(passed !== undefined),
  traffic: ({ slot, passed }) => (passed === undefined ? 0 : 1 - Math.exp((1 - slot) / CLEAR_AIR_SLOTS)),
  backOfGrid: ({ slot, cars, passed }) => (passed === undefined ? 0 : Math.exp(Math.min(0, slot - cars) / BACK_SLOTS)),
  placesGained: ({ passed = 0 }) => Math.max(0, passed),
  placesLost: ({ passed = 0 }) => Math.max(0, -passed),
  stopped: ({ passed }) => Number(passed === undefined),
});

/** The `PASSING_FEATURES` of one driver in a session that has run. All are 0 if he could not score any. */
export function passingIn(placings: readonly Placing[], driverId: string): number[] {
  const own = placings.find((placing) => placing.driverId === driverId);
  if (!own || own.outcome === 'disqualified') return PASSING_FEATURES.names.map(() => 0);
  const slotOf = ({ slot, position }: Placing): number => slot ?? position;
  const finishers = placings.filter(({ outcome }) => outcome === 'classified');
  const passed =
    finishers.filter((other) => slotOf(other) < slotOf(own)).length -
    finishers.filter((other) => other.position < own.position).length;
  return PASSING_FEATURES.vector({
    slot: slotOf(own),
    cars: placings.length,
    passed: own.outcome === 'classified' ? passed : undefined,
  });
}

/** What the logarithm of a finisher's chance of the fastest lap, or of Driver of the Day, depends on. */
export const AWARD_FEATURES = featureTable({
  intercept: (_: { slot: number; position: number }) => 1,
  won: ({ position }) => Number(position === 1),
  logPosition: ({ position }) => Math.log(position),
  positionInTens: ({ position }) => position / 10,
  logPlacesGained: ({ slot, position }) => Math.log1p(Math.max(0, slot - position)),
  placesGainedInTens: ({ slot, position }) => Math.max(0, slot - position) / 10,
});

/** By the features' names, so that the compiler checks the fitted files against the tables. */
export type PassingCoefficients = ReturnType<typeof PASSING_FEATURES.named>;
export type AwardCoefficients = ReturnType<typeof AWARD_FEATURES.named>;
