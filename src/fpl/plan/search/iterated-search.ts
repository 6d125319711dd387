// Iterated local search from several local optima at once. The most promising one is kicked, and the descent that
// follows ends near it, near another, or in a new place, which then takes its turn too. An optimum's promise is its
// value less a little for each kick that has failed, so the work spreads from the best to its rivals.

import type { Solution } from './calendar.ts';
import type { Kick } from './kicks.ts';
import { type LocalSearch, ranked } from './local-search.ts';

/** What a failed kick takes from an optimum's promise, in points, at an effort of 1. */
const FATIGUE = 0.03;
/** The search ends when no promise comes this near the best value, in points. */
const REACH = 2;
/** A kick that ends further behind than this, in points, is not worth a descent without its pins. */
const RELEASE = 1.5;
/** Solutions that differ by fewer players in the average period lie in one basin. */
const BASIN_WIDTH = 2;

/** A local optimum that stands for all the solutions near it. */
interface Basin {
  optimum: Solution;
  failures: number;
  /** Those that wait. Listed when first wanted. */
  kicks?: Kick[];
  readonly tried: Set<number>;
}

export interface Budget {
  /** At an effort of 1. */
  readonly steps: number;
  readonly effort: number;
  /** Leave the first week as it is. */
  readonly keepFirst?: boolean;
}

/** The best solution that kicks make of some local optima. There must be at least one. */
export function iterate(search: LocalSearch, optima: readonly Solution[], budget: Budget): Solution {
  const { effort, keepFirst = false } = budget;
  const lastStep = search.steps + budget.steps * effort;
  const promise = ({ optimum, failures }: Basin): number => optimum.value - (FATIGUE * failures) / effort;
  const basins: Basin[] = [];
  let [best] = ranked(optima);
  for (const optimum of ranked(optima)) admit(basins, optimum);
  while (search.steps < lastStep) {
    const [basin] = basins
      .filter(({ kicks }) => kicks?.length !== 0)
      .sort((one, other) => promise(other) - promise(one));
    if (!basin || promise(basin) < best.value - REACH) break;
    const reached = kickOnce(search, basin, keepFirst);
    if (!reached) continue;
    admit(basins, reached);
    [best] = ranked([best, reached]);
  }
  return best;
}

/** The local optimum that a basin's next kick leads to, unless it leads nowhere new. */
function kickOnce(search: LocalSearch, basin: Basin, keepFirst: boolean): Solution | undefined {
  const { optimum, tried } = basin;
  const wasTried = ({ key }: Kick): number => Number(tried.has(key));
  basin.kicks ??= search.kicksOf(optimum, keepFirst).sort((one, other) => wasTried(one) - wasTried(other));
  const kick = basin.kicks.shift();
  if (!kick) return undefined;
  tried.add(kick.key);
  basin.failures++;
  const reached = search.follow(kick, optimum.value, keepFirst);
  const isNew = reached.value > optimum.value - RELEASE && !areNear(reached, optimum);
  return isNew || reached.value > optimum.value ? search.descend(reached, keepFirst) : undefined;
}

function admit(basins: Basin[], optimum: Solution): void {
  const basin = basins.find((each) => areNear(each.optimum, optimum));
  if (!basin) basins.push({ optimum, failures: 0, tried: new Set() });
  else if (optimum.value > basin.optimum.value) Object.assign(basin, { optimum, failures: 0, kicks: undefined });
}

function areNear(one: Solution, other: Solution): boolean {
  const { chips, periodCount } = one.calendar;
  // The triple captain's week hardly bears on the squads.
  const shaping = (chip: string | null): string | null => (chip === 'tc' ? null : chip);
  if (chips.some((chip, week) => shaping(chip) !== shaping(other.calendar.chips[week]))) return false;
  const slotCount = one.squads.length / periodCount;
  let strangers = 0;
  for (let cell = 0; cell < one.squads.length; cell++) {
    const row = cell - (cell % slotCount);
    const place = other.squads.indexOf(one.squads[cell], row);
    if (place < 0 || place >= row + slotCount) strangers++;
  }
  return strangers < BASIN_WIDTH * periodCount;
}
