import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import Database from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { TABLES } from '../src/doctor/tables.ts';
import { F1Store } from '../src/f1/data/store/store.ts';
import { openStore } from '../src/fpl/data/store/store.ts';
import { atomically, parseStored, removeCopy, STORE_FILE, temporaryCopy } from '../src/io/database.ts';
import { loadSqlite } from '../src/io/sqlite/driver.ts';
import { savedInStore } from '../src/server/saved.ts';
import { pitchwall } from './support/command.ts';
import { scratchFolder } from './support/scratch.ts';

const PAGE = 4096;
const MARKETS = 60;

function query(home, text) {
  const database = new Database(join(home, STORE_FILE));
  onTestFinished(() => void database.close());
  return database.prepare(text).all();
}

/** The bytes of the store of the first format, with markets that each spill over a page. */
function soundStore(edit = '') {
  const file = join(scratchFolder(), STORE_FILE);
  const database = new Database(file);
  database.exec('PRAGMA synchronous = OFF');
  database.exec(readFileSync(new URL('compatibility/store-1.sql', import.meta.url), 'utf8'));
  const add = database.prepare("INSERT INTO f1_records VALUES ('markets', ?, ?)");
  for (let n = 0; n < MARKETS; n++) add.run([`x${n}`, JSON.stringify({ note: `market ${n} é${'.'.repeat(100 * n)}` })]);
  database.exec(`${edit}; VACUUM INTO '${file}.copy'`);
  database.close();
  return readFileSync(`${file}.copy`);
}

const pageOf = (bytes, text) => Math.floor(bytes.indexOf(text) / PAGE) * PAGE;
const overwritten = (bytes, start) => bytes.fill(0xa7, start, start + PAGE);

test.each([
  ['a smashed header', (bytes) => bytes.fill(7, 0, 100), MARKETS],
  ['a lost list of tables', (bytes) => overwritten(bytes, 0), MARKETS],
  ['an overwritten page', (bytes) => overwritten(bytes, pageOf(bytes, 'market 30 ')), MARKETS - 1],
  ['truncation', (bytes) => bytes.subarray(0, pageOf(bytes, 'market 40 ') + 9), 40],
  [
    'text that is not UTF-8',
    (bytes) => bytes.fill(255, bytes.indexOf('market 7 '), bytes.indexOf('market 7 ') + 1),
    MARKETS - 1,
  ],
])('%s gets one message, and salvage saves the rest', async (_, damage, left) => {
  const damaged = damage(soundStore());
  const home = scratchFolder({ [STORE_FILE]: damaged });
  const run = (line) => pitchwall(`${line} --offline --home ${home}`);
  expect(await run('f1 forecast')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.*pitchwall salvage.*\n$/),
  });
  expect((await run('doctor')).status).toBe(1);

  const before = readFileSync(join(home, STORE_FILE));
  const { keptAs } = JSON.parse((await run('salvage --json')).stdout);
  expect(readFileSync(keptAs).equals(before)).toBe(true);
  expect((await run('doctor')).status).toBe(0);
  expect(query(home, "SELECT 1 FROM f1_records WHERE key LIKE 'x%'")).toHaveLength(left);
});

test('with the list of tables lost, each row finds its own table', async () => {
  const [sound, home] = [soundStore(), overwritten(soundStore(), 0)].map((bytes) =>
    scratchFolder({ [STORE_FILE]: bytes }),
  );
  await pitchwall(`salvage --home ${home}`);
  for (const table of Object.keys(TABLES).filter((name) => !/marks|notes/.test(name))) {
    const rows = `SELECT * FROM ${table} ORDER BY 1, 2`;
    expect(query(home, rows)).toEqual(query(sound, rows));
  }
});

test('salvage reads what is still in the write-ahead log', async () => {
  const home = scratchFolder({ [STORE_FILE]: soundStore("UPDATE f1_records SET body = '{\"cut' WHERE key = 'x1'") });
  const saved = savedInStore(home);
  await saved.write('projections', { name: 'latest', text: '' });
  const copy = temporaryCopy(home);
  onTestFinished(() => removeCopy(copy));
  await saved.close();
  expect((await pitchwall(`salvage --home ${copy}`)).stdout).toContain('The damaged file is kept');
  expect(query(copy, "SELECT 1 FROM dashboard_values WHERE json LIKE '%latest%'")).toHaveLength(1);
});

