// Where the rule fails, an asset's price still tends to go on as it has gone. Its drift is a weighted mean of its moves
// this season, shrunk towards the market's. Both weights gave the least squared error over the next three moves in 2023.
import { groupBy } from '../../../collections.ts';
import { dot } from '../../../math/regression.ts';
import { mean, shrunkMean, sum } from '../../../math/statistics.ts';
import type { Snapshot } from '../../data/snapshot.ts';

/** What a move weighs against the next, and for how many moves the market's mean counts. */
const DECAY = 0.7;
const PRIOR_MOVES = 2;

/** By asset id, the move to expect after each race, in tenths of a million. Empty before the season's first move. */
export function priceDrift({ markets, season }: Snapshot): Map<number, number> {
  const listings = markets.filter((market) => market.season === season).flatMap(({ assets }) => assets);
  const histories = [...groupBy(listings, ({ id }) => id)]
    .filter(([, listed]) => listed.at(-1)?.active)
    .map(([id, listed]) => ({ id, moves: listed.slice(1).map(({ price }, round) => price - listed[round].price) }));
  const all = histories.flatMap(({ moves }) => moves);
  if (all.length === 0) return new Map();
  return new Map(
    histories.map(({ id, moves }) => {
      const weights = moves.map((_, round) => DECAY ** (moves.length - 1 - round));
      return [id, shrunkMean(dot(weights, moves), sum(weights), mean(all), PRIOR_MOVES)];
    }),
  );
}
