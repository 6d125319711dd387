import { z } from 'zod';
import { readJson, typedNumber } from '../../io/json.ts';
import type { Priors } from './window/priors.ts';

const between = (least: number, most: number): z.ZodType<number> => typedNumber.pipe(z.number().min(least).max(most));

// A misspelt key would silently change nothing, so unknown keys are refused here.
const strength = z.strictObject({ attack: between(0.1, 5).optional(), defence: between(0.1, 5).optional() });
const priorsFile = z.strictObject({
  promoted: strength.optional(),
  clubs: z.record(z.string(), strength).optional(),
  players: z
    .record(z.string(), z.strictObject({ points: between(0, 20), minutes: between(0, 90).optional() }))
    .optional(),
});

const EXAMPLE = '{"promoted": {"attack": 0.8, "defence": 1.3}, "players": {"NAME": {"points": 4, "minutes": 80}}}';

/** Reads a user's priors for the `window` model. */
export async function readPriors(path: string): Promise<Priors> {
  return { ...(await readJson(path, priorsFile, `Write it like ${EXAMPLE}.`)), source: path };
}
