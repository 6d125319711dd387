import type { Deadline } from '../../watch/deadlines.ts';
import type { Holding } from '../shapes/common.ts';
import { type CachedSnapshot, NothingStored } from './snapshot-cache.ts';

/** What is held of a game. An empty store is no fault here, but what the page asks about. */
export async function statusOf<Snapshot>(
  reading: Promise<CachedSnapshot<Snapshot>>,
  describe: (snapshot: Snapshot) => Omit<Holding, 'warnings'>,
): Promise<{ data: Holding | null }> {
  try {
    const { snapshot, warnings } = await reading;
    return { data: { ...describe(snapshot), warnings } };
  } catch (error) {
    if (error instanceof NothingStored) return { data: null };
    throw error;
  }
}

/** A game's coming deadlines. An empty store has none. */
export async function deadlinesOf<Snapshot>(
  reading: Promise<CachedSnapshot<Snapshot>>,
  list: (snapshot: Snapshot) => Deadline[],
): Promise<{ deadlines: Deadline[] }> {
  try {
    return { deadlines: list((await reading).snapshot) };
  } catch (error) {
    if (error instanceof NothingStored) return { deadlines: [] };
    throw error;
  }
}
