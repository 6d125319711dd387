import type { Entry } from './entry.ts';
import type { Snapshot } from './snapshot.ts';

/** Where FPL data comes from: the store and its feeds, or the demo. */
export interface FplSource {
  /** What is known now. Unless offline, what is stale is synced first. */
  snapshot(): Promise<Snapshot>;
  /** A manager's team, as far as it is known now. */
  entry(id: number): Promise<Entry>;
  close(): Promise<void>;
}
