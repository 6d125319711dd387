import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/scratch.ts';
import { openDatabase, STORE_FILE } from './database.ts';

const FIRST = 'CREATE TABLE notes (text TEXT)';
const SECOND = 'ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3';
const open = (home, ...migrations) => openDatabase(home, { part: 'notes', migrations });

async function storeWithNote() {
  const home = scratchFolder();
  const store = open(home, FIRST);
  await store.insertInto('notes').values({ text: 'kept' }).execute();
  await store.destroy();
  return home;
}

async function notes(store) {
  return store
    .selectFrom('notes')
    .selectAll()
    .execute()
    .finally(() => store.destroy());
}

test('an older store is migrated with its rows', async () => {
  expect(await notes(open(await storeWithNote(), FIRST, SECOND))).toEqual([{ text: 'kept', stars: 3 }]);
});

test('a failed migration leaves the store as it was', async () => {
  const home = await storeWithNote();
  expect(() => open(home, FIRST, SECOND, 'NOT SQL')).toThrow('cannot be opened');
  expect(await notes(open(home, FIRST))).toEqual([{ text: 'kept' }]);
});

test('a newer store is refused', async () => {
  const home = scratchFolder();
  await open(home, FIRST, SECOND).destroy();
  expect(() => open(home, FIRST)).toThrow('written by a newer Pitchwall');
});

test('a file that is no store is left alone', () => {
  const content = 'not a database, but somebody may want it'.repeat(50);
  const home = scratchFolder({ [STORE_FILE]: content });
  expect(() => open(home, FIRST)).toThrow('pitchwall salvage');
  expect(readFileSync(join(home, STORE_FILE), 'utf8')).toBe(content);
});
