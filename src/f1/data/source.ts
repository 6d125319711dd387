import type { Archive } from './archive.ts';
import type { Snapshot } from './snapshot.ts';

/** Where F1 data comes from: the store and its feeds, or the demo. */
export interface F1Source {
  /** Everything held, for `snapshotAt`. Unless offline, what is stale is synced first. */
  archive(): Promise<Archive>;
  /** What is known now. */
  snapshot(): Promise<Snapshot>;
  close(): Promise<void>;
}
