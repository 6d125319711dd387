import { PitchwallError } from '../../errors.ts';
import type { Holding } from '../shapes/common.ts';
import type { Reading } from './warm.ts';

/** What is held of a game. An empty store is no fault here, but what the page asks about. */
export async function statusOf<Snapshot>(
  reading: Promise<Reading<Snapshot>>,
  describe: (snapshot: Snapshot) => Omit<Holding, 'warnings'>,
): Promise<{ data: Holding | null }> {
  try {
    const { snapshot, warnings } = await reading;
    return { data: { ...describe(snapshot), warnings } };
  } catch (error) {
    // A store that cannot be opened, or a feed that is down, has a cause, and must be told as it is.
    if (error instanceof PitchwallError && error.cause === undefined) return { data: null };
    throw error;
  }
}
