/**
 * A player's rate of each stat, by empirical Bayes, where w is a match's weight and decays as he plays on:
 *
 *   rate = (Σ w × stat + prior × his position's rate) / (Σ w × exposure + prior)
 */
import { shrunkMean } from '../../../math/statistics.ts';
import type { PlayerFixture } from '../../data/snapshot.ts';
import { byPosition } from '../../rules/positions.ts';
import type { ByPosition, MatchStats, Position, Season } from '../../rules/types.ts';
import { assistChances, goalChances } from './chances.ts';
import type { Ratings } from './club-ratings.ts';

/** What a stat is counted against: time on the pitch, or that time × his side's or the opponents' attack. */
type Basis = 'time' | 'own' | 'opponents';

interface Stat {
  readonly of: (row: PlayerFixture) => number | null;
  readonly basis: Basis;
  /** What is left of a match's weight after he plays another 90 minutes. */
  readonly decay: number;
  /** How much exposure his position's average counts as. */
  readonly prior: number;
}

/** Decays for ability, which halves in about a season, and for form, which halves in five matches. */
const SLOW = 0.98;
const FAST = 0.87;
/** What is left of a match's weight after a summer. */
const SUMMER = 0.75;

/** Decays and priors were chosen on the seasons up to 2023-24. */
const STATS = {
  xg: { of: goalChances, basis: 'own', decay: SLOW, prior: 5 },
  recentXg: { of: goalChances, basis: 'own', decay: FAST, prior: 4 },
  goals: { of: (row) => row.goals, basis: 'own', decay: SLOW, prior: 30 },
  threat: { of: (row) => (row.ictPending ? null : row.threat), basis: 'own', decay: 0.94, prior: 3 },
  xa: { of: assistChances, basis: 'own', decay: SLOW, prior: 5 },
  assists: { of: (row) => row.assists, basis: 'own', decay: SLOW, prior: 30 },
  creativity: { of: (row) => (row.ictPending ? null : row.creativity), basis: 'own', decay: 0.92, prior: 3 },
  saves: { of: (row) => row.saves, basis: 'opponents', decay: 0.96, prior: 12 },
  defensive: { of: (row) => row.defensiveContribution, basis: 'time', decay: 0.93, prior: 1.5 },
  yellowCards: { of: (row) => row.yellowCards, basis: 'time', decay: SLOW, prior: 20 },
  bonus: { of: (row) => row.bonus, basis: 'time', decay: 0.97, prior: 15 },
  routineBps: { of: routineBps, basis: 'time', decay: 0.94, prior: 3 },
} as const satisfies Record<string, Stat>;

type StatName = keyof typeof STATS;
const STAT_NAMES = Object.keys(STATS) as StatName[];
export type Stats = Readonly<Record<StatName, number>>;

/** A player's weighted totals, and the exposure in which he made them. */
interface Tally {
  readonly totals: Stats;
  readonly exposures: Stats;
}

/** What a player does with his time, shrunk towards the average of his position. */
export interface PlayerRecord {
  readonly rates: Stats;
  /** The logarithm of each rate over his position's. */
  readonly edges: Stats;
  /** How much of the picture is his own matches, 0 to 1. */
  readonly weight: number;
}

/** The weights that the game has kept for years. */
const EVENT_BPS = {
  goal: { GKP: 12, DEF: 12, MID: 18, FWD: 24 },
  assist: 9,
  cleanSheet: { GKP: 12, DEF: 12, MID: 0, FWD: 0 },
  save: 2,
} as const;

/** BPS for the events that the model forecasts by themselves. */
export function eventBps({ goals, assists, cleanSheets, saves }: MatchStats, position: Position): number {
  const attack = goals * EVENT_BPS.goal[position] + assists * EVENT_BPS.assist;
  return attack + cleanSheets * EVENT_BPS.cleanSheet[position] + saves * EVENT_BPS.save;
}

/** BPS from all else: appearing, passing, tackling. */
export function routineBps(row: PlayerFixture): number {
  return row.bps - eventBps(row, row.position);
}

/** @param rows His matches, oldest first. */
export function tallyOf(rows: readonly PlayerFixture[], season: Season, ratings: Ratings): Tally {
  const played = rows.filter((row) => row.minutes > 0).reverse();
  const year = Number.parseInt(season, 10);
  let age = 0;
  const matches = played.map((row) => {
    const time = row.minutes / 90;
    const [own, opponents] = [time * ratings.attackIn(row, 'own'), time * ratings.attackIn(row, 'opponents')];
    age += time;
    return { row, time, own, opponents, age: age - time, kept: SUMMER ** (year - Number.parseInt(row.season, 10)) };
  });
  const [totals, exposures] = [statsOf(() => 0), statsOf(() => 0)];
  for (const name of STAT_NAMES) {
    const { of, basis, decay }: Stat = STATS[name];
    const logDecay = Math.log(decay);
    let [total, exposure] = [0, 0];
    for (const match of matches) {
      const value = of(match.row);
      if (value === null) continue;
      const weight = match.kept * Math.exp(logDecay * match.age);
      total += weight * value;
      exposure += weight * match[basis];
    }
    [totals[name], exposures[name]] = [total, exposure];
  }
  return { totals, exposures };
}

/** The exposure that fitted averages count as. A few gameweeks outweigh them, so the model follows rule changes. */
const FITTED_NORM_WEIGHT = 30;

/** Each position's average rates among these players. */
export function normsOf(
  tallies: readonly { position: Position; tally: Tally }[],
  fitted?: ByPosition<Stats>,
): ByPosition<Stats> {
  const normOf = (position: Position): Stats => {
    const peers = tallies.filter((each) => each.position === position);
    const add = (part: keyof Tally, name: StatName): number =>
      peers.reduce((sum, { tally }) => sum + tally[part][name], 0);
    const weight = fitted ? FITTED_NORM_WEIGHT : Number.MIN_VALUE;
    return statsOf((name) =>
      shrunkMean(add('totals', name), add('exposures', name), fitted?.[position][name] ?? 0, weight),
    );
  };
  return byPosition(normOf);
}

/** Nine matches of his own make up half of the picture. */
const HALF_KNOWN = 9;

export function recordOf({ totals, exposures }: Tally, norm: Stats): PlayerRecord {
  const rates = statsOf((name) => shrunkMean(totals[name], exposures[name], norm[name], STATS[name].prior));
  return {
    rates,
    edges: statsOf((name) => (norm[name] > 0 ? Math.log(Math.max(rates[name] / norm[name], 0.01)) : 0)),
    weight: exposures.yellowCards / (exposures.yellowCards + HALF_KNOWN),
  };
}

export function statsOf(figureFor: (name: StatName) => number): Record<StatName, number> {
  const stats: Partial<Record<StatName, number>> = {};
  for (const name of STAT_NAMES) stats[name] = figureFor(name);
  return stats as Record<StatName, number>;
}
