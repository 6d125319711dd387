import { atomically } from '../../../io/database.ts';
import { type Options, resolveSettings } from '../../../io/settings.ts';
import type { SeasonSummary } from '../source.ts';
import { summarise } from '../store/read.ts';
import { withStore } from '../store/store.ts';
import { forgetMarks, saveFrame, saveLogs, saveMatches, savePlayersRaw } from '../store/write.ts';
import { type FolderOptions, readFolder } from './folder.ts';
import { liveStep } from './sync-context.ts';

/**
 * Adds a folder to the store: one with `history/`, `availability/` and `schedule/`, a vaastav checkout, or one
 * season's. Every file is read before anything is written, so a bad one changes nothing.
 * @returns What the store then holds of the folder's seasons.
 */
export async function importFpl(folder: string, options: Options & FolderOptions = {}): Promise<SeasonSummary[]> {
  const records = await readFolder(folder, options);
  return withStore(resolveSettings(options).home, async (store) => {
    await atomically(store, async (writer) => {
      for (const record of records) {
        await saveFrame(writer, record, null);
        await saveLogs(writer, record.season, record);
        await saveMatches(writer, record.matches);
        await savePlayersRaw(writer, record, record.playersRaw);
        // The files may be older than what they replace, so the next sync checks these gameweeks against the API.
        const gameweeks = new Set(record.matches.map(({ result }) => result.gameweek));
        await forgetMarks(writer, record.season, [...gameweeks].map(liveStep));
      }
    });
    return (await summarise(store)).filter(({ season }) => records.some((record) => record.season === season));
  });
}
