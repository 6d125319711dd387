import { z } from 'zod';
import { range } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { atomically } from '../../io/database.ts';
import type { Instant } from '../../time.ts';
import type { Entry } from '../entry.ts';
import { type League, MOST_MEMBERS } from '../league/types.ts';
import { loadReply, type Store } from '../store/read.ts';
import { saveMark, saveReply } from '../store/write.ts';
import { fetchApi, inBatches, type Sync, unlessMissing } from './sync-context.ts';
import { type Calendar, type EntryReplies, fetchWeeks, loadEntry } from './sync-entry.ts';

/** `leagues-classic/{id}/standings/` */
const standingsReply = z.object({
  league: z.object({ name: z.string(), start_event: z.int() }),
  standings: z.object({
    has_next: z.boolean(),
    results: z.array(z.object({ entry: z.int(), entry_name: z.string() })),
  }),
});

type Page = z.infer<typeof standingsReply>;

export const leagueStep = (id: number): string => `league/${id}`;

/** Fetches a league's table, then its members. The table is saved last, so that a stored one has its members. */
export async function syncLeague(sync: Sync, calendar: Calendar, id: number): Promise<void> {
  const { season } = calendar;
  const save = (replies: readonly EntryReplies[]): Promise<void> =>
    atomically(sync.store, async (writer) => {
      for (const [path, body] of replies.flatMap((each) => [...each])) {
        await saveReply(writer, { season, path, knownAt: sync.now, body });
      }
    });
  const table = new Map<string, string>();
  const pages = await readPages(async (page) => {
    const reply = await unlessMissing(fetchApi(sync, standingsPath(id), standingsReply, `?page_standings=${page}`));
    if (reply) table.set(pagePath(id, page), reply.body);
    return reply?.value;
  });
  if (pages.length === 0) {
    throw new InputError(
      `league: FPL has no classic league ${id} in ${season}. Its id is in the address of its table, and changes each season.`,
    );
  }
  const members = rowsOf(pages).map(({ entry }) => entry);
  await inBatches(
    sync,
    'Fetching rivals',
    members,
    async (member) => (await fetchWeeks(sync, calendar, member)) ?? new Map(),
    save,
  );
  await save([table]);
  await atomically(sync.store, (writer) => saveMark(writer, season, leagueStep(id), { state: 'done', at: sync.now }));
}

/** A league as it was stored at or before `asOf`. A member of whom the API had nothing has no weeks. */
export async function loadLeague(
  store: Store,
  calendar: Calendar,
  id: number,
  asOf: Instant,
): Promise<League | undefined> {
  const pages = await readPages(async (page) => {
    const body = await loadReply(store, calendar.season, pagePath(id, page), asOf);
    return body === undefined ? undefined : standingsReply.parse(JSON.parse(body));
  });
  if (pages.length === 0) return undefined;
  const members: Entry[] = [];
  for (const { entry, entry_name: name } of rowsOf(pages)) {
    const { weeks = [] } = (await loadEntry(store, calendar, entry, asOf)) ?? {};
    members.push({ id: entry, season: calendar.season, name, weeks, transfers: [] });
  }
  const { name, start_event: firstGameweek } = pages[0].league;
  return { id, name, firstGameweek, members, truncated: pages[pages.length - 1].standings.has_next };
}

async function readPages(read: (page: number) => Promise<Page | undefined>): Promise<Page[]> {
  const pages: Page[] = [];
  for (const number of range(1, MOST_MEMBERS)) {
    const before = rowsOf(pages).length;
    const page = await read(number);
    if (!page) break;
    pages.push(page);
    const count = rowsOf(pages).length;
    if (!page.standings.has_next || count >= MOST_MEMBERS || count === before) break;
  }
  return pages;
}

/** A team that moves up or down between two requests can stand on two pages. */
function rowsOf(pages: readonly Page[]): Page['standings']['results'] {
  const rows = pages.flatMap(({ standings }) => standings.results);
  return [...new Map(rows.map((row) => [row.entry, row])).values()].slice(0, MOST_MEMBERS);
}

function standingsPath(id: number): string {
  return `leagues-classic/${id}/standings`;
}

function pagePath(id: number, page: number): string {
  return `${standingsPath(id)}/${page}`;
}
