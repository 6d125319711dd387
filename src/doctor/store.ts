import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PitchwallError } from '../errors.ts';
import { F1Store } from '../f1/data/store/store.ts';
import { summarise } from '../fpl/data/store/read.ts';
import { openStore } from '../fpl/data/store/store.ts';
import { isReadOnly, removeCopy, STORE_FILE, temporaryCopy } from '../io/database.ts';
import type { Settings } from '../io/settings.ts';
import { connect, loadSqlite } from '../io/sqlite/driver.ts';
import { asStoreError, StoreError } from '../io/sqlite/faults.ts';
import { DAY, describeSpan, type Instant } from '../time.ts';
import { readTables, TABLES } from './tables.ts';

const OLD_AFTER = 7 * DAY;

/** What the store holds and how old that is. It throws if the store is not sound. */
export async function checkStore({ home, clock }: Settings): Promise<string> {
  const file = join(home, STORE_FILE);
  loadSqlite();
  if (existsSync(home) && !statSync(home).isDirectory()) throw new PitchwallError('Its home is a file. Give a folder.');
  if (!existsSync(file)) return 'It is empty: nothing has been synced or imported yet.';
  try {
    const damage = await findDamage(home);
    if (damage) throw new StoreError('damaged', undefined, damage);
    const holdings = await onCopy(home, (copy) => describeHoldings(copy, clock()));
    const access = isReadOnly(home) ? ' It is read-only, so it serves only offline.' : '';
    return `Sound, ${(statSync(file).size / 1e6).toFixed(1)} MB. ${holdings}${access}`;
  } catch (error) {
    throw asStoreError(error, file);
  }
}

/** What is wrong with the store, in a few words. Undefined if every page and record is sound. */
export async function findDamage(home: string): Promise<string | undefined> {
  // A copy made in the middle of a sync can be torn, so only damage that shows twice counts.
  return (await onCopy(home, damageOf)) && onCopy(home, damageOf);
}

async function damageOf(copy: string): Promise<string | undefined> {
  const file = join(copy, STORE_FILE);
  if (statSync(file).size === 0) return undefined;
  const broken = [...readTables(copy)].filter(([, { whole }]) => !whole).map(([name]) => TABLES[name].holds);
  // This comes before any verdict, since it refuses a newer format, whose rows would all look broken.
  const passes = await passesSqlite(copy);
  if (broken.length === Object.keys(TABLES).length) return 'its list of tables cannot be read';
  if (broken.length > 0) return `records cannot be read in: ${broken.join('; ')}`;
  return passes ? undefined : "it fails SQLite's integrity check";
}

async function passesSqlite(copy: string): Promise<boolean> {
  const file = join(copy, STORE_FILE);
  const database = connect(file);
  try {
    await openStore(copy).destroy();
    await new F1Store(copy).close();
    return database.prepare("SELECT 1 FROM pragma_integrity_check(1) WHERE integrity_check != 'ok'").all().length === 0;
  } catch (cause) {
    const error = asStoreError(cause, file);
    if (error instanceof StoreError && error.fault === 'damaged') return false;
    throw error;
  } finally {
    database.close();
  }
}

async function describeHoldings(copy: string, now: Instant): Promise<string> {
  const age = (at: Instant): string =>
    `${describeSpan(Math.max(0, now - at))} old${now - at > OLD_AFTER ? ', so a sync is due' : ''}`;
  const fpl = openStore(copy);
  const seasons = await summarise(fpl).finally(() => fpl.destroy());
  const f1 = new F1Store(copy);
  const { races, markets } = await f1.read().finally(() => f1.close());
  const [latest, newest] = [seasons.at(-1), markets.at(-1)];
  const news = latest?.capturedAt ? `team news ${age(latest.capturedAt)}` : 'no team news';
  const market = (): string => {
    if (!newest) return 'no market';
    const rest = races.filter(({ season, round }) => season === newest.season && round >= newest.round);
    // No later market is due before the first race, or after the last.
    if (newest.round === 1 && rest[0]?.lockAt > now) return `the opening market of ${newest.season}`;
    if (rest.length === 1 && rest[0].raceAt < now) return `the closing market of ${newest.season}`;
    return `the last market ${age(newest.knownAt)}`;
  };
  return [
    latest ? `FPL: up to ${latest.season}, with ${news}.` : 'FPL: empty.',
    races.length > 0 ? `F1: up to ${races.at(-1)?.season}, with ${market()}.` : 'F1: empty.',
  ].join(' ');
}

/** Opening a store can migrate it, so the doctor opens only copies. */
async function onCopy<T>(home: string, use: (copy: string) => Promise<T>): Promise<T> {
  const copy = temporaryCopy(home);
  try {
    return await use(copy);
  } finally {
    removeCopy(copy);
  }
}
