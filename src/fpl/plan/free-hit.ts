import { indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { wealthOf } from './transfer-rules.ts';
import type { Problem } from './types.ts';

/**
 * A free hit's week as a problem of its own, whose objective is the line-up's worth alone.
 * @param sold Players held now who have been sold by then, and so cost their full price.
 */
export function freeHitProblem(problem: Problem, week: number, sold: readonly number[] = []): Problem {
  const { team, rules, settings, controls = {} } = problem;
  const gameweek = problem.gameweeks[week];
  const players = problem.players.map((player) => ({
    ...player,
    points: [player.points[week]],
    risk: player.risk && [player.risk[week]],
  }));
  const byId = indexBy(players, ({ id }) => id);
  const squad = team.squad.map((held) =>
    sold.includes(held.id) ? { ...held, sellingPrice: lookUp(byId, held.id).price } : held,
  );
  const bank = wealthOf(problem) - sumBy(squad, ({ sellingPrice }) => sellingPrice);
  const bookings = controls.booked?.filter((booking) => booking.gameweek === gameweek) ?? [];
  const booked = (side: string): number[] => bookings.filter(({ direction }) => direction === side).map(({ id }) => id);
  return {
    gameweeks: [gameweek],
    players,
    team: { ...team, squad, bank, beforeFirstDeadline: true, chips: [] },
    rules,
    settings: { ...settings, bankValuePerMillion: 0, freeTransferStateValue: [] },
    forcedChips: {},
    controls: { locked: booked('in'), banned: [...(controls.banned ?? []), ...booked('out')], pinned: controls.pinned },
  };
}
