// Transfers that a manager names himself: which players he means, and why the game would refuse them.

import { groupBy, indexBy, lookUp } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { listed, pounds } from '../../format.ts';
import { findPlayer } from '../data/find.ts';
import type { Player, Snapshot } from '../data/snapshot.ts';
import { isFullSquad } from '../rules/lineup.ts';
import { sellingPrice } from '../rules/transfers.ts';
import type { Position } from '../rules/types.ts';
import type { Holding, NamedTransfer, Team } from './types.ts';

/** A transfer with its players found, and its prices in tenths. */
export interface PricedTransfer {
  readonly out: Player;
  readonly in: Player;
  readonly soldFor: number;
  readonly boughtFor: number;
}

/** A squad and bank after some transfers. The bank may be below 0. */
export interface Traded extends Pick<Team, 'squad' | 'bank'> {
  readonly transfers: readonly PricedTransfer[];
}

const POSITION_NAMES: Readonly<Record<Position, string>> = {
  GKP: 'goalkeeper',
  DEF: 'defender',
  MID: 'midfielder',
  FWD: 'forward',
};

/**
 * Makes transfers in order, so that a player who was bought can be sold again. The game confirms several at once, so
 * positions and clubs have to be right only at the end. Money is left to `checkAffordable`.
 * @param field The option that named them, for errors.
 * @param options.unfinished More transfers are to follow, so the squad is not judged yet.
 * @throws {InputError} with the reason why they cannot be made.
 */
export function trade(
  team: Team,
  snapshot: Snapshot,
  named: readonly NamedTransfer[],
  field: string,
  { unfinished = false } = {},
): Traded {
  if (named.length > 0 && team.squad.length === 0) {
    throw new InputError(field, 'the team has no public squad yet', 'Give a saved team file as the team.');
  }
  let traded: Traded = { squad: team.squad, bank: team.bank, transfers: [] };
  for (const transfer of named) traded = withTransfer(traded, snapshot, transfer, field);
  if (named.length > 0 && !unfinished) checkSquad(traded, snapshot, field);
  return traded;
}

/** @throws {InputError} that says how much is lacking. */
export function checkAffordable({ transfers, bank }: Traded, before: Team, field: string, fix: string): void {
  if (bank >= 0) return;
  const buys = listed(transfers.map((each) => `${each.in.name} costs ${pounds(each.boughtFor)}`));
  const sales = listed(transfers.map((each) => `${each.out.name} sells for ${pounds(each.soldFor)}`));
  const sums = `${buys}; ${sales}; the bank has ${pounds(before.bank)}`;
  throw new InputError(field, `you are ${pounds(-bank)} short (${sums})`, fix);
}

/** False for a player who has left his club or may not play for it. */
export function isBuyable({ status }: Player): boolean {
  return status !== 'u' && status !== 'n';
}

export function notHeld({ name }: Player, field: string): InputError {
  return new InputError(field, `${name} is not in your squad`, 'Sell one of your 15.');
}

export function transferNames(transfers: readonly Pick<PricedTransfer, 'out' | 'in'>[]): string {
  return transfers.map((transfer) => `${transfer.out.name} → ${transfer.in.name}`).join(', ');
}

function withTransfer(
  { squad, bank, transfers }: Traded,
  snapshot: Snapshot,
  named: NamedTransfer,
  field: string,
): Traded {
  const holdingOf = ({ id }: Player): Holding | undefined => squad.find((held) => held.id === id);
  const going = findPlayer(snapshot, named.out, field, (player) => holdingOf(player) !== undefined);
  const fits = (player: Player): boolean => player.position === going.position && !holdingOf(player);
  const coming = findPlayer(snapshot, named.in, field, fits);
  const sold = holdingOf(going);
  if (!sold && transfers.some((earlier) => earlier.out === going)) {
    throw new InputError(field, `${going.name} is sold twice`, 'The transfers count together, so name him once.');
  }
  if (!sold && holdingOf(coming)) {
    const problem = `${going.name} is not in your squad, and ${coming.name} is`;
    throw new InputError(
      field,
      problem,
      'Name the player who leaves first, or leave out a move that the team already has.',
    );
  }
  if (!sold) throw notHeld(going, field);
  if (holdingOf(coming)) throw new InputError(field, `${coming.name} is already in your squad`, 'Buy someone else.');

  const { soldFor = sold.sellingPrice, boughtFor = coming.price } = named;
  const bought = { id: coming.id, purchasePrice: boughtFor, sellingPrice: sellingPrice(boughtFor, coming.price) };
  return {
    squad: squad.map((held) => (held === sold ? bought : held)),
    bank: bank + soldFor - boughtFor,
    transfers: [...transfers, { out: going, in: coming, soldFor, boughtFor }],
  };
}

function checkSquad({ squad, transfers }: Traded, { players, clubs, rules }: Snapshot, field: string): void {
  const byId = indexBy(players, ({ id }) => id);
  const held = squad.map(({ id }) => lookUp(byId, id));
  const positions = held.map(({ position }) => position);
  const odd = transfers.find((transfer) => transfer.out.position !== transfer.in.position);
  if (odd && !isFullSquad(positions, rules)) {
    const [going, coming] = [odd.out, odd.in].map(({ name, position }) => `${name} is a ${POSITION_NAMES[position]}`);
    const fix = `Buy a ${POSITION_NAMES[odd.out.position]}.`;
    throw new InputError(field, `the positions differ: ${going} and ${coming}`, fix);
  }
  for (const [clubId, mates] of groupBy(held, (player) => player.clubId)) {
    if (mates.length <= rules.maxPerClub) continue;
    const club = clubs.find(({ id }) => id === clubId)?.name;
    const names = listed(mates.map(({ name }) => name));
    const problem = `that makes ${mates.length} from ${club} (${names}), and the club limit is ${rules.maxPerClub}`;
    throw new InputError(field, problem, 'Sell one of them too.');
  }
}
