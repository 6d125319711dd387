// Transfers that a manager names himself: which assets he means, and why the game would refuse them.

import { z } from 'zod';
import { InputError } from '../../errors.ts';
import { dollars, listed } from '../../format.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Asset, Market } from '../data/archive.ts';
import { TEAM_SIZE } from '../rules/seasons.ts';
import { findAsset } from './file.ts';
import type { NamedTransfer } from './types.ts';

const FIELD = 'try';
const reference = z.union([z.number(), z.string()]);
const transferList = z.array(z.object({ out: reference, in: reference }));

/**
 * The seven assets after some transfers. They are made in order and confirmed together, so the money and the numbers of
 * drivers and constructors have to be right only at the end.
 * @param bank Infinity under Limitless.
 * @throws {InputError} with the reason why they cannot be made.
 */
export function lineupAfter(
  owned: readonly number[],
  bank: number,
  named: readonly NamedTransfer[],
  market: Market,
): Asset[] {
  if (!transferList.safeParse(named).success) {
    throw new InputError(FIELD, 'it is not a list of transfers', "Give, say, [{ out: 'Albon', in: 'Gasly' }].");
  }
  if (owned.length === 0)
    throw new InputError(FIELD, 'a first team has nobody to sell', 'Use `locks` to choose for it.');
  const before = market.assets.filter(({ id }) => owned.includes(id));
  let lineup = before;
  const transfers = named.map((transfer) => {
    const [sold, bought] = [heldAsset(transfer.out, lineup, market), findAsset(transfer.in, market, FIELD)];
    checkTransfer(sold, bought, lineup, before);
    lineup = lineup.map((asset) => (asset === sold ? bought : asset));
    return { sold, bought };
  });
  const odd = transfers.find(({ sold, bought }) => sold.kind !== bought.kind);
  if (odd && lineup.filter(({ kind }) => kind === 'driver').length !== TEAM_SIZE.driver) {
    const problem = `${odd.sold.name} is a ${odd.sold.kind} and ${odd.bought.name} is a ${odd.bought.kind}`;
    throw new InputError(FIELD, problem, `Buy a ${odd.sold.kind}.`);
  }
  const short = sumBy(transfers, ({ sold, bought }) => bought.price - sold.price) - bank;
  if (short <= 0) return lineup;
  const buys = listed(transfers.map(({ bought }) => `${bought.name} costs ${dollars(bought.price)}`));
  const sales = listed(transfers.map(({ sold }) => `${sold.name} sells for ${dollars(sold.price)}`));
  const problem = `you are ${dollars(short)} short (${buys}; ${sales}; the bank has ${dollars(bank)})`;
  throw new InputError(FIELD, problem, 'Buy someone cheaper, or add a transfer that frees the money.');
}

/** A team can still hold the listing of a driver's old seat, and then his name means that one. */
function heldAsset(given: number | string, lineup: readonly Asset[], market: Market): Asset {
  const found = findAsset(given, market, FIELD);
  if (lineup.includes(found) || /^\d+$/.test(String(given).trim())) return found;
  return lineup.find(({ kind, ergastId }) => kind === found.kind && ergastId === found.ergastId) ?? found;
}

function checkTransfer(sold: Asset, bought: Asset, lineup: readonly Asset[], before: readonly Asset[]): void {
  if (!lineup.includes(sold) && lineup.includes(bought)) {
    const fix = 'Name who leaves first, or leave out a move that the team already has.';
    throw new InputError(FIELD, `${sold.name} is not in your team, and ${bought.name} is`, fix);
  }
  if (!lineup.includes(sold))
    throw new InputError(FIELD, `${sold.name} is not in your team`, 'Sell one of your seven.');
  if (lineup.includes(bought)) throw new InputError(FIELD, `${bought.name} is already in your team`, 'Buy another.');
  if (!bought.active && !before.includes(bought)) {
    throw new InputError(FIELD, `${bought.name} has no seat, so cannot be bought`, 'Buy another.');
  }
}
