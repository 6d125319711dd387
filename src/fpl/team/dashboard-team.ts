import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { STORE_FILE } from '../../io/database.ts';
import { entryStep } from '../data/feeds/sync-context.ts';
import { withStore } from '../data/store/store.ts';
import type { RememberedTeam } from './types.ts';

/** The team in the dashboard's settings. They name no season, so it is the first in which that id was fetched. */
export async function dashboardTeam(home: string): Promise<RememberedTeam | undefined> {
  if (!existsSync(join(home, STORE_FILE))) return undefined;
  return withStore(home, async (store) => {
    const tables = await sql`SELECT name FROM sqlite_master WHERE name = 'dashboard_values'`.execute(store);
    if (tables.rows.length === 0) return undefined;
    const settings = await sql<{ id: number | null }>`
      SELECT json_extract(json, '$.teamId') AS id FROM dashboard_values WHERE key = 'fpl'`.execute(store);
    const id = settings.rows[0]?.id;
    if (!id) return undefined;
    const fetches = store.selectFrom('fpl_marks').where('step', '=', entryStep(id));
    const first = await fetches.select('season').orderBy('season').executeTakeFirst();
    return { id, season: first?.season ?? null };
  });
}
