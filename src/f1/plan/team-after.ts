import type { Race } from '../data/archive.ts';
import { CHIPS, chipNow } from '../rules/chips.ts';
import { FREE_TRANSFERS, MOST_FREE_TRANSFERS } from '../rules/seasons.ts';
import type { Team } from '../team/types.ts';
import type { PlannedRound } from './types.ts';

/**
 * The team once a round's moves are made, with the free transfers of the round after. Limitless leaves the old team in
 * place, and a planned Final Fix is not yet played.
 * @param freeTransfers Before the moves. Null where every change was free.
 */
export function teamAfter(team: Team, race: Race, round: PlannedRound, freeTransfers: number | null): Team {
  const chip = chipNow(round);
  const isUnlimited = freeTransfers === null || chip === 'wildcard' || chip === 'limitless';
  const freeTransfersLeft = isUnlimited ? 0 : Math.max(0, freeTransfers - round.transfers);
  const { drivers, constructors } = chip === 'limitless' ? team : round;
  return {
    ...team,
    drivers,
    constructors,
    bank: round.bank,
    boost: chip === 'limitless' ? undefined : round.boost,
    freeTransfers: freeTransfersLeft > 0 ? MOST_FREE_TRANSFERS : FREE_TRANSFERS,
    chipsUsed: CHIPS.filter((used) => used === chip || team.chipsUsed?.includes(used)),
    expiredSeason: undefined,
    saved: {
      season: race.season,
      round: race.round,
      chip,
      freeTransfersLeft,
      ...(chip === 'limitless' && { lineup: [...round.drivers, ...round.constructors] }),
      ...(freeTransfers === null && race.round > 1 && { isFirst: true }),
    },
  };
}

/** The swap lasts for one race, so only the chip is gone. */
export function teamAfterFinalFix(team: Team, race: Race): Team {
  return {
    ...team,
    chipsUsed: CHIPS.filter((used) => used === 'finalFix' || team.chipsUsed?.includes(used)),
    saved: { season: race.season, round: race.round, chip: 'finalFix', freeTransfersLeft: 0 },
  };
}
