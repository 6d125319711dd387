// The dashboard's corrections. They have a file beside the remembered team's, where the commands find them too.

import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { messageOf, PitchwallError } from '../../errors.ts';
import { readJson } from '../../io/json.ts';
import { emitWarning, type Options, resolveSettings } from '../../io/settings.ts';
import { correctionsSchema } from './corrections.ts';
import { keptTeamFile } from './saved-reply.ts';
import type { KeptCorrections } from './types.ts';

type Place = Pick<Options, 'home' | 'onWarning'>;

const stored = correctionsSchema.extend({
  teamId: z.int().positive().nullable(),
  season: z.string(),
  gameweek: z.int(),
  file: keptTeamFile.optional(),
});

/** What was last kept, for whichever team and deadline. A file that cannot be read gets a warning. */
export async function readCorrections(options: Place): Promise<KeptCorrections | undefined> {
  const path = pathIn(options);
  if (!existsSync(path)) return undefined;
  try {
    return await readJson(path, stored, 'Make them again in the dashboard.');
  } catch (error) {
    (options.onWarning ?? emitWarning)(`Your corrections to the team cannot be read. ${messageOf(error)}`);
    return undefined;
  }
}

/** Replaces what is kept. Null clears it. */
export async function keepCorrections(corrections: KeptCorrections | null, options: Place): Promise<void> {
  const path = pathIn(options);
  try {
    if (!corrections) return await rm(path, { force: true });
    await mkdir(resolveSettings(options).home, { recursive: true });
    await writeFileAtomic(path, `${JSON.stringify(corrections)}\n`);
  } catch (cause) {
    throw new PitchwallError(`${path}: your corrections cannot be saved there. Make the folder writable.`, { cause });
  }
}

function pathIn(options: Place): string {
  return join(resolveSettings(options).home, 'fpl-corrections.json');
}
