import { sumBy } from '../../../math/statistics.ts';

/** Steps, on the scale of logarithms or log odds. */
const STEPS = [0.4, 0.2, 0.1, 0.05];
const MOST_MOVES = 4;
/** How far a setting is believed to lie from its starting value, on that scale. */
const PRIOR_SPREAD = 0.5;

/**
 * The positive settings with the least loss, by coordinate search. The loss is a negative log likelihood, to which a
 * prior around the start is added. A setting named `…Kept` is a share, and stays under 1.
 */
export function searchSettings<Name extends string>(
  start: Readonly<Record<Name, number>>,
  lossOf: (settings: Record<Name, number>) => number,
): Record<Name, number> {
  const names = Object.keys(start) as Name[];
  const settingsAt = (offsets: readonly number[]): Record<Name, number> => {
    const settings: Record<Name, number> = { ...start };
    for (const [index, name] of names.entries()) {
      const scaled = start[name] * Math.exp(offsets[index]);
      settings[name] = name.endsWith('Kept') ? scaled / (scaled + 1 - start[name]) : scaled;
    }
    return settings;
  };
  const costAt = (offsets: readonly number[]): number =>
    lossOf(settingsAt(offsets)) + sumBy(offsets, (offset) => (offset / PRIOR_SPREAD) ** 2 / 2);
  let best = names.map(() => 0);
  let least = costAt(best);
  const improves = (index: number, step: number): boolean => {
    const tried = best.with(index, best[index] + step);
    const cost = costAt(tried);
    if (!(cost < least)) return false;
    [best, least] = [tried, cost];
    return true;
  };
  for (const step of STEPS) {
    for (const index of names.keys()) {
      const direction = [step, -step].find((signed) => improves(index, signed));
      for (let moves = 1; direction && moves < MOST_MOVES && improves(index, direction); ) moves++;
    }
  }
  return settingsAt(best);
}
