import { z } from 'zod';
import { indexBy, range } from '../../../collections.ts';
import { type OddRow, oddRowsWarning, refuseIfMostlyOdd, siftRows } from '../../../io/rows.ts';
import { type LeagueTeam, MOST_MEMBERS } from '../league.ts';

const paged = z.object({ has_next: z.boolean(), results: z.array(z.unknown()) });

/** `leagues-classic/{id}/standings/`. A team that joins waits in `new_entries` until the table is next updated. */
export const standingsReply = z.object({
  league: z.object({ name: z.string(), start_event: z.int() }),
  standings: paged,
  new_entries: paged.catch({ has_next: false, results: [] }),
});

const teamRow = z.object({ entry: z.int().positive(), entry_name: z.string() });

export type StandingsPage = z.infer<typeof standingsReply>;
/** The reply's two lists, which are paged apart. */
export type TeamList = 'standings' | 'new_entries';

export interface Standings {
  readonly name: string;
  readonly firstGameweek: number;
  readonly ranked: readonly LeagueTeam[];
  readonly newEntries: readonly LeagueTeam[];
  readonly truncated: boolean;
  /** Names the rows that were mended or left out. */
  readonly warning: string | undefined;
}

/**
 * A league's table from its pages; undefined if there is no first page.
 * @throws {ReplyShapeError} if most rows cannot be read.
 */
export async function readStandings(
  id: number,
  readPage: (list: TeamList, page: number) => Promise<StandingsPage | undefined>,
): Promise<Standings | undefined> {
  const first = await readPage('standings', 1);
  if (!first) return undefined;
  const ranked = await readList(first.standings, async (page) => (await readPage('standings', page))?.standings);
  const joined = await readList(first.new_entries, async (page) => (await readPage('new_entries', page))?.new_entries);
  const feed = `The table of league ${id}`;
  refuseIfMostlyOdd(ranked.odd, ranked.rowCount, feed);
  return {
    name: first.league.name,
    firstGameweek: first.league.start_event,
    ranked: ranked.teams,
    newEntries: joined.teams.filter((team) => !ranked.teams.some((member) => member.id === team.id)),
    truncated: ranked.truncated,
    warning: oddRowsWarning([...ranked.odd, ...joined.odd], feed),
  };
}

type ListPage = z.infer<typeof paged>;

async function readList(
  first: ListPage,
  readPage: (page: number) => Promise<ListPage | undefined>,
): Promise<ReturnType<typeof teamsOf> & { rowCount: number; truncated: boolean }> {
  const rows = [...first.results];
  let read = teamsOf(rows);
  let hasNext = first.has_next;
  for (const number of range(2, MOST_MEMBERS)) {
    const count = read.teams.length;
    const page = hasNext && count < MOST_MEMBERS && (await readPage(number));
    if (!page) break;
    rows.push(...page.results);
    read = teamsOf(rows);
    hasNext = page.has_next;
    if (read.teams.length === count) break;
  }
  const truncated = hasNext || read.teams.length > MOST_MEMBERS;
  return { ...read, teams: read.teams.slice(0, MOST_MEMBERS), rowCount: rows.length, truncated };
}

function teamsOf(sent: readonly unknown[]): { teams: LeagueTeam[]; odd: readonly OddRow[] } {
  const { rows, odd } = siftRows(sent, teamRow, { fallbacks: { entry_name: '' }, namedBy: ['entry_name', 'entry'] });
  const teams = rows.map(({ entry: id, entry_name: name }) => ({ id, name: name || `Team ${id}` }));
  // A team that moves up or down between two requests can stand on two pages.
  return { teams: [...indexBy(teams, ({ id }) => id).values()], odd };
}
