import { groupBy, lookUp } from '../../../collections.ts';
import { mean, sumBy } from '../../../math/statistics.ts';
import type { Player, PlayerFixture } from '../../data/snapshot.ts';
import { scoreFixture } from '../../rules/scoring.ts';
import type { PointsBreakdown, Position, Scoring } from '../../rules/types.ts';
import { breakdownOf, totalOf } from '../breakdown.ts';
import type { PlayerPrior } from './priors.ts';

/** An average fixture. */
export interface Form {
  readonly sources: PointsBreakdown;
  readonly minutes: number;
  readonly playChance: number;
  /** The mean square of the points, and of their shortfalls below the mean. */
  readonly meanSquare: number;
  readonly meanSquareShortfall: number;
}

/** Enough fixtures for an average that one haul does not move. */
const PEER_FIXTURES = 300;
/** With no match played at all, each million above the cheapest player is taken as 0.45 points a fixture. */
const PRICE_LINE = { cheapest: 40, points: 1, pointsPerTenth: 0.045 };

/** The average of these fixtures, scored by today's rules for this position. */
export function averageForm(rows: readonly PlayerFixture[], position: Position, scoring: Scoring): Form {
  const breakdowns = rows.map((row) => scoreFixture(row, position, scoring));
  const points = breakdowns.map(totalOf);
  const average = mean(points);
  return {
    sources: breakdownOf((source) => sumBy(breakdowns, (breakdown) => breakdown[source]) / rows.length),
    minutes: mean(rows.map((row) => row.minutes)),
    playChance: mean(rows.map((row) => Number(row.minutes > 0))),
    meanSquare: mean(points.map((total) => total ** 2)),
    meanSquareShortfall: mean(points.map((total) => Math.min(0, total - average) ** 2)),
  };
}

/** `share` of one form and the rest of another. */
export function mixForms(one: Form, other: Form, share: number): Form {
  const mix = (figureOf: (form: Form) => number): number => share * figureOf(one) + (1 - share) * figureOf(other);
  return {
    sources: breakdownOf((source) => mix((form) => form.sources[source])),
    minutes: mix((form) => form.minutes),
    playChance: mix((form) => form.playChance),
    meanSquare: mix((form) => form.meanSquare),
    meanSquareShortfall: mix((form) => form.meanSquareShortfall),
  };
}

/** The prior for a new player: the average fixture of the players of his position who cost most nearly the same. */
export function peerForms(rows: readonly PlayerFixture[], scoring: Scoring): (player: Player) => Form {
  const byPosition = groupBy(rows, (row) => row.position);
  const learn = ({ position, price }: Player): Form => {
    const peers = byPosition.get(position);
    if (!peers)
      return statedForm({ points: PRICE_LINE.points + PRICE_LINE.pointsPerTenth * (price - PRICE_LINE.cheapest) });
    const gaps = Uint16Array.from(peers, (row) => Math.abs(row.price - price)).sort();
    const widest = gaps[Math.min(PEER_FIXTURES, gaps.length) - 1];
    const nearest = peers.filter((row) => Math.abs(row.price - price) <= widest);
    return averageForm(nearest, position, scoring);
  };
  const learned = new Map<string, Form>();
  return (player) => {
    const key = `${player.position} ${player.price}`;
    if (!learned.has(key)) learned.set(key, learn(player));
    return lookUp(learned, key);
  };
}

/** Rough proportions among regular players, to flesh out a prior that gives only points. */
const TYPICAL = { minutesPerPoint: 22, minutesPerAppearance: 75, variancePerPoint: 2.5, shortfallShare: 0.3 };

/** A form with the stated points, from the same kinds of event as `like`. */
export function statedForm(
  { points, minutes = Math.min(90, points * TYPICAL.minutesPerPoint) }: PlayerPrior,
  like?: Form,
): Form {
  const likePoints = like ? totalOf(like.sources) : 0;
  const variance = TYPICAL.variancePerPoint * points;
  return {
    sources: breakdownOf((source) =>
      like && likePoints > 0 ? (like.sources[source] * points) / likePoints : source === 'other' ? points : 0,
    ),
    minutes,
    playChance: Math.min(1, minutes / TYPICAL.minutesPerAppearance),
    meanSquare: variance + points ** 2,
    meanSquareShortfall: variance * TYPICAL.shortfallShare,
  };
}
