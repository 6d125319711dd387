import { lookUp } from '../../collections.ts';
import { sum } from '../../math/statistics.ts';
import { type Asset, isRound } from '../data/archive.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Team } from '../team/types.ts';
import { keptValue } from './chips.ts';
import { positionOf } from './position.ts';
import type { PlanOptions } from './types.ts';

export interface Swap {
  readonly out: number;
  readonly in: number;
  /** In the sessions still to run, doubled if the driver who leaves has the 2x. */
  readonly gain: number;
}

export interface FinalFixAdvice {
  readonly round: number;
  /** Whether the best swap gains more than the chip is worth in the races left. */
  readonly play: boolean;
  readonly keptValue: number;
  /** The driver taken to have the 2x: the team's own `boost`, or else its dearest driver. */
  readonly boost: number;
  /** Within the budget, best first. */
  readonly swaps: readonly Swap[];
}

const SWAPS_LISTED = 3;

/**
 * Whether to play Final Fix, from a forecast made with `locked`. Null if the team cannot play it in this round, or the
 * model does not simulate and so knows nothing of the grid.
 */
export function adviseFinalFix(
  snapshot: Snapshot,
  { races: [race], draws, assets }: Forecast,
  team: Team,
  options: Omit<PlanOptions, 'play'> = {},
): FinalFixAdvice | null {
  const { chips, isOpening, locks, bans } = positionOf(snapshot, race, team, { ...options, play: undefined });
  const hasChip = team.saved && isRound(race)(team.saved) && team.saved.chip !== null;
  if (!draws || isOpening || hasChip || !chips.includes('finalFix')) return null;
  const toCome = ({ id }: Asset): number => {
    const { points, pointsByQualifying } = lookUp(draws[0].assets, id);
    return (sum(points) - sum(pointsByQualifying)) / points.length;
  };
  const drivers = assets
    .filter(({ asset }) => asset.kind === 'driver')
    .map(({ asset }) => ({ ...asset, toCome: toCome(asset) }))
    .sort((one, other) => other.price - one.price);
  const held = drivers.filter(({ id }) => team.drivers.includes(id));
  const forSale = drivers.filter(({ id, active }) => active && !team.drivers.includes(id) && !bans.includes(id));
  const boost = team.boost ?? held[0].id;
  const swaps = held
    .filter(({ id }) => !locks.includes(id))
    .flatMap((sold) =>
      forSale
        .filter(({ price }) => price <= sold.price + team.bank)
        .map(({ id, toCome }) => ({
          out: sold.id,
          in: id,
          gain: (sold.id === boost ? 2 : 1) * (toCome - sold.toCome),
        })),
    )
    .sort((one, other) => other.gain - one.gain)
    .slice(0, SWAPS_LISTED);
  // Each other chip in hand will take one of the races left.
  const kept = keptValue('finalFix', snapshot.upcoming.length - (chips.length - 1));
  return { round: race.round, play: swaps.length > 0 && swaps[0].gain > kept, keptValue: kept, boost, swaps };
}
