import { featureTable } from '../../../math/features.ts';
import { shrunkMean, sumBy } from '../../../math/statistics.ts';
import { DAY, type Instant } from '../../../time.ts';
import type { Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';

/** How a match can go for a player: left out, brought on, started and taken off before the hour, or started and lasted. */
export const PARTS = ['absent', 'substitute', 'early', 'full'] as const;
export type Part = (typeof PARTS)[number];

/** A player's place in his team, from his past matches. */
export interface Role {
  /** The recent share of matches that he started when fit. */
  readonly startRate: number;
  /** The share of the last few matches that he started, fit or not. */
  readonly recentStarts: number;
  readonly fullMinutes: number;
  readonly substituteMinutes: number;
  /** The values of `ROLE_FEATURES`. */
  readonly features: readonly number[];
}

/** Stands for a feature that has no value; trees split it off like any other. */
export const UNKNOWN = -1;
/** A match of an earlier season, or for another club, counts this much against one after the change. */
const AFTER_CHANGE = 0.4;
/** Matches whose weight has decayed to this are skipped, for speed. */
const LEAST_WEIGHT = 0.03;
/** Typical lengths of a start and of a substitute's appearance, and how many of his own matches they count as. */
const USUAL = { fullMinutes: 85, substituteMinutes: 18, matches: 3 };

export function partOf(row: PlayerFixture): Part {
  if (row.minutes === 0) return 'absent';
  // Where starts were not recorded, more than a half counts as one.
  if (!(row.started ?? row.minutes > 45)) return 'substitute';
  return row.minutes >= 60 ? 'full' : 'early';
}

/** A player's past matches, newest first. Those in `fit` are all but the `excused` absences. */
interface Career extends Record<'all' | 'fit' | 'starts' | 'benched' | 'thisSeason', readonly PlayerFixture[]> {
  readonly player: Player;
  readonly clubCode: number;
  readonly snapshot: Snapshot;
  /** For each of `all`. */
  readonly excused: readonly boolean[];
}

/**
 * What the minutes model is told of a player alone. A number in a name is the percentage of its weight that a match
 * keeps after each later one. A new feature may go anywhere, and counts once `npm run fit:fpl -- match` has run.
 */
export const ROLE_FEATURES = featureTable({
  lastMinutes: ({ all }: Career) => all[0]?.minutes ?? UNKNOWN,
  secondLastMinutes: ({ all }) => all[1]?.minutes ?? UNKNOWN,
  thirdLastMinutes: ({ all }) => all[2]?.minutes ?? UNKNOWN,
  lastMinutesWhenFit: ({ fit }) => fit[0]?.minutes ?? UNKNOWN,
  startsWhenFit50: (career) => average(career, career.fit, 0.5, started),
  startsWhenFit95: (career) => average(career, career.fit, 0.95, started),
  minutesWhenFit35: (career) => average(career, career.fit, 0.35, minutes),
  minutesWhenFit70: (career) => average(career, career.fit, 0.7, minutes),
  minutesWhenFit90: (career) => average(career, career.fit, 0.9, minutes),
  playsWhenFit60: (career) => average(career, career.fit, 0.6, played),
  playsWhenFit90: (career) => average(career, career.fit, 0.9, played),
  minutes85: (career) => average(career, career.all, 0.85, minutes),
  minutes97: (career) => average(career, career.all, 0.97, minutes),
  excused97: (career) => average(career, career.all, 0.97, (_, index) => career.excused[index]),
  lastsWhenStarting90: (career) => average(career, career.starts, 0.9, lasted),
  playsWhenBenched75: (career) => average(career, career.benched, 0.75, played),
  pointsWhenPlaying50: (career) => average(career, career.all.filter(played), 0.5, (row) => Math.max(0, row.points)),
  bpsWhenStarting90: (career) => average(career, career.starts, 0.9, (row) => Math.max(0, row.bps)),
  startRate: (career) => average(career, career.fit, 0.8, started),
  recentStarts: (career) => Math.max(0, average(career, career.thisSeason, 0.6, started)),
  fullMinutes: (career) => average(career, career.starts.filter(lasted), 0.88, minutes, USUAL.fullMinutes),
  substituteMinutes: (career) => average(career, career.benched.filter(played), 0.88, minutes, USUAL.substituteMinutes),
  absentStreak: ({ all }) => runOf(all, (row) => !played(row)),
  unusedStreak: ({ fit }) => runOf(fit, (row) => !played(row)),
  startStreak: ({ fit }) => runOf(fit, started),
  benchedStreak: ({ fit }) => runOf(fit, (row) => !started(row)),
  excusedStreak: ({ excused }) => runOf(excused, Boolean),
  fitStreak: ({ excused }) => runOf(excused, (absent) => !absent),
  matchesAtClub: ({ all, clubCode }) => runOf(all, (row) => row.clubCode === clubCode),
  matchesThisSeason: ({ thisSeason }) => thisSeason.length,
  daysSincePlayed: ({ all, snapshot }) => daysBetween(all.find(played)?.kickoff, snapshot.asOf),
  sentOffLastMatch: ({ thisSeason }) => thisSeason[0]?.redCards ?? 0,
  yellowCardsThisSeason: ({ thisSeason }) => sumBy(thisSeason, (row) => row.yellowCards),
  priceChangeThisSeason: ({ player, thisSeason }) => player.price - (thisSeason.at(-1)?.price ?? player.price),
});

/** @param rows His matches, oldest first. */
export function roleOf(player: Player, clubCode: number, rows: readonly PlayerFixture[], snapshot: Snapshot): Role {
  const all = rows.toReversed();
  const excused = excusedAbsences(player, all);
  const fit = all.filter((_, index) => !excused[index]);
  const starts = all.filter(started);
  const benched = fit.filter((row) => !started(row));
  const thisSeason = all.filter((row) => row.season === snapshot.season);
  const career = { player, clubCode, snapshot, all, excused, fit, starts, benched, thisSeason };
  const features = ROLE_FEATURES.vector(career);
  const { startRate, recentStarts, fullMinutes, substituteMinutes } = ROLE_FEATURES.named(features);
  return { startRate, recentStarts, fullMinutes, substituteMinutes, features };
}

export function daysBetween(earlier: Instant | null | undefined, later: Instant | null | undefined): number {
  return earlier && later ? Math.abs(later - earlier) / DAY : UNKNOWN;
}

/** An exponentially weighted mean, shrunk towards the `prior` if there is one. */
function average(career: Career, rows: Career['all'], decay: number, measure: Measure, prior?: number): number {
  let [total, weights] = [0, 0];
  for (let index = 0, weight = 1; index < rows.length && weight > LEAST_WEIGHT; index++, weight *= decay) {
    const row = rows[index];
    const relevance =
      (row.season === career.snapshot.season ? 1 : AFTER_CHANGE) *
      (row.clubCode === career.clubCode ? 1 : AFTER_CHANGE);
    total += weight * relevance * Number(measure(row, index));
    weights += weight * relevance;
  }
  if (prior !== undefined) return shrunkMean(total, weights, prior, USUAL.matches);
  return weights > 0 ? total / weights : UNKNOWN;
}

type Measure = (row: PlayerFixture, index: number) => number | boolean;

const minutes = (row: PlayerFixture): number => row.minutes;
const played = (row: PlayerFixture): boolean => row.minutes > 0;
const lasted = (row: PlayerFixture): boolean => partOf(row) === 'full';
const started = (row: PlayerFixture): boolean => played(row) && partOf(row) !== 'substitute';

/** How many from the front pass the test. */
function runOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  const end = items.findIndex((item) => !test(item));
  return end < 0 ? items.length : end;
}

/**
 * Which of his matches, newest first, he missed through injury or a ban. A new store has no past flags, but the feed
 * keeps the date of his last news even after he is cleared, and the absences that follow it are put down to that.
 */
function excusedAbsences({ newsAddedAt }: Player, rows: readonly PlayerFixture[]): boolean[] {
  const sinceNews = newsAddedAt === null ? 0 : runOf(rows, (row) => row.kickoff > newsAddedAt - DAY);
  const sinceReturn = rows.slice(0, sinceNews).findLastIndex(played) + 1;
  return rows.map((row, index) => {
    if (played(row)) return false;
    return row.flag ? row.flag.status !== 'a' : index >= sinceReturn && index < sinceNews;
  });
}
