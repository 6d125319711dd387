import { setImmediate } from 'node:timers/promises';
import type { Options } from '../../../io/settings.ts';
import { sumBy } from '../../../math/statistics.ts';
import { checkHorizon } from '../../advice/advise.ts';
import { teamIdOf } from '../../data/arguments.ts';
import { gameweekRanges } from '../../data/calendar.ts';
import { seasonsSeenIn } from '../../data/period.ts';
import type { FplSource } from '../../data/source.ts';
import { checkForecastOptions } from '../../forecast/index.ts';
import { idInSeason, type RememberedTeam } from '../../team/memory.ts';
import { lacksOf } from '../lacks.ts';
import { tenths, totalGap } from './gap.ts';
import type { Review, ReviewedWeek, ReviewTotal } from './types.ts';
import { reviewWeek, type TeamSeason, type WeekOptions } from './week.ts';

export interface ReviewOptions extends WeekOptions, Pick<Options, 'onProgress' | 'signal'> {}

/**
 * A team's season so far: each gameweek's points beside what was expected at its deadline, and its gap to the advice for
 * the team as it then stood. Nothing after a deadline reaches that deadline's forecast or advice.
 */
export async function reviewSeason(
  source: FplSource,
  team: number | string | RememberedTeam,
  options: ReviewOptions = {},
): Promise<Review> {
  checkHorizon(options.horizon);
  checkForecastOptions(options);
  const isRemembered = typeof team === 'object' && team !== null;
  if (!isRemembered) await source.checkTeam?.(teamIdOf(team));
  const now = await source.snapshot();
  const id = isRemembered ? idInSeason(team, now.season) : teamIdOf(team);
  const entry = await (source.entryWithPicks?.(id) ?? source.entry(id));
  const season = { entry, now, archive: await source.archive(seasonsSeenIn(now.season)) };

  const gameweeks: ReviewedWeek[] = [];
  for (const week of entry.weeks) {
    options.onProgress?.({ task: 'Advising at each past deadline', done: gameweeks.length, total: entry.weeks.length });
    // Nothing below waits, so without this no signal would be heard until the end.
    await setImmediate();
    options.signal?.throwIfAborted();
    const advisedChips = gameweeks.map(({ gameweek, advice }) => ({ gameweek, chip: advice?.chip ?? null }));
    gameweeks.push(reviewWeek(season, week, advisedChips, options));
  }
  const notes = notesOn(season, gameweeks);
  return { team: { id, name: entry.name }, season: now.season, gameweeks, total: totalOf(gameweeks), notes };
}

function totalOf(gameweeks: readonly ReviewedWeek[]): ReviewTotal | null {
  const weeks = gameweeks.flatMap(({ advice, gap, ...week }) => (advice && gap ? { ...week, advice, gap } : []));
  if (weeks.length === 0) return null;
  const [points, hit] = [sumBy(weeks, (week) => week.points), sumBy(weeks, (week) => week.hit)];
  return {
    gameweeks: weeks.length,
    points,
    expectedPoints: tenths(sumBy(weeks, ({ expectedPoints }) => expectedPoints ?? 0)),
    hit,
    netPoints: points - hit,
    advicePoints: sumBy(weeks, ({ advice }) => advice.points - advice.hit),
    gap: totalGap(weeks.map(({ gap }) => gap)),
  };
}

function notesOn({ entry, archive, now }: TeamSeason, gameweeks: readonly ReviewedWeek[]): string[] {
  const about = (test: (week: ReviewedWeek) => unknown, sentence: (weeks: string) => string): string[] => {
    const weeks = gameweeks.filter(test).map(({ gameweek }) => gameweek);
    return weeks.length > 0 ? [sentence(gameweekRanges(weeks))] : [];
  };
  const picksOf = ({ gameweek }: ReviewedWeek) => entry.weeks.find((week) => week.gameweek === gameweek)?.picks;
  const seen = gameweeks.filter(({ expectedPoints }) => expectedPoints !== null).map(({ gameweek }) => gameweek);
  return [
    ...(gameweeks.length === 0 ? [`Team ${entry.id} has yet to meet a deadline, so there is nothing to review.`] : []),
    ...about(
      (week) => week.inPlay,
      (weeks) =>
        `The game has yet to settle ${weeks}. Its official figure may lag the matches, and is in no total. "pitchwall fpl live" has the points so far.`,
    ),
    ...about(
      (week) => !picksOf(week),
      (weeks) =>
        `The picks of ${weeks} are not stored, so those weeks, and the one after, are not compared. A review fetches them when it is online.`,
    ),
    ...about(
      (week) => picksOf(week) && week.expectedPoints === null,
      (weeks) => `Too little is stored from before ${weeks} to forecast it.`,
    ),
    ...about(
      (week) => week.gap && picksOf(week)?.assistantManager,
      (weeks) => `The assistant manager is not forecast, so his points in ${weeks} count as luck with chips.`,
    ),
    ...about(
      (week) => week.gap?.unexplained,
      (weeks) =>
        `In ${weeks} the stored matches do not give the official figure. The difference counts as luck, in no part.`,
    ),
    ...lacksOf(archive, now.season, seen),
    ...about(
      (week) => week.gap && !week.teamNews,
      () =>
        'Without team news the advice is weaker than it would have been, past prices are estimates, and what you knew of injuries counts as luck.',
    ),
    ...(entry.warnings ?? []),
  ];
}
