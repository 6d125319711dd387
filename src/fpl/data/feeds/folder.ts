import { existsSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { indexBy } from '../../../collections.ts';
import { InputError, messageOf } from '../../../errors.ts';
import { listed } from '../../../format.ts';
import { emitWarning, type Options } from '../../../io/settings.ts';
import { readText } from '../../../io/text.ts';
import type { Season } from '../../rules/types.ts';
import { type Archive, type SeasonFrame, uniqueById } from '../archive.ts';
import { type MatchRecord, type SeasonRecord, toSeasonArchive } from '../store/record.ts';
import { readBeforeDeadline, withBeforeDeadline } from './before-deadline.ts';
import { matchesOver, parseFrame, parseMatches, type TextFile } from './history.ts';
import { readCalendar, readDeadlines, readNews } from './logs.ts';

export interface FolderOptions extends Pick<Options, 'onProgress' | 'onWarning' | 'signal'> {
  /** Default: all that the folder has. */
  readonly seasons?: readonly Season[];
}

export interface ImportedSeason extends SeasonRecord {
  /** `players_raw.csv` as it came. */
  readonly playersRaw: string;
}

const FOLDER_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such folder',
  ENOTDIR: 'this is a file, not a folder',
};
const SEASON_FILES = ['gws', 'fixtures.csv', 'players_raw.csv'];
const SEASON_PARENTS = ['history', 'data'];
const SEASON_NAME = /^\d{4}-\d\d$/;
/** Earlier seasons of the data set have no fixtures. */
export const FIRST_SEASON = '2018-19';

/** Reads a data folder, as `fpl import` takes it, without a store. */
export async function readArchive(folder: string, options: FolderOptions = {}): Promise<Archive> {
  const records = await readFolder(folder, options);
  const captures = await readBeforeDeadline(folder, options.seasons);
  return {
    seasons: records.map((record) => toSeasonArchive({ ...record, news: withBeforeDeadline(record, captures).news })),
  };
}

/** Reads a folder of `history/`, `availability/` and `schedule/`, a vaastav checkout, or one season's folder. */
export async function readFolder(folder: string, options: FolderOptions = {}): Promise<ImportedSeason[]> {
  const folders = seasonFolders(folder, options);
  const seasons: ImportedSeason[] = [];
  for (const [done, path] of folders.entries()) {
    options.signal?.throwIfAborted();
    options.onProgress?.({ task: 'Reading FPL seasons', done, total: folders.length });
    seasons.push(await withLogs(await readSeason(path), folder));
  }
  return seasons;
}

/** The folder has match files, or folders in which to look for them. */
export function holdsSeasons(folder: string): boolean {
  return namesIn(folder).some((name) => [...SEASON_FILES, ...SEASON_PARENTS].includes(name) || SEASON_NAME.test(name));
}

function seasonFolders(folder: string, { seasons, onWarning }: FolderOptions): string[] {
  const names = namesIn(folder);
  if (SEASON_FILES.some((name) => names.includes(name))) return [folder];
  const parent = join(folder, SEASON_PARENTS.find((name) => names.includes(name)) ?? '');
  const found = namesIn(parent).filter((name) => SEASON_NAME.test(name) && (seasons?.includes(name) ?? true));
  const early = found.filter((name) => name < FIRST_SEASON);
  if (found.length === early.length) {
    const fix = "Give a folder with history/, a vaastav checkout, or one season's folder.";
    throw new InputError(folder, `no FPL season from ${FIRST_SEASON} on is here`, fix);
  }
  if (early.length > 0)
    (onWarning ?? emitWarning)(`Left out ${listed(early)}: seasons before ${FIRST_SEASON} have no fixtures.`);
  return found.slice(early.length).map((name) => join(parent, name));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (cause) {
    const problem = FOLDER_PROBLEMS[(cause as NodeJS.ErrnoException).code ?? ''] ?? messageOf(cause);
    throw new InputError(folder, problem, 'Check the path.', { cause });
  }
}

async function readSeason(folder: string): Promise<ImportedSeason> {
  const players = await readFile(join(folder, 'players_raw.csv'));
  const teams = await ifPresent(join(folder, 'teams.csv'), readFile);
  const clubNames = teams ? undefined : await ifPresent(join(folder, '..', 'master_team_list.csv'), readFile);
  const fixtures = await readFile(join(folder, 'fixtures.csv'));
  const frame = parseFrame({ fixtures, players, teams, clubNames });
  const name = basename(resolve(folder));
  if (frame.season < FIRST_SEASON || (SEASON_NAME.test(name) && name !== frame.season)) {
    throw new InputError(fixtures.source, `these are fixtures of ${frame.season}`, 'Check the file.');
  }
  const matches = matchesOver(await readMatches(folder, frame), fixtures);
  return { ...frame, matches, news: [], calendar: [], playersRaw: players.text };
}

/** The merged file is the last resort, because its columns shift when the feed adds one in mid-season. */
async function readMatches(folder: string, frame: SeasonFrame): Promise<MatchRecord[]> {
  const gws = join(folder, 'gws');
  const weekly = (existsSync(gws) ? namesIn(gws) : [])
    .filter((name) => /^gw\d+\.csv$/.test(name))
    .sort((first, second) => first.localeCompare(second, 'en', { numeric: true }))
    .map((name) => join(gws, name));
  const merged = [gws, folder].map((parent) => join(parent, 'merged_gw.csv')).filter((path) => existsSync(path));
  const matches: MatchRecord[] = [];
  for (const path of weekly.length > 0 ? weekly : merged.slice(0, 1)) {
    matches.push(...parseMatches(await readFile(path), frame));
  }
  return [...indexBy(matches, ({ result }) => result.fixtureId).values()];
}

async function withLogs(record: ImportedSeason, folder: string): Promise<ImportedSeason> {
  const { season } = record;
  const captures = join(folder, 'availability', 'captures.csv');
  const deadlines = (await ifPresent(captures, (path) => readDeadlines(path, season))) ?? [];
  return {
    ...record,
    gameweeks: uniqueById([...record.gameweeks, ...deadlines]),
    news: (await ifPresent(join(folder, 'availability', `${season}.csv`), readNews)) ?? [],
    calendar: (await ifPresent(join(folder, 'schedule', `${season}.csv`), readCalendar)) ?? [],
  };
}

async function readFile(path: string): Promise<TextFile> {
  return { source: path, text: await readText(path) };
}

async function ifPresent<T>(path: string, read: (path: string) => Promise<T>): Promise<T | undefined> {
  return existsSync(path) ? read(path) : undefined;
}
