import { z } from 'zod';
import { range } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { printableLine } from '../../../io/printable.ts';
import { readRows } from '../../../io/rows.ts';
import type { HeadToHeadPairing } from '../match-day.ts';
import { fetchApi, type Sync, unlessMissing } from './sync-context.ts';

/** `leagues-h2h/{id}/standings/` */
const tableReply = z.object({ league: z.object({ name: z.string() }) });
/** `leagues-h2h-matches/league/{id}/`, whose rows are read one by one. */
const matchesReply = z.object({ has_next: z.boolean(), results: z.array(z.unknown()) });

const team = z.int().nullable();
const name = z.string().catch('');
const matchRow = z.object({
  event: z.int(),
  is_bye: z.boolean().catch(false),
  entry_1_entry: team,
  entry_1_name: name,
  entry_2_entry: team,
  entry_2_name: name,
});

/** At 50 matches a page, a week of a league of 2,000. */
const MOST_PAGES = 20;

/** @throws {InputError} if there is no such league. */
export async function fetchPairing(sync: Sync, id: number, you: number, gameweek: number): Promise<HeadToHeadPairing> {
  const table = await unlessMissing(fetchApi(sync, `leagues-h2h/${id}/standings`, tableReply));
  if (!table) {
    throw new InputError('h2h', `FPL has no head-to-head league ${id}`, 'Leave it out to see a list of your leagues.');
  }
  return { name: printableLine(table.value.league.name), opponent: await findOpponent(sync, id, you, gameweek) };
}

async function findOpponent(sync: Sync, id: number, you: number, week: number): Promise<HeadToHeadPairing['opponent']> {
  let lastBody = '';
  for (const page of range(1, MOST_PAGES)) {
    const query = `?event=${week}&page=${page}`;
    const reply = await unlessMissing(fetchApi(sync, `leagues-h2h-matches/league/${id}`, matchesReply, query));
    if (!reply || reply.body === lastBody) break;
    lastBody = reply.body;
    const { rows, warning } = readRows(reply.value.results, matchRow, `The matches of league ${id}`);
    if (warning) sync.settings.onWarning(warning);
    const match = rows.find((row) => row.event === week && [row.entry_1_entry, row.entry_2_entry].includes(you));
    if (match) return opponentIn(match, you);
    if (!reply.value.has_next) break;
  }
  return null;
}

function opponentIn(match: z.infer<typeof matchRow>, you: number): HeadToHeadPairing['opponent'] {
  if (match.is_bye) return null;
  const side = match.entry_1_entry === you ? 2 : 1;
  const id = match[`entry_${side}_entry`];
  return id === null ? 'average' : { id, name: printableLine(match[`entry_${side}_name`]) || `Team ${id}` };
}
