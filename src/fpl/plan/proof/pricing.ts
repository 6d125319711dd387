import { range } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { POSITIONS } from '../../rules/types.ts';
import { type Layout, ROW, roleWorth, TENTH } from './layout.ts';

/** From the program's duals to the most that each player outside it could add, by player. */
export type Pricer = (duals: Float64Array, inside: Uint8Array) => Float64Array;

/**
 * At the duals' prices for money, places and transfers, a player's best spells and roles follow from a short dynamic
 * program. The objective plus all these gains bounds the program over every player, so most need never enter it.
 */
export function pricerOf({ market, terms, spells, roles }: Layout, rows: ReadonlyMap<string, number>): Pricer {
  const { playerCount, worth, price, club, problem } = market;
  const rowOf = (key: string): number => rows.get(key) ?? -1;
  const byPosition = POSITIONS.map((name) =>
    range(0, playerCount - 1).filter((each) => problem.players[each].position === name),
  );
  const roleRows = roles.map((week) => week.map((own) => own.map((role) => role.rows.map(rowOf))));
  const clubRows = spells.map((_, spell) => range(0, market.clubCount - 1).map((each) => rowOf(ROW.club(spell, each))));
  const owning = new Float64Array(playerCount);
  const bestRole = new Float64Array(playerCount);

  return (duals, inside) => {
    const dual = (row: number): number => (row < 0 ? 0 : duals[row]);
    const without = new Float64Array(playerCount);
    owning.fill(Number.NEGATIVE_INFINITY);
    for (const [position, all] of byPosition.entries()) {
      const players = all.filter((player) => !inside[player]);
      for (const [spell, { weeks, interest }] of spells.entries()) {
        const place = dual(rowOf(ROW.squad(spell, position)));
        const tenth = interest + TENTH * dual(rowOf(ROW.budget(spell)));
        const transfer = dual(rowOf(ROW.transfers(spell)));
        for (const player of players) {
          const kept = Math.max(owning[player], without[player] - transfer);
          without[player] = Math.max(without[player], owning[player]);
          owning[player] = kept - place - tenth * price[player] - duals[clubRows[spell][club[player]]];
        }
        for (const week of weeks) {
          const { weight } = terms[week];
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
