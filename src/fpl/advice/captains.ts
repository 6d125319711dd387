import { indexBy, lookUp } from '../../collections.ts';
import { gameweekDistribution, spreadOf } from '../forecast/spread.ts';
import type { Advice, CaptainChoice } from './types.ts';

const SHORTLIST = 4;

/** The advised captain, then the plan's other starters with the most expected points. */
export function captainShortlist({ snapshot, forecast, plans }: Advice): CaptainChoice[] {
  const [{ lineup, captain }] = plans[0].weeks;
  const players = indexBy(snapshot.players, ({ id }) => id);
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const choices = lineup.map((id): CaptainChoice => {
    const [week] = lookUp(forecast.players, id).gameweeks;
    const distribution = gameweekDistribution(week);
    const spread = distribution && spreadOf(distribution);
    return {
      id,
      name: lookUp(players, id).name,
      opponents: week.fixtures.map(({ opponentId, home }) => ({ club: lookUp(clubs, opponentId).shortName, home })),
      expectedPoints: week.mean,
      haulChance: spread?.haulChance ?? null,
      blankChance: spread?.blankChance ?? null,
      effectiveOwnership: null,
    };
  });
  const rank = ({ id, expectedPoints }: CaptainChoice): number => (id === captain ? Infinity : expectedPoints);
  return choices.sort((one, other) => rank(other) - rank(one)).slice(0, SHORTLIST);
}

/** The shortlist with a league's effective ownership. A player whom it does not list is held by nobody there. */
export function withOwnership(
  choices: readonly CaptainChoice[],
  ownership: readonly { readonly playerId: number; readonly effective: number }[],
): CaptainChoice[] {
  const owned = indexBy(ownership, ({ playerId }) => playerId);
  return choices.map((choice) => ({ ...choice, effectiveOwnership: owned.get(choice.id)?.effective ?? 0 }));
}
