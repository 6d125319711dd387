import { InputError } from '../../errors.ts';
import { readTeamFile, type SavedTeam } from './file.ts';
import type { RememberedTeam } from './memory.ts';

/** A team's id in the game, or its saved file. */
export type TeamReference = number | SavedTeam;

const LARGEST_ID = 2 ** 31 - 1;

export function isSavedTeam(team: TeamReference | RememberedTeam): team is SavedTeam {
  return typeof team === 'object' && 'picks' in team;
}

/** Makes sense of an id, the address of one of the team's pages, or a file's path. A file is read and checked. */
export async function readTeamReference(typed: string): Promise<TeamReference> {
  const text = typed.trim();
  const isAddress = /^(https?:\/\/|(www\.)?fantasy\.premierleague\.com\/)/i.test(text);
  if (!isAddress && !/^(-?[\d.,]*\d)?$/.test(text)) return readTeamFile(typed);
  const digits = isAddress ? /\/(?:entry|my-team)\/(\d+)/.exec(text)?.[1] : /^\d+$/.exec(text)?.[0];
  const id = Number(digits);
  if (id >= 1 && id <= LARGEST_ID) return id;
  throw new InputError(
    `--team: "${text}" holds no team id. Open your Points page in the game, and give its address or the number after /entry/.`,
  );
}
