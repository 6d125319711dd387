import { stat } from 'node:fs/promises';
import { indexBy, lookUp } from '../../collections.ts';
import { listed } from '../../format.ts';
import { readText } from '../../io/text.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { CHIP_NAMES, canPlayChip, chipsLeft, isTransferChip } from '../rules/chips.ts';
import { isFullSquad } from '../rules/lineup.ts';
import { sellingPrice } from '../rules/transfers.ts';
import type { Chip, ChipWindow, Rules } from '../rules/types.ts';
import { whyOutOfDate } from './out-of-date.ts';
import { IN_TENTHS, parseSavedReply, refusal, type SavedTeam } from './saved-reply.ts';
import type { Team } from './types.ts';

export type { SavedTeam };

const SQUAD_SIZE = 15;
/** No footballer has cost under £3.0m, so a smaller figure is a price typed in millions. */
const LEAST_PRICE = 30;
/** An earlier date is an archiver's placeholder. */
const EARLIEST_FILE = Date.UTC(2016, 0);

const FEED_CHIPS = new Map<string, Chip>([
  ['wildcard', 'wc'],
  ['freehit', 'fh'],
  ['bboost', 'bb'],
  ['benchboost', 'bb'],
  ['3xc', 'tc'],
  ['triplecaptain', 'tc'],
]);

/** An unavailable chip is barred only for now, as by another that is active. */
const UNSPENT = ['available', 'unavailable', 'active'];
const CHIP_STATUSES = [...UNSPENT, 'played', 'expired'];
const isActive = (entry: SavedTeam['chips'][number]): boolean => entry.status_for_entry === 'active';

/** Reads a team file and checks all that can be checked without the season's players. */
export async function readTeamFile(path: string): Promise<SavedTeam> {
  const saved = parseTeamFile(await readText(path), path);
  const { mtimeMs } = await stat(path);
  return { ...saved, times: mtimeMs > EARLIEST_FILE ? { written: mtimeMs, read: Date.now() } : undefined };
}

/** The same for a file's text. `path` names it in errors. */
export function parseTeamFile(text: string, path: string): SavedTeam {
  const file = parseSavedReply(text, path);
  // A sixteenth place is the assistant manager's.
  const picks = file.picks.filter(({ position }) => position !== SQUAD_SIZE + 1);
  if (picks.length !== SQUAD_SIZE) throw refusal(path, `it has ${picks.length} picks, not ${SQUAD_SIZE}`);
  const twice = picks.find(({ element }, index) => picks.findIndex((other) => other.element === element) < index);
  if (twice) throw refusal(path, `player ${twice.element} is picked twice`);
  const cheap = picks.find((pick) => Math.min(pick.purchase_price, pick.selling_price ?? LEAST_PRICE) < LEAST_PRICE);
  if (cheap) throw refusal(path, `the price of player ${cheap.element} is too low; ${IN_TENTHS}`);
  return { ...file, picks, path };
}

/** A file to be kept for days. The selling prices that fit today's prices are left out, so that they follow tomorrow's. */
export function withFloatingPrices(saved: SavedTeam, { players }: Snapshot): SavedTeam {
  const picks = saved.picks.map(({ selling_price: stated, ...pick }) => {
    const player = players.find(({ id }) => id === pick.element);
    return player && stated === sellingPrice(pick.purchase_price, player.price)
      ? pick
      : { ...pick, selling_price: stated };
  });
  return { ...saved, picks };
}

/**
 * The team in a saved file, before the deadline of `gameweek`. It includes the moves already made this week.
 * @throws {InputError} if the file is of another gameweek or season.
 */
