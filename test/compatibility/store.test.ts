import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { F1Store } from '../../src/f1/data/store/store.ts';
import { openF1 } from '../../src/f1/index.ts';
import { loadDetails } from '../../src/fpl/data/store/details.ts';
import { keptForecasts } from '../../src/fpl/data/store/forecasts.ts';
import { lastDone } from '../../src/fpl/data/store/read.ts';
import { openStore } from '../../src/fpl/data/store/store.ts';
import { openFpl } from '../../src/fpl/index.ts';
import { savedInStore } from '../../src/server/saved.ts';
import { serve } from '../support/dashboard.ts';
import { scratchFolder } from '../support/scratch.ts';
import held from './store-1.json' with { type: 'json' };

const SYNCED_AT = Date.parse('2025-08-20T09:00:00Z');
const now = Date.parse('2025-08-21T09:00:00Z');

function firstStore(): string {
  const home = scratchFolder();
  const database = new Database(join(home, 'pitchwall.db'));
  database.exec(readFileSync(new URL('store-1.sql', import.meta.url), 'utf8'));
  database.close();
  return home;
}

test('a store of the first format gives its FPL season, team and league', async () => {
  const source = openFpl({ home: firstStore(), offline: true, now });
  const read = { snapshot: await source.snapshot(), entry: await source.entry(7), league: await source.league(9) };
  await source.close();
  expect(read).toMatchObject(held.fpl);
});

test('it gives its F1 archive', async () => {
  const source = openF1({ home: firstStore(), offline: true, now });
  expect(await source.archive().finally(() => source.close())).toMatchObject(held.f1);
});

test('it keeps what syncing and publishing had noted', async () => {
  const home = firstStore();
  const [fpl, f1] = [openStore(home), new F1Store(home)];
  expect(await lastDone(fpl, 'sync', now)).toBe(SYNCED_AT);
  expect((await loadDetails(fpl, '2025-26', now)).players.get(1)).toMatchObject({ form: '4.0' });
  const label = { season: '2025-26', gameweek: 1, model: 'match', key: '0a1b' };
  expect(await keptForecasts(fpl).load(label)).toBe('{"gameweek":1}');
  expect(await f1.note('markets')).toMatchObject({ scannedAt: SYNCED_AT, newest: 2, etags: { 2: '"a1"' } });
  await Promise.all([fpl.destroy(), f1.close()]);
});

test('the dashboard has all that it had saved, and accepts those settings again', async () => {
  const home = firstStore();
  const saved = savedInStore(home);
  expect(await saved.read().finally(() => saved.close())).toMatchObject(held.dashboard);

  const { get, call } = await serve({ home, offline: true, now });
  const { fpl, f1, projections } = held.dashboard;
  expect(await get('state')).toMatchObject({ fpl, f1, projections: projections.name });
  expect((await call('PUT', 'fpl/settings', fpl)).status).toBe(204);
  expect((await call('PUT', 'f1/settings', f1)).status).toBe(204);
});