test('changes to team news go with the capture that they changed', async () => {
  const later = `INSERT INTO fpl_captures VALUES ('2025-26', 'news', 9e12, '{"changed":[{"id":1,"price":50}],"removed":[]}')`;
  const home = scratchFolder({
    [STORE_FILE]: soundStore(`UPDATE fpl_captures SET changes = '{' WHERE log = 'news'; ${later}`),
  });
  await pitchwall(`salvage --home ${home}`);
  expect(query(home, 'SELECT DISTINCT log FROM fpl_captures')).toEqual([{ log: 'calendar' }]);
});

test('a sound store is left as it is', async () => {
  const home = scratchFolder({ [STORE_FILE]: soundStore() });
  expect((await pitchwall(`doctor --offline --home ${home}`)).stdout).toContain('a sync is due');
  expect((await pitchwall(`salvage --home ${home}`)).stdout).toContain('is sound');
  expect(readdirSync(home)).toEqual([STORE_FILE]);
  expect(readFileSync(join(home, STORE_FILE)).equals(soundStore())).toBe(true);
});

test('a newer store is not taken for a damaged one', async () => {
  const newer = soundStore(
    'ALTER TABLE f1_records ADD more; UPDATE f1_records SET more = 1; UPDATE formats SET version = 99',
  );
  const home = scratchFolder({ [STORE_FILE]: newer });
  expect((await pitchwall(`salvage --home ${home}`)).stderr).toContain('written by a newer Pitchwall');
  expect(readdirSync(home)).toEqual([STORE_FILE]);
});

test('salvage knows every table and format', async () => {
  const home = scratchFolder();
  await Promise.all([openStore(home).destroy(), new F1Store(home).close(), savedInStore(home).close()]);
  const tables = query(home, "SELECT name FROM sqlite_schema WHERE type = 'table'").map(({ name }) => name);
  expect(tables.sort()).toEqual(['formats', ...Object.keys(TABLES)].sort());
  expect(query(home, 'SELECT DISTINCT version FROM formats')).toEqual([{ version: 1 }]);
});

test('a cell that is not JSON is damage', () => {
  expect(() => parseStored('{"cut')).toThrow('pitchwall salvage');
});

test.each([
  ['locked', 'busy_timeout = 0', 'BEGIN IMMEDIATE'],
  ['full', 'max_page_count = 1', 'SELECT 1'],
])('a write to a %s store says so', async (fault, pragma, otherProgram) => {
  const home = scratchFolder();
  const store = openStore(home);
  const other = new Database(join(home, STORE_FILE));
  other.exec(otherProgram);
  await sql.raw(`PRAGMA ${pragma}`).execute(store);
  const row = { season: '2025-26', frame: 'x'.repeat(10 * PAGE) };
  const write = atomically(store, (writer) => writer.insertInto('fpl_seasons').values(row).execute());
  await expect(write).rejects.toMatchObject({ fault, message: expect.stringContaining(fault) });
  other.close();
  await store.destroy();
});

test.skipIf(process.platform === 'win32')('a read-only store can be read, and refuses a write', () => {
  const home = scratchFolder({ [STORE_FILE]: soundStore() });
  chmodSync(home, 0o555);
  onTestFinished(() => chmodSync(home, 0o755));
  const source = (path) => JSON.stringify(new URL(`../src/${path}`, import.meta.url));
  // Root may write anywhere, so it becomes nobody once all is loaded.
  const program = `
    const { F1Store } = await import(${source('f1/data/store/store.ts')});
    (await import(${source('io/sqlite/driver.ts')})).loadSqlite();
    if (process.getuid() === 0) process.setuid(65534);
    const store = new F1Store(${JSON.stringify(home)});
    console.log((await store.read()).markets.length > ${MARKETS}, await store.setNote('a', 1).catch((error) => error.fault));`;
  const printed = execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '--eval', program]);
  expect([String(printed), readdirSync(home)]).toEqual([expect.stringMatching(/true.* read-only/), [STORE_FILE]]);
});

test('a platform without a SQLite binary is named', () => {
  const require = () => {
    throw new Error("Cannot find module '@libsql/win32-arm64-msvc'\nRequire stack: …");
  };
  expect(() => loadSqlite(require)).toThrow(/^.*none loads on .*win32-arm64-msvc.*$/);
});
