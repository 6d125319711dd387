import { shrunkMean, sumBy } from '../../../math/statistics.ts';
import { DAY } from '../../../time.ts';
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
  /** All that the minutes model is told of him alone. */
  readonly features: readonly number[];
}

/** Stands for a feature that has no value; trees split it off like any other. */
export const UNKNOWN = -1;
/** A match of an earlier season, or for another club, counts this much against one after the change. */
const AFTER_CHANGE = 0.4;
const FORGOTTEN = 0.03;
const USUAL = { fullMinutes: 85, substituteMinutes: 18, matches: 3 };

export function partOf(row: PlayerFixture): Part {
  if (row.minutes === 0) return 'absent';
  // Where starts were not recorded, more than a half counts as one.
  if (!(row.started ?? row.minutes > 45)) return 'substitute';
  return row.minutes >= 60 ? 'full' : 'early';
}

/** @param rows His matches, oldest first. */
export function roleOf(player: Player, clubCode: number, rows: readonly PlayerFixture[], snapshot: Snapshot): Role {
  const all = rows.toReversed();
  const excused = excusedAbsences(player, all);
  const fit = all.filter((_, index) => !excused[index]);
  const starts = all.filter(started);
  const benched = fit.filter((row) => !started(row));
  const thisSeason = all.filter((row) => row.season === snapshot.season);
  const lastPlayed = all.find(played);

  const average = (some: readonly PlayerFixture[], decay: number, measure: Measure, prior?: number): number => {
    let [total, weights] = [0, 0];
    for (let index = 0, weight = 1; index < some.length && weight > FORGOTTEN; index++, weight *= decay) {
      const row = some[index];
      const relevance =
        (row.season === snapshot.season ? 1 : AFTER_CHANGE) * (row.clubCode === clubCode ? 1 : AFTER_CHANGE);
      total += weight * relevance * Number(measure(row, index));
      weights += weight * relevance;
    }
    if (prior !== undefined) return shrunkMean(total, weights, prior, USUAL.matches);
    return weights > 0 ? total / weights : UNKNOWN;
  };
  const startRate = average(fit, 0.8, started);
  const fullMinutes = average(starts.filter(lasted), 0.88, minutes, USUAL.fullMinutes);
  const substituteMinutes = average(benched.filter(played), 0.88, minutes, USUAL.substituteMinutes);
  const recentStarts = Math.max(0, average(thisSeason, 0.6, started));

  const features = [
    ...[0, 1, 2].map((back) => all[back]?.minutes ?? UNKNOWN),
    fit[0]?.minutes ?? UNKNOWN,
    ...[0.5, 0.95].map((decay) => average(fit, decay, started)),
    ...[0.35, 0.7, 0.9].map((decay) => average(fit, decay, minutes)),
    ...[0.6, 0.9].map((decay) => average(fit, decay, played)),
    average(all, 0.85, minutes),
    average(all, 0.97, minutes),
    average(all, 0.97, (_, index) => excused[index]),
    average(starts, 0.9, lasted),
    average(benched, 0.75, played),
    average(all.filter(played), 0.5, (row) => Math.max(0, row.points)),
    average(starts, 0.9, (row) => Math.max(0, row.bps)),
    ...[startRate, recentStarts, fullMinutes, substituteMinutes],
    runOf(all, (row) => !played(row)),
    runOf(fit, (row) => !played(row)),
    runOf(fit, started),
    runOf(fit, (row) => !started(row)),
    runOf(excused, Boolean),
    runOf(excused, (absent) => !absent),
    runOf(all, (row) => row.clubCode === clubCode),
    thisSeason.length,
    lastPlayed ? (snapshot.asOf - lastPlayed.kickoff) / DAY : UNKNOWN,
    thisSeason[0]?.redCards ?? 0,
    sumBy(thisSeason, (row) => row.yellowCards),
    player.price - (thisSeason.at(-1)?.price ?? player.price),
  ];
  return { startRate, recentStarts, fullMinutes, substituteMinutes, features };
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
