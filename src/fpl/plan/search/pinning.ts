import type { Pin } from './calendar.ts';
import type { Pool } from './pool.ts';
import type { Market } from './tables.ts';

/**
 * Changes squads in place so that they obey the pins, whatever that does to the money and the transfers: the search
 * mends those. False if there are not the slots or the players.
 */
export function obeyPins(market: Market, pool: Pool, squads: Int32Array, pins: readonly Pin[]): boolean {
  const { slotCount, slotPosition, position, price, start } = market;
  const squadOf = (period: number): Int32Array =>
    period < 0 ? start : squads.subarray(period * slotCount, (period + 1) * slotCount);
  for (const { period, player, owned } of pins.toSorted((one, other) => one.period - other.period)) {
    const [before, squad] = [squadOf(period - 1), squadOf(period)];
    if (squad.includes(player) === owned) continue;
    const isFree = (other: number): boolean => !pins.some((pin) => pin.period === period && pin.player === other);
    const choices = owned
      ? [...squad].filter((other, slot) => slotPosition[slot] === position[player] && isFree(other))
      : [...before, ...pool[position[player]]].filter(
          (other) => position[other] === position[player] && !squad.includes(other) && isFree(other),
        );
    if (choices.length === 0) return false;
    // Best is to undo or redirect a transfer of this period, and next to change the bank little.
    const upheaval = (other: number): number =>
      (before.includes(other) === owned ? 1000 : 0) + Math.abs(price[other] - price[player]);
    const other = choices.reduce((best, each) => (upheaval(each) < upheaval(best) ? each : best));
    const [leaving, arriving] = owned ? [other, player] : [player, other];
    for (let later = period; later * slotCount < squads.length; later++) {
      const each = squadOf(later);
      if (!each.includes(leaving) || each.includes(arriving)) break;
      each[each.indexOf(leaving)] = arriving;
    }
  }
  return true;
}
