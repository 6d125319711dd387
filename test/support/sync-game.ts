import { fileURLToPath } from 'node:url';
import { syncF1 } from '../../src/f1/data/feeds/sync.ts';
import { openFpl } from '../../src/fpl/data/feeds/open.ts';

export const SYNC_SCRIPT: string = fileURLToPath(import.meta.url);

/** One sync from a loopback server, without the polite pauses. Run as a script, it takes the same arguments. */
export async function syncGame(game: string, url: string, home: string, onWarning = (_message: string) => {}) {
  const urls = { fpl: `${url}api/`, fplHistory: `${url}data/`, ergast: `${url}ergast/`, f1Fantasy: `${url}feeds/` };
  const options = { home, urls, onWarning, requestsPerSecond: Infinity };
  if (game === 'f1') return void (await syncF1({ ...options, now: Date.parse('2026-06-03T12:00:00Z') }));
  const source = openFpl({ ...options, now: Date.parse('2025-12-05T12:00:00Z') });
  await source.sync({ team: 1001, seasons: 1 }).finally(() => source.close());
}

if (process.argv[1] === SYNC_SCRIPT) await syncGame(process.argv[2], process.argv[3], process.argv[4]);
