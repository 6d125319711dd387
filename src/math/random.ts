import { uniformFloat32 } from 'pure-rand/distribution/uniformFloat32';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A source of uniform numbers in [0, 1), as d3-random's `source` takes it. */
export type Random = () => number;

export const DEFAULT_SEED = 1;

/** A repeatable stream. Further keys (a fixture, a draw) give streams that are independent of each other. */
export function seededRandom(seed: number, ...keys: readonly number[]): Random {
  const generator = xoroshiro128plus(keys.reduce((state, key) => scramble(state + scramble(key + 1)), scramble(seed)));
  // The generator's first outputs still resemble its seed.
  for (let skipped = 0; skipped < 8; skipped++) generator.next();
  return () => uniformFloat32(generator);
}

/** An integer hash, so that neighbouring seeds start far apart. */
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  const twice = Math.imul(once ^ (once >>> 16), 0x45d9f3b);
  return twice ^ (twice >>> 16);
}
