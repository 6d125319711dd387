import { inspect } from 'node:util';
import { InputError } from '../../errors.ts';
import { leagueIdOf } from './league-reference.ts';
import type { FplSource, SyncOptions } from './source.ts';

const LARGEST_ID = 2 ** 31 - 1;

/** The id in a number, its digits, or the address of one of the team's pages. */
export function teamIdOf(given: unknown): number {
  const text = textOf(given);
  const id = Number(/^\d+$/.exec(text)?.[0] ?? /\/(?:entry|my-team)\/(\d+)/.exec(text)?.[1]);
  if (id >= 1 && id <= LARGEST_ID) return id;
  const fix = 'Open your Points page in the game, and give its address or the number after /entry/.';
  throw new InputError('team', `"${text}" holds no team id`, fix);
}

/** The same source for callers without types: ids may be text, and any other wrong argument is an `InputError`. */
export function withCheckedArguments(source: FplSource): FplSource {
  return {
    snapshot: () => source.snapshot(),
    entry: async (id) => source.entry(teamIdOf(id)),
    entryWithPicks: async (id) => source.entryWithPicks?.(teamIdOf(id)) ?? source.entry(teamIdOf(id)),
    checkTeam: async (id) => source.checkTeam?.(teamIdOf(id)),
    league: async (id) => source.league(leagueIdOf(textOf(id), 'league')),
    archive: async (seasons) => source.archive(seasons == null ? undefined : [seasons].flat().map(checkedSeason)),
    sync: async (options) => source.sync(checkedSyncOptions(options ?? {})),
    close: () => source.close(),
  };
}

function checkedSeason(season: unknown): string {
  if (typeof season === 'string') return season;
  throw new InputError('seasons', `${inspect(season)} is not a season`, "Give a list such as ['2025-26'].");
}

function checkedSyncOptions(options: SyncOptions): SyncOptions {
  if (typeof options !== 'object') throw new InputError('options', 'expected an object', 'Give, say, { team: 1001 }.');
  const { team, seasons, full } = options;
  if (seasons !== undefined && !/^\d{1,2}$/.test(textOf(seasons))) {
    throw new InputError('seasons', `${inspect(seasons)} is not a count of seasons`, 'Give a whole number, 0 to 99.');
  }
  return { team: team === undefined ? team : teamIdOf(team), seasons: seasons && Number(seasons), full };
}

function textOf(given: unknown): string {
  return typeof given === 'string' ? given.trim() : inspect(given);
}
