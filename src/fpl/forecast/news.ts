import { DAY, type Instant } from '../../time.ts';
import { weeksUntil } from '../data/calendar.ts';
import type { Fixture, Player, Snapshot, Status } from '../data/snapshot.ts';

/**
 * The share of a flag's doubt that is left a gameweek later, when the news gives no date. Knocks clear quickly,
 * injuries slowly, and a ban without a date is taken as one match. Set by judgement, not fitted.
 */
const DOUBT_KEPT: Readonly<Record<Status, number>> = { a: 0, d: 0.4, i: 0.85, n: 0.85, s: 0, u: 1 };
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** News may still name a day that has just gone by. One longer ago than this means next year's. */
const STALE_DATE = 45 * DAY;

/** The chance that a player can be picked for a match, from the game's flag at face value and the date in his news. */
export function flagAtFaceValue(player: Player, fixture: Fixture, snapshot: Snapshot): number {
  const { asOf } = snapshot;
  if (player.status === 'u') return 0;
  const doubt = 1 - (player.chanceOfPlaying ?? (player.status === 'a' ? 100 : 0)) / 100;
  if (doubt === 0) return 1;
  const back = returnDate(player.news, player.newsAddedAt ?? asOf);
  if (back !== null && back + DAY > asOf && fixture.kickoff !== null) return Number(fixture.kickoff >= back);
  return 1 - doubt * DOUBT_KEPT[player.status] ** weeksUntil(fixture, snapshot);
}

/** The start of the day in "Expected back 14 Feb" or "Suspended until 14 Feb": the first on which he can play. */
export function returnDate(news: string, writtenAt: Instant): Instant | null {
  const [, day, monthName] = /(?:back|until) (\d{1,2}) ([a-z]{3})/i.exec(news) ?? [];
  const month = MONTHS.indexOf(monthName?.toLowerCase());
  if (month < 0) return null;
  const year = new Date(writtenAt).getUTCFullYear();
  const dates = [year - 1, year, year + 1].map((candidate) => Date.UTC(candidate, month, Number(day)));
  return dates.find((date) => date >= writtenAt - STALE_DATE) ?? null;
}
