import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy, indexBy } from '../../../collections.ts';
import { type Row, readTable } from '../../../io/table.ts';
import { type Instant, MINUTE } from '../../../time.ts';
import type { Season } from '../../rules/types.ts';
import type { Listing } from '../archive.ts';
import { type ChangeLog, logReader, mergeLogs, type State, toLog } from '../change-log.ts';
import { toRisk } from '../risks.ts';
import type { Gameweek } from '../snapshot.ts';
import { numberOrNull, time } from './cells.ts';

/** What `before-deadline/` holds for one gameweek. */
export interface DeadlineCapture {
  readonly season: Season;
  readonly gameweek: number;
  readonly at: Instant;
  readonly managers: number | undefined;
  readonly players: ReadonlyMap<number, Pick<Listing, 'transfersIn' | 'transfersOut' | 'risks'>>;
}

/** The folder is `before-deadline/` itself. */
function isBeforeDeadline(folder: string): boolean {
  return ['transfers.csv', 'scout-risks.csv'].some((name) => existsSync(join(folder, name)));
}

/** Reads a data folder's `before-deadline/`, or that folder itself. Nothing if there is none. */
export async function readBeforeDeadline(parent: string, seasons?: readonly Season[]): Promise<DeadlineCapture[]> {
  const folder = [join(parent, 'before-deadline'), parent].find(isBeforeDeadline);
  if (!folder) return [];
  const weekOf = (row: Row): string => `${row.text('season')} ${row.number('gw')}`;
  const byWeek = async (name: string, columns: string[]): Promise<Map<string, Row[]>> => {
    const path = join(folder, name);
    return groupBy(existsSync(path) ? (await readTable(path, ['season', 'gw', ...columns])).rows : [], weekOf);
  };
  const captures = await readTable(join(folder, 'captures.csv'), ['season', 'gw', 'captured_at']);
  const transfers = await byWeek('transfers.csv', ['element', 'transfers_in_event', 'transfers_out_event']);
  const risks = await byWeek('scout-risks.csv', ['element', 'property', 'gameweek', 'notes']);
  return captures.rows
    .filter((row) => seasons?.includes(row.text('season')) ?? true)
    .map((row) => ({
      season: row.text('season'),
      gameweek: row.number('gw'),
      at: time(row, 'captured_at'),
      managers: row.optionalWholeNumber('managers'),
      players: playersOf(transfers.get(weekOf(row)) ?? [], risks.get(weekOf(row)) ?? []),
    }));
}

function playersOf(transfers: readonly Row[], risks: readonly Row[]): DeadlineCapture['players'] {
  const players = new Map<number, Partial<Listing>>();
  for (const row of transfers) {
    const [transfersIn, transfersOut] = [row.wholeNumber('transfers_in_event'), row.wholeNumber('transfers_out_event')];
    players.set(row.number('element'), { transfersIn, transfersOut });
  }
  for (const [id, rows] of groupBy(risks, (row) => row.number('element'))) {
    const own = rows.map((row) => toRisk(row.text('property'), numberOrNull(row, 'gameweek'), row.text('notes')));
    players.set(id, { ...players.get(id), risks: own });
  }
  return players;
}

/**
 * A season's news with these captures added. Each joins the first news of its gameweek that is no older than itself,
 * or else follows the last, so nothing is known early. One whose gameweek has no news is left out.
 */
export function withBeforeDeadline(
  { season, gameweeks, news }: { season: Season; gameweeks: readonly Gameweek[]; news: ChangeLog<Listing> },
  captures: readonly DeadlineCapture[],
): { news: ChangeLog<Listing>; leftOut: number } {
  const own = captures.filter((capture) => capture.season === season);
  const byGameweek = indexBy(own, ({ gameweek }) => gameweek);
  const readNews = logReader(news);
  const states: State<Listing>[] = [];
  let leftOut = 0;
  for (const [index, { id, deadline }] of gameweeks.entries()) {
    const capture = byGameweek.get(id);
    if (!capture) continue;
    const week = news.filter(({ at }) => at > (gameweeks[index - 1]?.deadline ?? 0) && at <= deadline);
    const at = week.find((each) => each.at >= capture.at)?.at ?? capture.at;
    const state = week.length > 0 && at <= deadline && readNews(at);
    if (!state) leftOut++;
    // The files give times to the minute. A later sync that has its own figures knows better.
    else if (!state.totals || at - capture.at <= MINUTE) {
      const items = state.items.map((listing) => ({ ...listing, ...capture.players.get(listing.id) }));
      states.push({ at, items, ...(capture.managers && { totals: { managers: capture.managers } }) });
    }
  }
  return { news: mergeLogs(news, toLog(states)), leftOut };
}
