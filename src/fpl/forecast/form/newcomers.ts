import { dot } from '../../../math/regression.ts';
import type { Player } from '../../data/snapshot.ts';
import type { FormParameters } from './types.ts';

/** Few arrive dearer than this, in tenths of a million, so the line through price stops here. */
const TOP_PRICE = 90;

export function priceFeatures({ price }: Player): number[] {
  return [1, (Math.min(price, TOP_PRICE) - 50) / 10];
}

/** What a player of this position and price averages in his first matches. */
export function newcomerAverage(
  player: Player,
  measure: 'points' | 'minutes' | 'played',
  { newcomers }: Pick<FormParameters, 'newcomers'>,
): number {
  return Math.max(0, dot(newcomers[player.position][measure], priceFeatures(player)));
}
