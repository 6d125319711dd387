// The game does not publish how prices move. Its players worked out this rule, which fits 2025 and 2026: an asset's mean
// points over a round and the two before it, for each million of its price, put it in one of four bands.
import { clamp, sum } from '../../../math/statistics.ts';

/** The rounds that a move looks back on, with the one just raced. */
export const FORM_ROUNDS = 3;
/** The index of the lowest band that rises. */
export const FIRST_RISE = 2;

/** Where the second, third and fourth bands start, in tenths of a point for each million. */
const THRESHOLDS = [6, 9, 12];
const DEAR_FROM = 185;
const MOVES = { dear: [-3, -1, 1, 3], cheap: [-6, -2, 2, 6] };
const LIMITS = { before: { floor: 45, ceiling: Infinity }, from2026: { floor: 30, ceiling: 340 } };

/** The move of each band in tenths of a million, worst first. No move crosses the season's floor or ceiling. */
export function movesAt(price: number, season: number): number[] {
  const { floor, ceiling } = season >= 2026 ? LIMITS.from2026 : LIMITS.before;
  const moves = MOVES[price >= DEAR_FROM ? 'dear' : 'cheap'];
  return moves.map((move) => clamp(move, Math.min(0, floor - price), Math.max(0, ceiling - price)));
}

/** The least total over so many rounds that reaches the second, third and fourth bands. */
export function totalsNeeded(price: number, rounds: number): number[] {
  return THRESHOLDS.map((threshold) => Math.ceil((threshold * rounds * price) / 100));
}

/** The move after a round, from the asset's points in those of the last three rounds that it raced in. */
export function priceMove(price: number, points: readonly number[], season: number): number {
  const band = totalsNeeded(price, points.length).filter((needed) => sum(points) >= needed).length;
  return movesAt(price, season)[band];
}
