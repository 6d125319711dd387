import type { Pin, Solution } from './calendar.ts';
import { makeSwap, type Swap, type SwapList } from './swaps.ts';
import type { Market } from './tables.ts';

/** A swap that is not made on its merits, with the pins that stop the next steps from undoing it. */
export interface Kick {
  readonly solution: Solution;
  readonly swap: Swap;
  /** The first keeps out the player who leaves. */
  readonly pins: readonly Pin[];
  /** The same for kicks that do much the same. */
  readonly key: number;
}

/** A change of price, in tenths, that calls for another spread of money over the squad. */
const RESHAPING = 10;
/** It must last so many periods: a shorter stay is undone by the next transfer, and reshapes nothing. */
const SHORTEST_STAY = 3;

/**
 * The most promising kick of each kind, best first. Any player may leave, now or later, for anyone at all. Or he leaves
 * for a much dearer or cheaper one, who must then stay: steps alone seldom turn a 3-5-2 into a 3-4-3.
 * @param swaps The solution's own.
 */
export function kicksOf({ slotCount, price }: Market, solution: Solution, swaps: SwapList): Kick[] {
  const kicks = new Map<number, Kick>();
  const arrivals = new Set<number>();
  const shortest = Math.min(SHORTEST_STAY, solution.calendar.periodCount);
  for (let rank = 0; rank < swaps.count; rank++) {
    const swap = swaps.at(rank);
    const { from: period, player } = swap;
    const leaving = solution.squads[period * slotCount + swap.slot];
    const later = Math.min(1, period);
    const plain = 3 * (2 * leaving + later);
    const extra = price[player] - price[leaving];
    const reshapes = Math.abs(extra) >= RESHAPING && swap.to - period >= shortest && !arrivals.has(2 * player + later);
    const key = kicks.has(plain) && reshapes ? plain + (extra > 0 ? 1 : 2) : plain;
    if (kicks.has(key)) continue;
    const pins = [{ period, player: leaving, owned: false }];
    if (key !== plain) {
      pins.push({ period, player, owned: true });
      arrivals.add(2 * player + later);
    }
    kicks.set(key, { solution, swap, pins, key });
  }
  return [...kicks.values()];
}

export function kickedSquads({ slotCount }: Market, { solution, swap }: Kick): Int32Array {
  const squads = solution.squads.slice();
  makeSwap(squads, slotCount, swap);
  return squads;
}
