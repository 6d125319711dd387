/**
 * Club ratings that move over time: a Kalman filter on the logarithm of scoring rates.
 *
 *   log E[goals] = the league's level (home or away) + attack + the opponent's defence
 *
 * Each match shows a mix of xG and goals. Ratings drift between matches, and fall back towards average each summer.
 */

import type { PlayerFixture, Result } from '../../data/snapshot.ts';
import type { Season } from '../../rules/types.ts';
import { goalChances } from './chances.ts';

export interface Estimate {
  readonly mean: number;
  readonly variance: number;
}

export interface ClubRating {
  readonly attack: Estimate;
  /** Higher is leakier. */
  readonly defence: Estimate;
}

export interface Ratings {
  /** The logarithm of an average side's goals. */
  readonly level: { readonly home: number; readonly away: number };
  club(code: number): ClubRating;
  /** How much there was to share in a past match: what the row's club, or its opponents, were worth in goals. */
  attackIn(row: PlayerFixture, side: 'own' | 'opponents'): number;
}

/** Chosen on the seasons up to 2023-24. Variances are of log rates. */
const FILTER = {
  xgWeight: 0.62,
  /** The variance of one match's mix of xG and goals, as a multiple of its mean. */
  noise: 0.38,
  driftPerMatch: 0.0005,
  summerKeeps: 0.95,
  summerVariance: 0.008,
  unknownVariance: 0.05,
  promotedGap: 0.26,
  promotedVariance: 0.02,
  levelRate: 0.002,
  /** In `attackIn`, the weight of the chances really made against those expected beforehand. */
  hindsight: 0.5,
};
/** Where the level starts: the league's long-run goals a match. */
const USUAL_LEVEL = { home: Math.log(1.55), away: Math.log(1.27) };

export function rateClubs(season: Season, results: readonly Result[], history: readonly PlayerFixture[]): Ratings {
  const chances = chancesBySide(history);
  const worth = new Map<number, number>();
  const level = { ...USUAL_LEVEL };
  // The league's goals for each unit of xG, which has run from 0.9 to 1.
  let finishing = 1;
  let table = new Map<number, ClubRating>();
  let lastSeason = new Map<number, ClubRating>();
  let current = results[0]?.season ?? season;

  const club = (code: number): ClubRating => table.get(code) ?? afterSummer(lastSeason.get(code), lastSeason.size > 0);
  const begin = (next: Season): void => {
    if (next !== current) [lastSeason, table, current] = [table, new Map(), next];
  };
  const learn = (result: Result, venue: 'home' | 'away', scorers: number, conceders: number): void => {
    const [attack, defence] = [drifted(club(scorers).attack), drifted(club(conceders).defence)];
    const key = sideKey(result, venue === 'home');
    const goals = result[`${venue}Goals`];
    const made = finishing * (chances.get(key) ?? goals);
    const expected = Math.exp(level[venue] + attack.mean + defence.mean);
    const innovation = (FILTER.xgWeight * made + (1 - FILTER.xgWeight) * goals) / expected - 1;
    const innovationVariance = attack.variance + defence.variance + FILTER.noise / expected;
    table.set(scorers, { ...club(scorers), attack: updated(attack, innovation, innovationVariance) });
    table.set(conceders, { ...club(conceders), defence: updated(defence, innovation, innovationVariance) });
    level[venue] += FILTER.levelRate * innovation;
    finishing += (FILTER.levelRate * (goals - made)) / Math.exp(level[venue]);
    worth.set(key, FILTER.hindsight * made + (1 - FILTER.hindsight) * expected);
  };

  for (const result of results) {
    begin(result.season);
    learn(result, 'home', result.homeClubCode, result.awayClubCode);
    learn(result, 'away', result.awayClubCode, result.homeClubCode);
  }
  begin(season);
  const attackIn: Ratings['attackIn'] = (row, side) =>
    worth.get(sideKey(row, row.home === (side === 'own'))) ?? Math.exp(level.home);
  return { level, club, attackIn };
}

function afterSummer(rating: ClubRating | undefined, lastSeasonKnown: boolean): ClubRating {
  if (rating) {
    const fade = ({ mean, variance }: Estimate): Estimate => ({
      mean: mean * FILTER.summerKeeps,
      variance: variance + FILTER.summerVariance,
    });
    return { attack: fade(rating.attack), defence: fade(rating.defence) };
  }
  const [gap, variance] = lastSeasonKnown ? [FILTER.promotedGap, FILTER.promotedVariance] : [0, FILTER.unknownVariance];
  return { attack: { mean: -gap, variance }, defence: { mean: gap, variance } };
}

function drifted({ mean, variance }: Estimate): Estimate {
  return { mean, variance: variance + FILTER.driftPerMatch };
}

function updated({ mean, variance }: Estimate, innovation: number, innovationVariance: number): Estimate {
  const gain = variance / innovationVariance;
  return { mean: mean + gain * innovation, variance: variance * (1 - gain) };
}

function chancesBySide(history: readonly PlayerFixture[]): Map<number, number> {
  const chances = new Map<number, number>();
  for (const row of history) {
    if (row.minutes === 0) continue;
    const key = sideKey(row, row.home);
    chances.set(key, (chances.get(key) ?? 0) + goalChances(row));
  }
  return chances;
}

function sideKey({ season, fixtureId }: Pick<Result, 'season' | 'fixtureId'>, home: boolean): number {
  return Number.parseInt(season, 10) * 100_000 + fixtureId * 2 + Number(home);
}
