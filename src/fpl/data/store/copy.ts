import { sql } from 'kysely';
import { withStore } from './store.ts';

/** Writes the whole store to one new file. A copy of its own file would miss what is still in the write-ahead log. */
export async function copyStore(home: string, file: string): Promise<void> {
  await withStore(home, (store) => sql`VACUUM INTO ${file}`.execute(store));
}
