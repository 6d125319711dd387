import { type Options, resolveSettings } from '../../../io/settings.ts';
import type { Archive } from '../archive.ts';
import { caveatsOf, snapshotAt } from '../snapshot.ts';
import type { F1Source } from '../source.ts';
import { F1Store } from '../store/store.ts';

/**
 * The store as a source of snapshots. Close it when done.
 * @example
 * const source = openF1({ offline: true });
 * const teams = bestTeams(await source.snapshot());
 * await source.close();
 */
export function openF1(options: Options = {}): F1Source {
  const settings = resolveSettings(options);
  const store = new F1Store(settings.home);
  const archive = async (): Promise<Archive> => {
    if (!settings.offline) await (await import('./sync.ts')).syncIfStale(store, settings);
    return store.read();
  };
  return {
    archive,
    async snapshot() {
      const snapshot = snapshotAt(await archive(), settings.clock());
      for (const caveat of caveatsOf(snapshot)) settings.onWarning(caveat);
      return snapshot;
    },
    close: () => store.close(),
  };
}
