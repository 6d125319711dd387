import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { InputError } from '../../../errors.ts';
import { checkShape, readJson, typedNumber } from '../../../io/json.ts';
import { foldKey, withSchemaKeys } from '../../../io/keys.ts';
import { isNearSpelling } from '../../../names.ts';
import { isRunTimeKey, solverControls, solverFields } from './open-fpl-solver.ts';
import { type Controls, controlFields, FIX } from './schema.ts';

/** A settings file: ours, open-fpl-solver's, or a mix of their keys. */
export interface SettingsFile {
  readonly controls: Controls;
  readonly horizon?: number;
  readonly teamId?: number;
  /** Keys that are set, and would change that solver's plan, but have no effect here. */
  readonly ignored: readonly string[];
}

const positive = typedNumber.pipe(z.int().positive());
const runFields = z.object({ horizon: positive, team_id: positive }).partial();
const ownFields = z.object(controlFields).partial();
const allFields = z.object({ ...ownFields.shape, ...runFields.shape, ...solverFields.shape });

/** The controls alone of a settings file. */
export async function readControls(path: string): Promise<Controls> {
  return (await readSettingsFile(path)).controls;
}

/** Reads a settings file. Its names are looked up later, in the season that is planned. */
export async function readSettingsFile(path: string): Promise<SettingsFile> {
  const typed = await readJson(path, z.record(z.string(), z.unknown(), 'expected an object'), FIX);
  const entries = Object.entries(withSchemaKeys(typed, allFields, path) as object);
  const fieldsOf = ({ shape }: z.ZodObject): Record<string, unknown> =>
    Object.fromEntries(entries.filter(([key, value]) => Object.hasOwn(shape, key) && value !== null));

  const unknown = entries.filter(([key]) => !Object.hasOwn(allFields.shape, key) && !isRunTimeKey(key));
  const isSolvers = entries.some(([key]) => Object.hasOwn(solverFields.shape, key) || isRunTimeKey(key));
  for (const [key] of unknown) refuseMisspelling(key, isSolvers, path);

  const { horizon, team_id: teamId } = checkShape(fieldsOf(runFields), runFields, path, FIX);
  const ours = checkShape(fieldsOf(ownFields), ownFields, path, FIX);
  const theirs = checkShape(withoutUnset(fieldsOf(solverFields)) ?? {}, solverFields, path, SOLVER_FIX);
  const mapped = Object.entries(solverControls(theirs)).filter(([, value]) => value !== undefined);
  const [twice] = mapped.find(([key]) => Object.hasOwn(ours, key)) ?? [];
  if (twice) throw new InputError(path, `"${twice}" is also set by a key of open-fpl-solver`, 'Remove one.');

  const ignored = unknown.filter(([, value]) => value !== false && withoutUnset(value) !== undefined);
  const controls = { ...ours, ...Object.fromEntries(mapped) };
  return { controls, horizon, teamId, ignored: ignored.map(([key]) => key) };
}

const SOLVER_FIX = 'See "Settings files" in docs/formats.md.';

/** That solver has many keys and gains more, so in its file only a near miss of a key that we act on is refused. */
function refuseMisspelling(key: string, isSolvers: boolean, path: string): void {
  const folded = foldKey(key);
  // In its file, `use_am` is the chip of 2024-25.
  if (isSolvers && folded === 'useam') return;
  const meant = Object.keys(allFields.shape).find((known) => isNearKey(folded, foldKey(known)));
  if (meant) throw new InputError(path, `there is no key "${key}"`, `Did you mean "${meant}"?`);
  if (!isSolvers) throw new InputError(path, `there is no key "${key}"`, FIX);
}

/** Keys are few, so unlike names even short ones are told apart with a letter wrong. */
function isNearKey(one: string, other: string): boolean {
  return isNearSpelling(one, other) || distance(one, other) === 1;
}

/** A value without the fields that are null or empty. Undefined if nothing is left. */
function withoutUnset(value: unknown): unknown {
  if (value === null || value === '') return undefined;
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.length > 0 ? value.map(withoutUnset) : undefined;
  const fields = Object.entries(value)
    .map(([key, field]) => [key, withoutUnset(field)])
    .filter(([, field]) => field !== undefined);
  return fields.length > 0 ? Object.fromEntries(fields) : undefined;
}
