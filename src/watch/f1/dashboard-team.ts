import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import type { Team } from '../../f1/team/types.ts';
import { withStore } from '../../fpl/data/store/store.ts';
import { parseStored, STORE_FILE } from '../../io/database.ts';
import { type Options, resolveSettings } from '../../io/settings.ts';

/** The F1 teams that were picked in the dashboard. */
export async function dashboardF1Teams(options: Options): Promise<(Team & { readonly season: number })[]> {
  const { home } = resolveSettings(options);
  if (!existsSync(join(home, STORE_FILE))) return [];
  return withStore(home, async (store) => {
    const tables = await sql`SELECT name FROM sqlite_master WHERE name = 'dashboard_values'`.execute(store);
    if (tables.rows.length === 0) return [];
    const { rows } = await sql<{ json: string }>`SELECT json FROM dashboard_values WHERE key = 'f1'`.execute(store);
    const { team, moreTeams = [] } = rows.length > 0 ? parseStored(rows[0].json) : {};
    return team ? [team, ...moreTeams] : [];
  });
}
