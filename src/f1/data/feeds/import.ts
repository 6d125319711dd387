import { type Options, resolveSettings } from '../../../io/settings.ts';
import { F1Store } from '../store/store.ts';
import { readFolder } from './folder.ts';

export interface ImportReport {
  /** Races with a result, and markets, in the store afterwards. */
  readonly races: number;
  readonly markets: number;
  /** Records that were new or different. */
  readonly changed: number;
}

/** Reads a folder of recorded results and prices into the store. If any file is wrong, nothing is stored. */
export async function importF1(folder: string, options: Options = {}): Promise<ImportReport> {
  const settings = resolveSettings(options);
  const store = new F1Store(settings.home);
  try {
    const archive = await readFolder(folder, await store.read(), settings);
    const changed = await store.write(archive);
    const races = archive.results.filter(({ session }) => session === 'race').length;
    return { races, markets: archive.markets.length, changed };
  } finally {
    await store.close();
  }
}
