import { type Archive, gameweekAfter } from '../data/archive.ts';
import { gameweekRanges } from '../data/calendar.ts';
import type { Season } from '../rules/types.ts';

/** What was known at these deadlines and is not stored, as sentences. None if they can be seen as they were. */
export function lacksOf({ seasons }: Archive, season: Season, gameweeks: readonly number[]): string[] {
  const stored = seasons.find((each) => each.season === season);
  if (!stored) return [];
  const deadlines = stored.gameweeks.filter(({ id }) => gameweeks.includes(id));
  const withNews = new Set(stored.news.map(({ at }) => gameweekAfter(stored, at)));
  const noNews = deadlines.filter(({ id }) => !withNews.has(id));
  const noCalendar = deadlines.filter(({ deadline }) => deadline < (stored.calendar[0]?.at ?? Infinity));
  const before = (weeks: typeof deadlines): string => `${gameweekRanges(weeks.map(({ id }) => id))} of ${season}`;
  const lacks = [
    noNews.length > 0 &&
      `No team news is stored for ${before(noNews)}. Injuries and announced absences go unseen, as they would not in live advice.`,
    noCalendar.length > 0 &&
      `No calendar is stored as it stood before ${before(noCalendar)}. The final one is used, which shows blanks and doubles before they were announced.`,
  ].filter((sentence) => sentence !== false);
  const fix = 'A sync cannot fetch the past: "pitchwall fpl import DIR" reads it from availability/ and schedule/.';
  return lacks.length > 0 ? [...lacks, fix] : [];
}
