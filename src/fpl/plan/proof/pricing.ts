import { range } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { type Layout, ROW, roleWorth, TENTH } from './layout.ts';

/** From the program's duals to the most that each player outside it could add, by player. */
export type Pricer = (duals: Float64Array, inside: Uint8Array) => Float64Array;

/**
 * The pricing problem. At the duals' prices for money, places and transfers, a dynamic program over the periods finds
 * each player's best reduced gain. The objective plus all these gains is a Lagrangian bound over every player.
 */
export function pricerOf({ market, weekRules, periods, roles }: Layout, rows: ReadonlyMap<string, number>): Pricer {
  const { playerCount, worth, price, club, problem } = market;
  const rowOf = (key: string): number => rows.get(key) ?? -1;
  const byPosition = POSITIONS.map((name) =>
    range(0, playerCount - 1).filter((each) => problem.players[each].position === name),
  );
  const roleRows = roles.map((week) => week.map((own) => own.map((role) => role.rows.map(rowOf))));
  const clubRows = periods.map((_, period) =>
    range(0, market.clubCount - 1).map((each) => rowOf(ROW.club(period, each))),
  );
  const owning = new Float64Array(playerCount);
  const bestRole = new Float64Array(playerCount);

  return (duals, inside) => {
    const dual = (row: number): number => (row < 0 ? 0 : duals[row]);
    const without = new Float64Array(playerCount);
    owning.fill(Number.NEGATIVE_INFINITY);
    for (const [position, all] of byPosition.entries()) {
      const players = all.filter((player) => !inside[player]);
      for (const [period, { weeks, bankValue }] of periods.entries()) {
        const place = dual(rowOf(ROW.squad(period, position)));
        const tenth = bankValue + TENTH * dual(rowOf(ROW.budget(period)));
        const transfer = dual(rowOf(ROW.transfers(period)));
        for (const player of players) {
          const kept = Math.max(owning[player], without[player] - transfer);
          without[player] = Math.max(without[player], owning[player]);
          owning[player] = kept - place - tenth * price[player] - duals[clubRows[period][club[player]]];
        }
        for (const week of weeks) {
          const { weight } = weekRules[week];
          bestRole.fill(0);
          for (const [index, role] of roles[week][position].entries()) {
            const charge = sumBy(roleRows[week][position][index], dual);
            for (const player of players) {
              const gain = weight * roleWorth(market, week * playerCount + player, role) - charge;
              if (gain > bestRole[player]) bestRole[player] = gain;
            }
          }
          for (const player of players)
            owning[player] += weight * worth[week * playerCount + player] + bestRole[player];
        }
      }
    }
    return without.map((gain, player) => Math.max(gain, owning[player]));
  };
}