export function teamFromFile(saved: SavedTeam, snapshot: Snapshot, gameweek: number): Team {
  const players = indexBy(snapshot.players, ({ id }) => id);
  checkPlayers(saved, snapshot);
  const squad = saved.picks.map(({ element: id, purchase_price: purchasePrice, selling_price: stated }) => {
    const today = sellingPrice(purchasePrice, lookUp(players, id).price);
    return { id, purchasePrice, sellingPrice: stated ?? today, stale: (stated ?? today) !== today };
  });
  const { limit, made, bank } = saved.transfers;
  const active = saved.chips.filter(isActive).map(({ name }) => FEED_CHIPS.get(name) ?? null);
  const rebuilding = active.some(isTransferChip);
  const isNew = limit === null && !rebuilding && !snapshot.rules.unlimitedGameweeks.includes(gameweek);
  const outdated = whyOutOfDate(saved, snapshot, gameweek, isNew);
  if (outdated) throw refusal(saved.path, `out of date for gameweek ${gameweek}: ${outdated}`);
  const chips = chipsOf(saved, snapshot, gameweek);
  const stale = squad.filter((holding) => holding.stale).map(({ id }) => lookUp(players, id).name);
  const strange = active.includes(null);
  const unknown = saved.chips.find(({ name }) => !FEED_CHIPS.has(name) && name !== 'manager');
  const assumptions = [
    isNew &&
      gameweek > 1 &&
      'The file has unlimited transfers, so the team is taken to be new. If it has met a deadline, save the file again: these moves would cost hits.',
    ...saved.chips.map(({ name, status_for_entry: status }) => {
      const chip = FEED_CHIPS.get(name);
      const isOdd = chip !== undefined && !CHIP_STATUSES.includes(status);
      return isOdd && `The file's ${CHIP_NAMES[chip]} has the unknown status "${status}", so it is left out.`;
    }),
    strange && 'The file has an active chip that the planner does not handle, so it is left out.',
    !strange && unknown !== undefined && `The file's chip "${unknown.name}" is not known, so it is left out.`,
    stale.length > 0 &&
      `The file's selling prices are used, though they do not fit today's prices for ${listed(stale)}.`,
    chips.activeChip === 'wc' &&
      limit === null &&
      'The file does not say how many free transfers are saved, so one is assumed.',
    chips.activeChip === 'fh' &&
      'The file lacks the squad that returns after the free hit, so only this week is planned.',
  ];
  return {
    name: null,
    squad: squad.map(({ stale: _, ...holding }) => holding),
    bank,
    ...(limit === null ? { freeTransfers: 1 } : transfersLeft(limit, rebuilding ? 0 : made, snapshot.rules)),
    beforeFirstDeadline: isNew,
    ...chips,
    assumptions: assumptions.filter((sentence) => sentence !== false),
  };
}

function transfersLeft(limit: number, made: number, { hitCost }: Rules): Pick<Team, 'freeTransfers' | 'spent'> {
  const used = Math.min(made, limit);
  const spent = { freeTransfers: used, hitPoints: hitCost * (made - used) };
  return { freeTransfers: limit - used, ...(made > 0 && { spent }) };
}

function checkPlayers({ picks, path }: SavedTeam, { players, rules, season }: Snapshot): void {
  const positions = picks.map(({ element }) => {
    const player = players.find(({ id }) => id === element);
    if (!player) throw refusal(path, `${season} has no player ${element}, and ids change each season`);
    return player.position;
  });
  if (isFullSquad(positions, rules)) return;
  throw refusal(
    path,
    `in ${season} its picks are not 2 keepers, 5 defenders, 5 midfielders and 3 forwards; ids change each season`,
  );
}

function chipsOf(
  saved: SavedTeam,
  { rules }: Snapshot,
  gameweek: number,
): Pick<Team, 'chips' | 'activeChip' | 'previousChip'> {
  const inFile = saved.chips.flatMap((entry) => {
    const chip = FEED_CHIPS.get(entry.name);
    return chip ? [{ ...entry, chip }] : [];
  });
  const active = inFile.filter(isActive);
  if (active.length > 1) throw refusal(saved.path, `${active.length} chips are active, but a gameweek allows one`);
  const activeChip = active[0]?.chip ?? null;
  const played = inFile
    .flatMap(({ chip, played_by_entry: weeks }) => (weeks ?? []).map((week) => ({ chip, gameweek: week })))
    .filter((play) => play.gameweek < gameweek);
  // The file lists only the chips of this half of the season, so those that open later come from the rules.
  const usable = ({ chip, firstGameweek }: ChipWindow): boolean =>
    firstGameweek > gameweek ||
    inFile.some(
      (entry) =>
        entry.chip === chip && (UNSPENT.includes(entry.status_for_entry) || (entry.stop_event ?? gameweek) < gameweek),
    );
  const chips = chipsLeft(rules.chips, played, gameweek).filter(usable);
  const previousChip = played.find((play) => play.gameweek === gameweek - 1)?.chip ?? null;
  if (activeChip && !canPlayChip({ chip: activeChip, gameweek }, chips, played)) {
    throw refusal(saved.path, `its active ${CHIP_NAMES[activeChip]} cannot be played in gameweek ${gameweek}`);
  }
  return { chips, activeChip, previousChip };
}
