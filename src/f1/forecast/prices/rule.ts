// The game does not publish how prices move. Its players worked out this rule, which fits 2025 and 2026: an asset's mean
// points over a round and the two before it, for each million of its price, put it in one of four bands.
import { sum } from '../../../math/statistics.ts';

/** The rounds that a move looks back on, with the one just raced. */
export const FORM_ROUNDS = 3;

/** Where the second, third and fourth bands start, in tenths of a point for each million. */
const THRESHOLDS = [6, 9, 12];
const DEAR_FROM = 185;
const MOVES = { dear: [-3, -1, 1, 3], cheap: [-6, -2, 2, 6] };

/** The move of each band in tenths of a million, worst first. No move takes a price below the season's floor. */
export function movesAt(price: number, season: number): number[] {
  const floor = season >= 2026 ? 30 : 45;
  return MOVES[price >= DEAR_FROM ? 'dear' : 'cheap'].map((move) => Math.max(move, Math.min(0, floor - price)));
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
