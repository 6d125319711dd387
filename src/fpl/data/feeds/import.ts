import { InputError } from '../../../errors.ts';
import { counted } from '../../../format.ts';
import { atomically } from '../../../io/database.ts';
import { type Options, resolveSettings } from '../../../io/settings.ts';
import type { SeasonSummary } from '../source.ts';
import { loadFrames, loadLog, summarise } from '../store/read.ts';
import { type Store, withStore } from '../store/store.ts';
import { forgetMarks, saveFrame, saveLogs, saveMatches, savePlayersRaw } from '../store/write.ts';
import { type DeadlineCapture, readBeforeDeadline, withBeforeDeadline } from './before-deadline.ts';
import { type FolderOptions, holdsSeasons, readFolder } from './folder.ts';
import { liveStep } from './sync-context.ts';

/**
 * Adds a folder to the store: one with `history/`, `availability/`, `schedule/` and `before-deadline/`, the last of
 * these alone, a vaastav checkout, or one season's. Every file is read before anything is written, so a bad
 * one changes nothing.
 * @returns What the store then holds of the folder's seasons.
 */
export async function importFpl(folder: string, options: Options & FolderOptions = {}): Promise<SeasonSummary[]> {
  const captures = await readBeforeDeadline(folder, options.seasons);
  const records = captures.length > 0 && !holdsSeasons(folder) ? [] : await readFolder(folder, options);
  const seasons = new Set((records.length > 0 ? records : captures).map(({ season }) => season));
  const { home, onWarning } = resolveSettings(options);
  return withStore(home, async (store) => {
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
      const leftOut = captures.length - (await saveBeforeDeadline(writer, captures));
      if (records.length === 0 && leftOut === captures.length) {
        const fix = 'Import a folder with history/ and availability/ first.';
        throw new InputError(folder, 'the store has no team news for these gameweeks', fix);
      }
      if (leftOut > 0) {
        onWarning(`Left out ${counted(leftOut, 'gameweek')} of before-deadline/ for which no team news is stored.`);
      }
    });
    return (await summarise(store)).filter(({ season }) => seasons.has(season));
  });
}

/** @returns How many of the captures the store had team news for. */
async function saveBeforeDeadline(store: Store, captures: readonly DeadlineCapture[]): Promise<number> {
  let saved = 0;
  for (const frame of await loadFrames(store)) {
    const own = captures.filter(({ season }) => season === frame.season);
    if (own.length === 0) continue;
    const { news, leftOut } = withBeforeDeadline({ ...frame, news: await loadLog(store, frame.season, 'news') }, own);
    await saveLogs(store, frame.season, { news, calendar: [] });
    saved += own.length - leftOut;
  }
  return saved;
}
