import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { InputError, messageOf, PitchwallError } from '../errors.ts';
import { checkShape, readJson, typedNumber } from '../io/json.ts';
import { matchName } from '../names.ts';
import type { Asset, Market } from './archive.ts';
import type { Team } from './plan/types.ts';
import { FREE_TRANSFERS, MOST_FREE_TRANSFERS, TEAM_SIZE } from './rules/seasons.ts';
import type { AssetKind } from './rules/types.ts';

const SHAPE =
  'A team is {"drivers": [five ids, codes or names], "constructors": [two], "free_transfers": 2, "bank": 0.5}.';
const SEE_ROSTER = 'Run "pitchwall f1 roster" for ids.';
/** In millions. No team can leave more than this unspent, so more means another unit. */
const MOST_BANK = 150;

const references = z.array(z.union([z.number(), z.string()], 'expected an id, code or name'));
const anyFields = z.record(z.string(), z.unknown(), 'expected an object');
const teamFile = z.object({
  drivers: references,
  constructors: references,
  free_transfers: typedNumber.pipe(z.int().min(0).max(MOST_FREE_TRANSFERS)).default(FREE_TRANSFERS),
  bank: typedNumber.pipe(z.number().min(0).max(MOST_BANK)).default(0),
});

/** Reads a team whose assets are given by id, code or name, and whose bank is in millions. */
export async function readTeamFile(path: string, market: Market): Promise<Team> {
  const fields = Object.entries(await readJson(path, anyFields, SHAPE));
  const file = checkShape(
    Object.fromEntries(fields.map(([key, value]) => [fieldName(key), value])),
    teamFile,
    path,
    SHAPE,
  );
  const idsOf = (kind: AssetKind, typed: readonly (number | string)[]): number[] => {
    if (typed.length !== TEAM_SIZE[kind]) {
      throw new InputError(`${path}: a team has ${TEAM_SIZE[kind]} ${kind}s, not ${typed.length}. Correct "${kind}s".`);
    }
    const assets = typed.map((reference) => findAsset(String(reference).trim(), kind, market, path));
    const repeated = assets.find((asset, index) => assets.indexOf(asset) !== index);
    if (repeated) throw new InputError(`${path}: ${repeated.name} is listed twice. Replace one.`);
    return assets.map((asset) => asset.id);
  };
  return {
    drivers: idsOf('driver', file.drivers),
    constructors: idsOf('constructor', file.constructors),
    freeTransfers: file.free_transfers,
    bank: Math.round(file.bank * 10),
  };
}

/** A team as its file holds it. */
export function toTeamFile({ drivers, constructors, freeTransfers, bank }: Team): z.infer<typeof teamFile> {
  return { drivers: [...drivers], constructors: [...constructors], free_transfers: freeTransfers, bank: bank / 10 };
}

/** Replaces the team in an existing file in one step, keeping any other fields. */
export async function saveTeamFile(path: string, team: Team): Promise<void> {
  const saved = toTeamFile(team);
  const others = Object.entries(await readJson(path, anyFields, SHAPE)).filter(([key]) => !(fieldName(key) in saved));
  await writeFileAtomic(path, `${JSON.stringify({ ...saved, ...Object.fromEntries(others) }, null, 2)}\n`).catch(
    (cause) => {
      throw new PitchwallError(`${path}: cannot be saved (${messageOf(cause)}). Check its permissions.`, { cause });
    },
  );
}

/** `freeTransfers` and `Free transfers` are `free_transfers`, which would otherwise fall back to its default unseen. */
function fieldName(key: string): string {
  return key
    .trim()
    .toLowerCase()
    .replace(/^free\W?transfers$/, 'free_transfers');
}

function findAsset(typed: string, kind: AssetKind, { assets, round }: Market, path: string): Asset {
  const ofKind = assets.filter((asset) => asset.kind === kind);
  const found = /^\d+$/.test(typed)
    ? ofKind.filter(({ id }) => id === Number(typed))
    : matchName(typed, ofKind, ({ code, name, ergastId }) => [code, name, ergastId]);
  if (found.length === 1) return found[0];
  const quoted = /^\d+$/.test(typed) ? typed : JSON.stringify(typed.slice(0, 60));
  if (found.length === 0)
    throw new InputError(`${path}: ${kind} ${quoted} is not in the round ${round} market. ${SEE_ROSTER}`);
  const candidates = found.map(({ id, name, constructorId }) => `${id} (${name}, ${constructorId})`).join(' or ');
  throw new InputError(`${path}: ${kind} ${quoted} could be ${candidates}. Give the id.`);
}
