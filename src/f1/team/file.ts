import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { InputError, messageOf, PitchwallError } from '../../errors.ts';
import { checkShape, readJson, typedNumber } from '../../io/json.ts';
import { matchName } from '../../names.ts';
import type { Asset, Market } from '../data/archive.ts';
import { chipNamed } from '../rules/chips.ts';
import { FREE_TRANSFERS, MOST_FREE_TRANSFERS, STARTING_BUDGET, TEAM_SIZE } from '../rules/seasons.ts';
import type { AssetKind } from '../rules/types.ts';
import type { Team } from './types.ts';

const SHAPE =
  'A team is {"drivers": [five ids, codes or names], "constructors": [two], "free_transfers": 2, "bank": 0.5}.';
const SEE_ROSTER = 'Run "pitchwall f1 roster" for ids.';
const NEW_SEASON =
  'Ids change between seasons. Run "pitchwall f1 roster" for them, or "pitchwall f1 teams" for a first team.';
/** In millions. No team can leave more than this unspent, so more means another unit. */
const MOST_BANK = 150;
const MOST_TEAMS = 3;
const FIRST_TEAM: Team = { drivers: [], constructors: [], freeTransfers: FREE_TRANSFERS, bank: STARTING_BUDGET };

const reference = z.union([z.number(), z.string()], 'expected an id, code or name');
const transferCount = typedNumber.pipe(z.int().min(0).max(MOST_FREE_TRANSFERS));
const anyFields = z.record(z.string(), z.unknown(), 'expected an object');
const teamList = z
  .array(anyFields)
  .min(1, 'expected a team')
  .max(MOST_TEAMS, `the game allows up to ${MOST_TEAMS} teams`);
const teamFile = z.object({
  name: z.union([z.string(), z.number()]).nullish().catch(undefined),
  drivers: z.array(reference),
  constructors: z.array(reference),
  free_transfers: transferCount.default(FREE_TRANSFERS),
  bank: typedNumber.pipe(z.number().min(0).max(MOST_BANK)).default(0),
  boost: reference.nullish(),
  chips_used: z.array(z.string()).nullish(),
  locks: z.array(reference).nullish(),
  bans: z.array(reference).nullish(),
  saved: z
    .object({
      season: typedNumber.pipe(z.int()),
      round: typedNumber.pipe(z.int()),
      chip: z.string().nullish(),
      free_transfers_left: transferCount,
      lineup: z.array(typedNumber.pipe(z.int())).optional(),
      first_team: z.boolean().optional(),
    })
    .nullish(),
});

/** A team as its file holds it: the bank is in millions. */
export type TeamFile = z.infer<typeof teamFile>;

/**
 * The teams in a plain value: one team, or `{teams: [...]}` with up to three. Assets are ids, codes or names.
 * A team with no assets is a first team, and so, before round 1, is one that was saved in an earlier season.
 * @param source What errors call the value.
 */
export function parseTeams(value: unknown, market: Market, source = 'team'): Team[] {
  const entries = teamsIn(checkShape(value, anyFields, source, SHAPE), source);
  return entries.map((fields, index) =>
    parseTeam(fields, market, entries.length > 1 ? `${source}, team ${index + 1}` : source),
  );
}

/** `parseTeams` for a file. */
export async function readTeams(path: string, market: Market): Promise<Team[]> {
  return parseTeams(await readJson(path, anyFields, SHAPE), market, path);
}

/** The team in a file, or the first of several. */
export async function readTeamFile(path: string, market: Market): Promise<Team> {
  return (await readTeams(path, market))[0];
}

/** What `parseTeams` would read as this team. */
export function toTeamFile(team: Team): TeamFile {
  const { name, drivers, constructors, freeTransfers, bank, boost, chipsUsed, locks, bans, saved } = team;
  return {
    name,
    drivers: [...drivers],
    constructors: [...constructors],
    free_transfers: freeTransfers,
    bank: bank / 10,
    boost,
    chips_used: chipsUsed && [...chipsUsed],
    locks: locks && [...locks],
    bans: bans && [...bans],
    saved: saved && {
      season: saved.season,
      round: saved.round,
      chip: saved.chip,
      free_transfers_left: saved.freeTransfersLeft,
      lineup: saved.lineup && [...saved.lineup],
      first_team: saved.isFirst,
    },
  };
}

/** Replaces the team, or all the teams, of an existing file in one step, keeping any other fields. */
export async function saveTeamFile(path: string, teams: Team | readonly Team[]): Promise<void> {
  const file = await readJson(path, anyFields, SHAPE);
  const [entries, replacements] = [teamsIn(file, path), [teams].flat()];
  if (entries.length !== replacements.length) {
    throw new InputError(path, `it holds ${entries.length} teams, not ${replacements.length}`, 'Read it again.');
  }
  const saved = entries.map((fields, index) => {
    const { name, ...team } = toTeamFile(replacements[index]);
    const others = Object.entries(fields).filter(([key]) => !Object.hasOwn(team, fieldName(key)));
    const hasName = others.some(([key]) => fieldName(key) === 'name');
    return { ...(!hasName && { name }), ...Object.fromEntries(others), ...team };
  });
  const listKey = Object.keys(file).find((key) => fieldName(key) === 'teams');
  const text = JSON.stringify(listKey ? { ...file, [listKey]: saved } : saved[0], null, 2);
  await writeFileAtomic(path, `${text}\n`).catch((cause) => {
    throw new PitchwallError(`${path}: cannot be saved (${messageOf(cause)}). Check its permissions.`, { cause });
  });
}

