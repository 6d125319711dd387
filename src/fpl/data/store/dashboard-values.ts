import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { parseStored, STORE_FILE } from '../../../io/database.ts';
import { withStore } from './store.ts';

/** What the dashboard has saved under these keys. It makes neither a store nor the dashboard's table. */
export async function dashboardValues<Values>(home: string, keys: readonly (keyof Values)[]): Promise<Partial<Values>> {
  if (!existsSync(join(home, STORE_FILE))) return {};
  return withStore(home, async (store) => {
    const tables = await sql`SELECT name FROM sqlite_master WHERE name = 'dashboard_values'`.execute(store);
    if (tables.rows.length === 0) return {};
    const { rows } = await sql<{ key: string; json: string }>`
      SELECT key, json FROM dashboard_values WHERE key IN (${sql.join(keys)})`.execute(store);
    return Object.fromEntries(rows.map(({ key, json }) => [key, parseStored(json)])) as Partial<Values>;
  });
}
