import { groupBy, indexBy } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import { isRound, type RoundKey, roundIndex } from '../../data/archive.ts';
import { type OfficialOuting, officialOutings } from '../../data/rounds.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import { FORM_ROUNDS, priceMove } from './rule.ts';

/** How many of the price moves after a round the rule gives exactly. */
interface RoundFit extends RoundKey {
  readonly moves: number;
  readonly matched: number;
}

/** Whether prices have lately followed the rule. */
export interface RuleFit {
  readonly holds: boolean;
  /** The season judged, which is the one before until this one has had a move. Null with no move on record. */
  readonly season: number | null;
  readonly moves: number;
  readonly matched: number;
}

/** Few enough to notice a change in mid-season. */
const ROUNDS_JUDGED = 3;
/** A season under the rule matches nearly every move, and one under another rule about a tenth. */
const LEAST_MATCHED = 0.8;

/** Judges the rule on the latest moves. With none on record it is taken to hold. */
export function ruleFit(snapshot: Snapshot): RuleFit {
  const { official, markets } = snapshot;
  const moved = official.filter(({ season, round }) => markets.some(isRound({ season, round: round + 1 })));
  const needed = moved.at(-ROUNDS_JUDGED - FORM_ROUNDS);
  const fits = roundFits({ ...snapshot, official: official.slice(needed && official.indexOf(needed)) });
  const season = fits.at(-1)?.season ?? null;
  const latest = fits.filter((fit) => fit.season === season).slice(-ROUNDS_JUDGED);
  const [moves, matched] = [sumBy(latest, (fit) => fit.moves), sumBy(latest, (fit) => fit.matched)];
  return { holds: matched >= LEAST_MATCHED * moves, season, moves, matched };
}

/** Every round whose points and following prices are known, oldest first. */
export function roundFits(snapshot: Snapshot): RoundFit[] {
  const outings = officialOutings(snapshot);
  const byAsset = groupBy(outings, ({ asset }) => asset.id);
  return [...groupBy(outings, roundIndex).values()].flatMap((raced) => {
    const [{ season, round }] = raced;
    const after = indexBy(snapshot.markets.find(isRound({ season, round: round + 1 }))?.assets ?? [], ({ id }) => id);
    const matches = raced.flatMap(({ asset: { id, price } }) => {
      const next = after.get(id);
      const points = formPoints(byAsset.get(id) ?? [], { season, round });
      return next ? [next.price - price === priceMove(price, points, season)] : [];
    });
    return matches.length > 0 ? { season, round, moves: matches.length, matched: sumBy(matches, Number) } : [];
  });
}

/** Of one asset's outings, the points that count towards its move after a round. */
export function formPoints(outings: readonly OfficialOuting[], after: RoundKey): number[] {
  return outings
    .filter(({ season, round }) => season === after.season && round <= after.round && round > after.round - FORM_ROUNDS)
    .map(({ score }) => score.points);
}
