import { demoF1 } from '../../../demo/f1.ts';
import { openF1 } from '../../../f1/data/feeds/open.ts';
import type { Snapshot } from '../../../f1/data/snapshot.ts';
import type { F1Source } from '../../../f1/data/source.ts';
import type { Work } from '../order.ts';
import { keepWarm, lend, type Reading, snapshotOf } from '../warm.ts';

export function withSource<Result>(work: Work, use: (source: F1Source) => Promise<Result>): Promise<Result> {
  return lend(work.demo ? demoF1(work.seed) : openF1(work.options), use);
}

export const read: (work: Work) => Promise<Reading<Snapshot>> = keepWarm(
  (work) => withSource(work, snapshotOf),
  ({ upcoming }) => upcoming[0]?.lockAt,
);
