import { type Archive, snapshotAt } from '../../src/fpl/data/archive.ts';
import type { Entry } from '../../src/fpl/data/entry.ts';
import type { Snapshot } from '../../src/fpl/data/snapshot.ts';
import type { FplSource } from '../../src/fpl/data/source.ts';
import { type Alert, watch } from '../../src/watch/index.ts';

/** A clock that a sleep moves on at once. Set `time` to make it jump. */
export function fakeClock(start: number | string) {
  const clock = {
    time: new Date(start).getTime(),
    now: () => clock.time,
    sleep: async (milliseconds: number) => {
      clock.time += milliseconds;
    },
  };
  return clock;
}

/** Keeps watching until a fake clock reaches `end`, and gives the alerts. */
export async function watchUntil(
  end: number,
  options: Parameters<typeof watch>[0] & { clock: ReturnType<typeof fakeClock> },
) {
  const stopping = new AbortController();
  const alerts: Alert[] = [];
  const sleep = async (milliseconds: number) => {
    await options.clock.sleep(milliseconds);
    if (options.clock.now() >= end) stopping.abort();
  };
  const clock = { now: options.clock.now, sleep };
  await watch({ onAlert: (alert) => alerts.push(alert), ...options, clock, signal: stopping.signal });
  return alerts;
}

/** What `sources.fpl` takes, from what is known at each moment. */
export function fplSourceOf(snapshot: (now: number) => Snapshot, entry: (now: number) => Entry, sync = () => {}) {
  return ({ now }: { now?: Date | number }) =>
    ({
      snapshot: async () => snapshot(Number(now)),
      entry: async () => entry(Number(now)),
      sync: async () => sync(),
      close: async () => {},
    }) as unknown as FplSource;
}

/** A real season and a real manager, as far as each was known. */
export function replayedFpl(archive: Archive, entry: Entry, sync?: () => void) {
  const { gameweeks } = archive.seasons[archive.seasons.length - 1];
  const entryAt = (now: number): Entry => {
    const isPast = ({ gameweek }: { gameweek: number }) => gameweeks[gameweek - 1].deadline < now;
    return { ...entry, weeks: entry.weeks.filter(isPast), transfers: entry.transfers.filter(isPast) };
  };
  return fplSourceOf((now) => snapshotAt(archive, now), entryAt, sync);
}
