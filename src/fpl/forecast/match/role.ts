import { columnsOf, featureTable } from '../../../math/features.ts';
import { shrunkMean, sumBy } from '../../../math/statistics.ts';
import { DAY, type Instant } from '../../../time.ts';
import { seasonStarting } from '../../data/archive.ts';
import type { Player, PlayerFixture, Snapshot } from '../../data/snapshot.ts';
import { excusedAbsences } from './excused.ts';
import { lasted, PARTS, partOf, played, started } from './parts.ts';

/** A player's place in his team, from his past matches. */
export interface Role {
  /** The recent share of matches that he started when fit. */
  readonly startRate: number;
  /** The share of the last few matches that he started, fit or not. */
  readonly recentStarts: number;
  /** How many matches in a row he has just missed. */
  readonly absentStreak: number;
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

type Kind = 'all' | 'fit' | 'appearances' | 'starts' | 'benched' | 'thisSeason' | 'lastSeason';

/** A player's past matches, newest first. Those in `fit` are all but the `excused` absences. */
interface Career extends Record<Kind, readonly PlayerFixture[]> {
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
  lastPartThisSeason: ({ thisSeason: [last] }) => (last ? PARTS.indexOf(partOf(last)) : UNKNOWN),
  lastMinutesThisSeason: ({ thisSeason }) => thisSeason[0]?.minutes ?? UNKNOWN,
  secondLastMinutesThisSeason: ({ thisSeason }) => thisSeason[1]?.minutes ?? UNKNOWN,
  thirdLastMinutesThisSeason: ({ thisSeason }) => thisSeason[2]?.minutes ?? UNKNOWN,
  lastBps: ({ thisSeason: [last] }) => (last && played(last) ? Math.max(0, last.bps) : UNKNOWN),
  minutesThisSeason50: (career) => average(career, career.thisSeason, 0.5, minutes),
  minutesThisSeason80: (career) => average(career, career.thisSeason, 0.8, minutes),
  minutesWhenPlaying60: (career) => average(career, career.appearances, 0.6, minutes),
  minutesWhenPlaying92: (career) => average(career, career.appearances, 0.92, minutes),
  minutesBeforeAbsence80: (career) => average(career, career.all.slice(runOf(career.all, absent)), 0.8, minutes),
  minutesLastSeason: ({ lastSeason }) => (lastSeason.length > 0 ? sumBy(lastSeason, minutes) : UNKNOWN),
  minutesWhenFitLastSeason: ({ fit, lastSeason: [last] }) => {
    const rows = fit.filter((row) => row.season === last?.season);
    return rows.length > 0 ? sumBy(rows, minutes) / rows.length : UNKNOWN;
  },
  minutesInAll: ({ appearances }) => sumBy(appearances, minutes),
  lastMinutesWhenFit: ({ fit }) => fit[0]?.minutes ?? UNKNOWN,
  startsWhenFit95: (career) => average(career, career.fit, 0.95, started),
  minutesWhenFit35: (career) => average(career, career.fit, 0.35, minutes),
  minutesWhenFit70: (career) => average(career, career.fit, 0.7, minutes),
  minutesWhenFit90: (career) => average(career, career.fit, 0.9, minutes),
  playsWhenFit90: (career) => average(career, career.fit, 0.9, played),
  minutes85: (career) => average(career, career.all, 0.85, minutes),
  minutes97: (career) => average(career, career.all, 0.97, minutes),
  excused97: (career) => average(career, career.all, 0.97, (_, index) => career.excused[index]),
  lastsWhenStarting90: (career) => average(career, career.starts, 0.9, lasted),
  playsWhenBenched75: (career) => average(career, career.benched, 0.75, played),
  pointsWhenPlaying50: (career) => average(career, career.appearances, 0.5, (row) => Math.max(0, row.points)),
  bpsWhenStarting90: (career) => average(career, career.starts, 0.9, (row) => Math.max(0, row.bps)),
  startRate: (career) => average(career, career.fit, 0.8, started),
  recentStarts: (career) => Math.max(0, average(career, career.thisSeason, 0.6, started)),
  fullMinutes: (career) => average(career, career.starts.filter(lasted), 0.88, minutes, USUAL.fullMinutes),
  substituteMinutes: (career) => average(career, career.benched.filter(played), 0.88, minutes, USUAL.substituteMinutes),
  absentStreak: ({ all }) => runOf(all, absent),
  absentStreakThisSeason: ({ thisSeason }) => (thisSeason.length > 0 ? runOf(thisSeason, absent) : UNKNOWN),
  playStreak: ({ all }) => runOf(all, played),
  absenceBeforePlayStreak: ({ all }) => runOf(all.slice(runOf(all, played)), absent),
  unusedStreak: ({ fit }) => runOf(fit, absent),
  startStreak: ({ fit }) => runOf(fit, started),
  excusedStreak: ({ excused }) => runOf(excused, Boolean),
  fitStreak: ({ excused }) => runOf(excused, (missed) => !missed),
  matchesAtClub: ({ all, clubCode }) => runOf(all, (row) => row.clubCode === clubCode),
  atClubLastSeason: ({ all, lastSeason, clubCode }) =>
    all.length > 0 ? Number(lastSeason.some((row) => row.clubCode === clubCode)) : UNKNOWN,
  matchesThisSeason: ({ thisSeason }) => thisSeason.length,
  daysSincePlayed: ({ appearances, snapshot }) => daysBetween(appearances[0]?.kickoff, snapshot.asOf),
  sentOffLastMatch: ({ thisSeason }) => thisSeason[0]?.redCards ?? 0,
  yellowCardsThisSeason: ({ thisSeason }) => sumBy(thisSeason, (row) => row.yellowCards),
  priceChangeThisSeason: ({ player, thisSeason }) => player.price - (thisSeason.at(-1)?.price ?? player.price),
});

/** The features that are also fields of a `Role`. */
const FIELDS = columnsOf(
  ['startRate', 'recentStarts', 'absentStreak', 'fullMinutes', 'substituteMinutes'],
  ROLE_FEATURES.names,
);

/** @param rows His matches, oldest first. */
export function roleOf(player: Player, clubCode: number, rows: readonly PlayerFixture[], snapshot: Snapshot): Role {
  const all = rows.toReversed();
  const excused = excusedAbsences(player, rows, snapshot).reverse();
  const fit = all.filter((_, index) => !excused[index]);
  const appearances = all.filter(played);
  const starts = appearances.filter(started);
  const benched = fit.filter((row) => !started(row));
  const thisSeason = all.filter((row) => row.season === snapshot.season);
  const seasonBefore = seasonStarting(Number.parseInt(snapshot.season, 10) - 1);
  const lastSeason = all.filter((row) => row.season === seasonBefore);
  const career = {
    player,
    clubCode,
    snapshot,
    all,
    excused,
    fit,
    appearances,
    starts,
    benched,
    thisSeason,
    lastSeason,
  };
  const features = ROLE_FEATURES.vector(career);
  const [startRate, recentStarts, absentStreak, fullMinutes, substituteMinutes] = FIELDS.map(
    (column) => features[column],
  );
  return { startRate, recentStarts, absentStreak, fullMinutes, substituteMinutes, features };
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
const absent = (row: PlayerFixture): boolean => !played(row);

/** How many from the front pass the test. */
function runOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  const end = items.findIndex((item) => !test(item));
  return end < 0 ? items.length : end;
}
