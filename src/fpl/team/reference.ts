import { teamIdOf } from '../data/arguments.ts';
import { readTeamFile, type SavedTeam } from './file.ts';
import type { RememberedTeam } from './types.ts';

/** A team's id in the game, or its saved file. */
export type TeamReference = number | SavedTeam;

export function isSavedTeam(team: TeamReference | RememberedTeam): team is SavedTeam {
  return typeof team === 'object' && 'picks' in team;
}

/** Makes sense of an id, the address of one of the team's pages, or a file's path. A file is read and checked. */
export async function readTeamReference(typed: string): Promise<TeamReference> {
  const text = typed.trim();
  const isAddress = /^(https?:\/\/|(www\.)?fantasy\.premierleague\.com\/)/i.test(text);
  const isNumber = /^(-?[\d.,]*\d)?$/.test(text);
  return isAddress || isNumber ? teamIdOf(text) : readTeamFile(typed);
}