/** The one asset that an id, code or name stands for. Of a driver's listings at two teams, a name means his seat. */
export function findAsset(given: number | string, { assets, round }: Market, source: string, kind?: AssetKind): Asset {
  const typed = String(given).trim();
  const isId = /^\d+$/.test(typed);
  const listed = assets.filter((asset) => kind === undefined || asset.kind === kind);
  const found = isId
    ? listed.filter(({ id }) => id === Number(typed))
    : withoutOldSeats(matchName(typed, listed, ({ code, name, ergastId }) => [code, name, ergastId]));
  if (found.length === 1) return found[0];
  const named = `${kind ?? 'asset'} ${isId ? typed : JSON.stringify(typed.slice(0, 60))}`;
  if (found.length === 0) {
    const fix = round === 1 && isId ? NEW_SEASON : SEE_ROSTER;
    throw new InputError(source, `${named} is not in the round ${round} market`, fix);
  }
  const candidates = found.map(({ id, name, constructorId }) => `${id} (${name}, ${constructorId})`).join(' or ');
  throw new InputError(source, `${named} could be ${candidates}`, 'Give the id.');
}

function withoutOldSeats(assets: readonly Asset[]): Asset[] {
  const seated = new Set(assets.filter(({ active }) => active).map(({ ergastId }) => ergastId));
  return assets.filter(({ active, ergastId }) => active || !seated.has(ergastId));
}

type Fields = Record<string, unknown>;

function teamsIn(file: Fields, source: string): Fields[] {
  const fields = withPlainNames(file);
  if (!('teams' in fields)) return [file];
  if ('drivers' in fields) throw new InputError(source, 'it has both "teams" and "drivers"', 'Keep one of them.');
  return checkShape(fields, z.object({ teams: teamList }), source, SHAPE).teams;
}

function parseTeam(fields: Fields, market: Market, source: string): Team {
  const file = checkShape(withPlainNames(fields), teamFile, source, SHAPE);
  const { saved } = file;
  const name = file.name?.toString();
  const isExpired = saved && saved.season < market.season;
  if (isExpired && market.round === 1) return { ...FIRST_TEAM, name, expiredSeason: saved.season };
  if (saved && saved.season !== market.season && file.chips_used?.length) {
    const problem = `it was saved in ${saved.season}, and chips start afresh each season`;
    throw new InputError(source, problem, 'Give this season\'s team and "chips_used", and remove "saved".');
  }
  const isFirst = file.drivers.length + file.constructors.length === 0;
  const idOf = (typed: number | string, kind?: AssetKind): number => findAsset(typed, market, source, kind).id;
  const [drivers, constructors] = (['driver', 'constructor'] as const).map((kind) => {
    const typed = file[`${kind}s`];
    if (!isFirst && typed.length !== TEAM_SIZE[kind]) {
      const problem = `a team has ${TEAM_SIZE[kind]} ${kind}s, not ${typed.length}`;
      throw new InputError(source, problem, `Correct "${kind}s".`);
    }
    const assets = typed.map((given) => findAsset(given, market, source, kind));
    const repeated = assets.find((asset, index) => assets.indexOf(asset) !== index);
    if (repeated) throw new InputError(source, `${repeated.name} is listed twice`, 'Replace one.');
    return assets.map((asset) => asset.id);
  });
  const boosted = file.boost ? findAsset(file.boost, market, source, 'driver') : undefined;
  // The team may still hold the listing of his old seat.
  const listings = market.assets.filter(({ ergastId }) => ergastId === boosted?.ergastId).map(({ id }) => id);
  const boost = [boosted?.id, ...listings].find((id) => id !== undefined && drivers.includes(id));
  if (boosted && boost === undefined) {
    throw new InputError(source, `"boost" is not one of the team's drivers`, 'Correct it, or leave it out.');
  }
  const lineup = saved?.round === market.round && saved.season === market.season ? saved.lineup : undefined;
  if (lineup && !isFullTeam(lineup, market)) {
    throw new InputError(source, '"lineup" is not five drivers and two constructors', 'Remove it from "saved".');
  }
  return {
    name,
    drivers,
    constructors,
    freeTransfers: file.free_transfers,
    bank: isFirst && file.bank === 0 ? STARTING_BUDGET : Math.round(file.bank * 10),
    boost,
    chipsUsed: file.chips_used?.map((chip) => chipNamed(chip, source)),
    locks: file.locks?.map((typed) => idOf(typed)),
    bans: file.bans?.map((typed) => idOf(typed)),
    saved: saved
      ? {
          season: saved.season,
          round: saved.round,
          chip: saved.chip ? chipNamed(saved.chip, source) : null,
          freeTransfersLeft: saved.free_transfers_left,
          lineup: saved.lineup,
          isFirst: saved.first_team,
        }
      : undefined,
  };
}

function isFullTeam(ids: readonly number[], { assets }: Market): boolean {
  const count = (kind: AssetKind): number =>
    assets.filter((asset) => asset.kind === kind && ids.includes(asset.id)).length;
  return (
    ids.length === TEAM_SIZE.driver + TEAM_SIZE.constructor &&
    count('driver') === TEAM_SIZE.driver &&
    count('constructor') === TEAM_SIZE.constructor
  );
}

function withPlainNames(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [fieldName(key), value]));
}

/** `freeTransfers` and `Free transfers` are `free_transfers`, which would otherwise fall back to its default unseen. */
function fieldName(key: string): string {
  return key
    .trim()
    .toLowerCase()
    .replace(/^free\W?transfers$/, 'free_transfers')
    .replace(/^(chips\W?used|used[\W_]?chips)$/, 'chips_used');
}
