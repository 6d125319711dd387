import { lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { chipsLeft } from '../rules/chips.ts';
import { nextFreeTransfers, sellingPrice } from '../rules/transfers.ts';
import type { Rules } from '../rules/types.ts';
import { savedTransfers, type Team } from '../team/types.ts';
import type { PlanWeek } from './types.ts';

/** By player id, in tenths of a million. */
export type Prices = ReadonlyMap<number, number>;

/** The team once a week's deadline has passed, its transfers made at these prices. A free hit leaves no trace. */
export function teamAfter(team: Team, week: PlanWeek, prices: Prices, rules: Rules): Team {
  const { gameweek, chip } = week;
  const squad = chip === 'fh' ? team.squad.map(({ id }) => id) : week.squad;
  const kept = team.squad.filter(({ id }) => squad.includes(id));
  const sold = team.squad.filter(({ id }) => !squad.includes(id));
  const bought = squad
    .filter((id) => !kept.some((held) => held.id === id))
    .map((id) => ({ id, purchasePrice: lookUp(prices, id), sellingPrice: lookUp(prices, id) }));
  const { spent, beforeFirstDeadline: first, ...lasting } = team;
  const freeTransfers = chip === 'wc' ? savedTransfers(team) : team.freeTransfers;
  return {
    ...lasting,
    squad: [...kept, ...bought],
    bank: team.bank + sumBy(sold, (held) => held.sellingPrice) - sumBy(bought, (held) => held.purchasePrice),
    freeTransfers: nextFreeTransfers({ gameweek, chip, freeTransfers, transfers: week.in.length, first }, rules),
    beforeFirstDeadline: false,
    chips: chipsLeft(team.chips, [week], gameweek + 1),
    activeChip: null,
    previousChip: chip,
  };
}

/** The team with the selling prices that follow from today's prices. */
export function repriced(team: Team, prices: Prices): Team {
  const squad = team.squad.map((held) => ({
    ...held,
    sellingPrice: sellingPrice(held.purchasePrice, lookUp(prices, held.id)),
  }));
  return { ...team, squad };
}
