import { InputError } from '../../errors.ts';
import { sumBy } from '../../math/statistics.ts';
import { type Asset, isRound, type Race } from '../data/archive.ts';
import { marketOf, type Snapshot } from '../data/snapshot.ts';
import { CHIP_NAMES, CHIPS, OPENING_CHIPS } from '../rules/chips.ts';
import { TEAM_SIZE } from '../rules/seasons.ts';
import type { Chip } from '../rules/types.ts';
import type { Team } from '../team/types.ts';
import type { PlanOptions, Position } from './types.ts';

const SEE_ROSTER = 'Run "pitchwall f1 roster" for ids.';

/** Where a team stands for a race. A team with no assets is a first team, whose bank is its budget. */
export function positionOf(snapshot: Snapshot, race: Race, team: Team, options: PlanOptions = {}): Position {
  const { assets } = marketOf(snapshot);
  const owned = [...team.drivers, ...team.constructors];
  checkTeam(team, assets);
  const saved = team.saved && isRound(race)(team.saved) ? team.saved : undefined;
  const isOpening = race.round === 1 || owned.length === 0 || saved?.isFirst === true;
  const unused = options.chips === false ? [] : CHIPS.filter((chip) => !team.chipsUsed?.includes(chip));
  const play = saved?.chip ?? options.play ?? null;
  if (options.play) checkPlay(options.play, saved?.chip ? [saved.chip] : unused, isOpening);
  const [locks, bans] = (['locks', 'bans'] as const).map((list) => [
    ...new Set([...(team[list] ?? []), ...(options[list] ?? [])]),
  ]);
  checkControls(locks, bans, assets, owned);
  return {
    owned,
    budget: team.bank + sumBy(assets, ({ id, price }) => (owned.includes(id) ? price : 0)),
    freeTransfers: saved?.freeTransfersLeft ?? team.freeTransfers,
    transferPenalty: snapshot.rules.transferPenalty,
    isOpening,
    isSaved: saved !== undefined,
    chips: CHIPS.filter((chip) => chip === play || unused.includes(chip)),
    play,
    locks,
    bans,
  };
}

function checkTeam({ drivers, constructors, bank, freeTransfers }: Team, assets: readonly Asset[]): void {
  const isFull = (kind: Asset['kind'], ids: readonly number[]): boolean =>
    ids.length === TEAM_SIZE[kind] &&
    assets.filter((asset) => asset.kind === kind && ids.includes(asset.id)).length === ids.length;
  if (drivers.length + constructors.length > 0 && !(isFull('driver', drivers) && isFull('constructor', constructors))) {
    throw new InputError('team', 'it is not five drivers and two constructors of this market', SEE_ROSTER);
  }
  if (![bank, freeTransfers].every((amount) => Number.isInteger(amount) && amount >= 0)) {
    const problem = 'the bank or the free transfers are not a whole number from 0';
    throw new InputError('team', problem, 'Give the bank in tenths of a million.');
  }
}

function checkPlay(chip: Chip, available: readonly Chip[], isOpening: boolean): void {
  if (!available.includes(chip)) {
    throw new InputError('play', `${CHIP_NAMES[chip]} is used, or this round has its chip`, 'Check the chips used.');
  }
  if (isOpening && !OPENING_CHIPS.includes(chip)) {
    throw new InputError('play', `${CHIP_NAMES[chip]} opens after a team's first race`, 'Leave it out.');
  }
}

function checkControls(
  locks: readonly number[],
  bans: readonly number[],
  assets: readonly Asset[],
  owned: readonly number[],
): void {
  for (const id of [...locks, ...bans]) {
    const asset = assets.find((listed) => listed.id === id);
    if (!asset) throw new InputError(locks.includes(id) ? 'locks' : 'bans', `${id} is not listed`, SEE_ROSTER);
    if (!locks.includes(id)) continue;
    if (bans.includes(id)) throw new InputError('locks', `${asset.name} is banned too`, 'Drop the lock or the ban.');
    if (!asset.active && !owned.includes(id)) {
      throw new InputError('locks', `${asset.name} has no seat, so cannot be bought`, 'Drop the lock.');
    }
  }
}
