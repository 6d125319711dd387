// E[a side's goals] = the league's level × exp(β·scorelineFeatures), with β from Poisson regression.
import { dot } from '../../../math/regression.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Player } from '../../data/snapshot.ts';
import type { ByPosition, Position } from '../../rules/types.ts';
import type { ClubRating } from './club-ratings.ts';
import type { Evidence } from './evidence.ts';
import { type Candidate, expectedMinutes } from './minutes.ts';

/** A club as it is likely to line up in one match. */
export interface Side {
  readonly rating: ClubRating;
  readonly home: boolean;
  readonly candidates: readonly Candidate[];
}

/** A regular starter's price at a middling club, so that price features centre near 0. */
const USUAL_PRICE: ByPosition = { GKP: 47, DEF: 47, MID: 58, FWD: 65 };
/** A rating's variance once it has settled. */
const SETTLED_VARIANCE = 0.015;

/** The goals that a side is expected to score: its ratings, corrected by the likely players' prices and records. */
export function expectedGoals(evidence: Evidence, side: Side, opponents: Side, weights: readonly number[]): number {
  return leagueGoals(evidence, side) * Math.exp(dot(weights, scorelineFeatures(side, opponents)));
}

export function leagueGoals({ level }: Evidence, { home }: Side): number {
  return Math.exp(home ? level.home : level.away);
}

/** Prices know of signings and absences before results do, and count for more while a rating is unsure. */
export function scorelineFeatures(side: Side, opponents: Side): number[] {
  const [{ attack }, { defence }] = [side.rating, opponents.rating];
  const [attackPrice, defencePrice] = [linePrice(side, ['MID', 'FWD']), linePrice(opponents, ['GKP', 'DEF'])];
  return [
    1,
    Number(side.home),
    attack.mean,
    defence.mean,
    attackPrice,
    defencePrice,
    linePrice(side, ['GKP', 'DEF']),
    linePrice(opponents, ['MID', 'FWD']),
    attackPrice * Math.log(attack.variance / SETTLED_VARIANCE),
    defencePrice * Math.log(defence.variance / SETTLED_VARIANCE),
    lineAverage(side, ['MID', 'FWD'], ({ record: { edges } }) => edges.xg + edges.xa),
  ];
}

export function priceEdge({ price, position }: Player): number {
  return Math.log(price / USUAL_PRICE[position]);
}

function linePrice(side: Side, positions: readonly Position[]): number {
  return lineAverage(side, positions, ({ player }) => priceEdge(player));
}

/** Over the players of these positions, each by his expected minutes. */
function lineAverage(
  { candidates }: Side,
  positions: readonly Position[],
  measure: (each: Candidate) => number,
): number {
  const line = candidates.filter(({ player }) => positions.includes(player.position));
  const time = sumBy(line, ({ minutes }) => expectedMinutes(minutes));
  return time > 0 ? sumBy(line, (each) => expectedMinutes(each.minutes) * measure(each)) / time : 0;
}
