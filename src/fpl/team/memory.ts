// The manager's own team, which the commands and the dashboard share. It has a small file beside the database, so
// that remembering it never waits for a sync to let go of the store.

import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { InputError, messageOf } from '../../errors.ts';
import { readJson } from '../../io/json.ts';
import { emitWarning, type Options, resolveSettings } from '../../io/settings.ts';
import type { Season } from '../rules/types.ts';
import { readCorrections } from './kept-corrections.ts';
import type { RememberedTeam } from './types.ts';

export type { RememberedTeam };

type Place = Pick<Options, 'home' | 'onWarning'>;

const stored = z.object({ id: z.int().positive(), season: z.string().nullable() });

/**
 * The team that was last used, by a command or in the dashboard, with any corrections made to it there. `advise` and
 * `currentTeam` take it as it is. Check its season with `idInSeason`.
 */
export async function recallTeam(options: Place = {}): Promise<RememberedTeam | undefined> {
  const team = await recallId(options);
  const corrections = team && (await readCorrections(options));
  return team && corrections?.teamId === team.id ? { ...team, corrections } : team;
}

async function recallId(options: Place): Promise<RememberedTeam | undefined> {
  const remembered = await readTeamMemory(options);
  if (remembered) return remembered;
  const { dashboardTeam } = await import('./dashboard-team.ts');
  return dashboardTeam(resolveSettings(options).home);
}

/** What `rememberTeam` kept. A file that cannot be read gets a warning. */
export async function readTeamMemory(options: Place): Promise<RememberedTeam | undefined> {
  const path = pathIn(options);
  if (!existsSync(path)) return undefined;
  try {
    return await readJson(path, stored, 'Give your team again.');
  } catch (error) {
    (options.onWarning ?? emitWarning)(`The remembered team cannot be read. ${messageOf(error)}`);
    return undefined;
  }
}

/** Keeps a team for next time, and tells whether it could. A folder that cannot be written gets a warning. */
export async function rememberTeam({ id, season }: RememberedTeam, options: Place = {}): Promise<boolean> {
  const path = pathIn(options);
  try {
    await mkdir(resolveSettings(options).home, { recursive: true });
    await writeFileAtomic(path, `${JSON.stringify({ id, season })}\n`);
    return true;
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    (options.onWarning ?? emitWarning)(`Team ${id} is not remembered, as ${path} cannot be written (${reason}).`);
    return false;
  }
}

/** Leaves the choice of team to the dashboard's settings. */
export function clearTeamMemory(options: Place): Promise<void> {
  return rm(pathIn(options), { force: true });
}

/** Whether the id is still the manager's. The game gives ids out afresh each season. */
export function holdsIn(team: RememberedTeam, season: Season): boolean {
  return team.season === null || team.season === season;
}

/** @throws {InputError} if the id is another season's, and so a stranger's in this one. */
export function idInSeason(team: RememberedTeam, season: Season): number {
  if (holdsIn(team, season)) return team.id;
  const problem = `the remembered team, ${team.id}, is of ${team.season}, and ids change each season`;
  throw new InputError('team', problem, `Give your id for ${season}: it is in the address of your Points page.`);
}

function pathIn(options: Place): string {
  return join(resolveSettings(options).home, 'fpl-team.json');
}
