// The teams that a plan may pass through. Each is among the exact best for some stretch of the horizon and some number
// of transfers, or one swap from a team of a good plan.
import { range } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { FREE_TRANSFERS, TEAM_SIZE } from '../rules/seasons.ts';
import type { AssetKind } from '../rules/types.ts';
import { type Candidate, searchTeams } from './search.ts';
import type { Lineup, Problem } from './worth.ts';

interface Stretch {
  /** Races of the horizon, both included. */
  readonly first: number;
  readonly last: number;
  readonly top: number;
  /** The team to move from. Without one, transfers cost nothing. */
  readonly from?: Lineup;
  readonly freeTransfers?: number;
  readonly chip?: 'extraBoost' | 'noNegative' | 'limitless';
}

/** More than any team scores, so that the search takes every locked asset that it can afford. */
const LOCK_BONUS = 1e6;

/** Good teams for each stretch of races, and the steps towards them. `breadth` is how many each search gives. */
export function openingPool(problem: Problem, breadth: number, top: number): Lineup[] {
  const end = problem.forecast.races.length - 1;
  const from = problem.isOpening ? undefined : problem.owned;
  const { freeTransfers } = problem;
  const stretches = range(0, end).flatMap((race): Stretch[] => [
    { first: race, last: race, top: breadth },
    { first: race, last: end, top: breadth },
    { first: 0, last: race, top: race === 0 ? Math.max(top, breadth) : breadth, from, freeTransfers },
    { first: race, last: end, top: breadth, from, freeTransfers: freeTransfers + race * FREE_TRANSFERS },
    ...(['extraBoost', 'noNegative'] as const)
      .filter((chip) => problem.chips.includes(chip))
      .map((chip) => ({ first: race, last: race, top: Math.ceil(breadth / 2), chip })),
  ]);
  return stretches.flatMap((stretch) => bestFor(problem, stretch));
}

/** Alternatives to a plan that holds these teams after each race: other moves along the way, and single swaps. */
export function poolAround(problem: Problem, held: readonly Lineup[], breadth: number): Lineup[] {
  const end = held.length - 1;
  const moves = held.flatMap((_, race) =>
    [held[race - 1], held[race + 1]]
      .filter((from) => from !== undefined)
      .flatMap((from) =>
        [...new Set([race, Math.min(end, race + 1), end])].map((last) => ({ first: race, last, from })),
      )
      .flatMap((stretch) => bestFor(problem, { ...stretch, top: breadth, freeTransfers: FREE_TRANSFERS })),
  );
  const swaps = held.flatMap((from, race) =>
    bestFor(problem, { first: race, last: race, from, freeTransfers: 1, top: 2 * breadth }),
  );
  return [...moves, ...swaps];
}

/** The exact best teams to keep over a stretch, under the locks and bans. */
export function bestFor(problem: Problem, { first, last, top, from, freeTransfers = 0, chip }: Stretch): Lineup[] {
  const { forecast, owned, locks, bans, priceChanges, moneyWorth } = problem;
  const stretch = range(first, last);
  const growthPoints = (id: number): number =>
    chip === 'limitless' ? 0 : sumBy(stretch, (race) => moneyWorth[race] * (priceChanges.get(id)?.[race] ?? 0));
  const mayKeep = (id: number): boolean => owned.includes(id) && (locks.includes(id) || (from?.includes(id) ?? false));
  const candidates = (kind: AssetKind): Candidate[] =>
    forecast.assets
      .filter(({ asset }) => asset.kind === kind && !bans.includes(asset.id) && (asset.active || mayKeep(asset.id)))
      .map(({ asset: { id, price }, races }) => ({
        id,
        price,
        points: stretch.map((race) => races[race][chip === 'noNegative' ? 'noNegativeMean' : 'mean']),
        bonus: growthPoints(id) + (locks.includes(id) ? LOCK_BONUS : 0),
        owned: from?.includes(id) ?? true,
      }));
  return searchTeams({
    drivers: candidates('driver'),
    constructors: candidates('constructor'),
    budget: chip === 'limitless' ? Infinity : problem.budget,
    freeTransfers: Math.min(freeTransfers, TEAM_SIZE.driver + TEAM_SIZE.constructor),
    transferPenalty: problem.transferPenalty,
    extraBoost: chip === 'extraBoost',
    top,
  })
    .map(({ ids }) => ids.toSorted((one, other) => one - other))
    .filter((lineup) => locks.every((id) => lineup.includes(id)));
}
