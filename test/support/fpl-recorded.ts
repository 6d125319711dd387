import { existsSync, readFileSync } from 'node:fs';
import type { z } from 'zod';
import { range } from '../../src/collections.ts';
import { type Archive, snapshotAt } from '../../src/fpl/data/archive.ts';
import type { Entry } from '../../src/fpl/data/entry.ts';
import { readArchive } from '../../src/fpl/data/feeds/folder.ts';
import { historyReply, picksReply, profileReply, toEntry, transfersReply } from '../../src/fpl/data/feeds/manager.ts';
import type { Snapshot } from '../../src/fpl/data/snapshot.ts';
import { recorded } from './recorded.ts';

const archives = new Map<string, Promise<Archive>>();

/** The real archive of these seasons, or of all. Each season is read once, in about a second. */
export async function recordedArchive(...seasons: string[]): Promise<Archive> {
  if (seasons.length === 0) return readArchive(recorded('fpl'));
  const parts = seasons.toSorted().map((season) => {
    const archive = archives.get(season) ?? readArchive(recorded('fpl'), { seasons: [season] });
    archives.set(season, archive);
    return archive;
  });
  return { seasons: (await Promise.all(parts)).flatMap((part) => part.seasons) };
}

export function snapshotAtDeadline(archive: Archive, season: string, gameweek: number): Snapshot {
  const found = archive.seasons.find((each) => each.season === season)?.gameweeks.find(({ id }) => id === gameweek);
  if (!found) throw new Error(`The archive has no gameweek ${gameweek} of ${season}`);
  return snapshotAt(archive, found.deadline);
}

/** A real manager with all his recorded picks, from a recording such as `2024-25-entries`. */
export function recordedEntry(recording: string, id: number): Entry {
  const pathOf = (name: string) => recorded('fpl/api', recording, `entry/${id}${name}.json`);
  const read = <T>(name: string, schema: z.ZodType<T>) => schema.parse(JSON.parse(readFileSync(pathOf(name), 'utf8')));
  const weeks = range(1, 38).filter((gameweek) => existsSync(pathOf(`/event/${gameweek}/picks`)));
  return toEntry(id, recording.slice(0, 7), {
    profile: existsSync(pathOf('')) ? read('', profileReply) : undefined,
    history: read('/history', historyReply),
    transfers: read('/transfers', transfersReply),
    picks: new Map(weeks.map((gameweek) => [gameweek, read(`/event/${gameweek}/picks`, picksReply)])),
  });
}
