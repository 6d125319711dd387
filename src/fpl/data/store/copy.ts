import { sql } from 'kysely';
import { openStore } from './read.ts';

/** Writes the whole store to one new file. A copy of its own file would miss what is still in the write-ahead log. */
export async function copyStore(home: string, file: string): Promise<void> {
  const store = openStore(home);
  try {
    await sql`VACUUM INTO ${file}`.execute(store);
  } finally {
    await store.destroy();
  }
}
