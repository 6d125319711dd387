import { groupBy } from '../../../collections.ts';
import { type Row, readTable } from '../../../io/table.ts';
import type { Instant } from '../../../time.ts';
import { POSITIONS, type Season } from '../../rules/types.ts';
import type { Listing, Slot } from '../archive.ts';
import { type ChangeLog, toLog } from '../change-log.ts';
import type { Gameweek, Status } from '../snapshot.ts';
import { numberOrNull, optionalTime, time } from './cells.ts';

export const STATUSES: readonly Status[] = ['a', 'd', 'i', 's', 'u', 'n'];

/** A season's file of `availability/`: every player before each deadline. */
export async function readNews(path: string): Promise<ChangeLog<Listing>> {
  const { rows } = await readTable(path, ['captured_at', 'element', 'team', 'element_type', 'now_cost', 'status']);
  const footballers = rows.filter((row) => row.number('element_type') <= POSITIONS.length);
  return toLog(byMoment(footballers, 'captured_at').map(([at, rows]) => ({ at, items: rows.map(toListing) })));
}

/** A season's file of `schedule/`: each fixture whenever it changed. */
export async function readCalendar(path: string): Promise<ChangeLog<Slot>> {
  const { rows } = await readTable(path, ['known_at', 'fixture', 'event', 'kickoff_time']);
  return byMoment(rows, 'known_at').map(([at, rows]) => ({ at, changed: rows.map(toSlot), removed: [] }));
}

/** The true deadlines of `availability/captures.csv`. */
export async function readDeadlines(path: string, season: Season): Promise<Gameweek[]> {
  const { rows } = await readTable(path, ['season', 'gw', 'deadline_time']);
  return rows
    .filter((row) => row.text('season') === season)
    .map((row) => ({ id: row.number('gw'), deadline: time(row, 'deadline_time') }));
}

function byMoment(rows: readonly Row[], column: string): [Instant, Row[]][] {
  return [...groupBy(rows, (row) => time(row, column))].sort(([first], [second]) => first - second);
}

function toListing(row: Row): Listing {
  return {
    id: row.number('element'),
    clubId: row.number('team'),
    price: row.wholeNumber('now_cost'),
    status: row.choice('status', STATUSES),
    chanceOfPlaying: numberOrNull(row, 'chance_of_playing_next_round'),
    news: row.text('news'),
    newsAddedAt: optionalTime(row, 'news_added'),
    gameForecast: numberOrNull(row, 'ep_next'),
    selectedByPercent: numberOrNull(row, 'selected_by_percent'),
    penaltiesOrder: numberOrNull(row, 'penalties_order'),
  };
}

function toSlot(row: Row): Slot {
  return {
    id: row.number('fixture'),
    gameweek: numberOrNull(row, 'event'),
    kickoff: optionalTime(row, 'kickoff_time'),
    homeDifficulty: numberOrNull(row, 'team_h_difficulty'),
    awayDifficulty: numberOrNull(row, 'team_a_difficulty'),
  };
}
