import { indexBy, range } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import { listed } from '../../format.ts';
import type { Entry, EntryWeek } from '../data/entry.ts';
import { openingPrice } from '../data/opening-price.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { chipsLeft } from '../rules/chips.ts';
import { nextFreeTransfers, sellingPrice } from '../rules/transfers.ts';
import type { Rules } from '../rules/types.ts';
import { newTeam, type Team } from './types.ts';

const ASSISTANT_MANAGER_WEEKS = 3;

/**
 * A manager's team before the deadline of `gameweek`, from the public record, which gives neither selling prices nor
 * free transfers. Moves made since the last deadline are not public, so they are not in it.
 */
export function teamFromEntry(entry: Entry, snapshot: Snapshot, gameweek: number): Team {
  const { rules } = snapshot;
  const weeks = entry.weeks.filter((week) => week.gameweek < gameweek);
  const chips = chipsLeft(rules.chips, weeks, gameweek);
  // A free hit's squad and bank last for one week only.
  const lasting = weeks.findLast(({ chip }) => chip !== 'fh');
  const assumptions = [...(entry.warnings ?? [])];
  if (!lasting) {
    assumptions.push(
      `Team ${entry.id} has yet to meet its first deadline, so its picks are not public and this is a first squad. For advice on the one you have picked, give a saved team file.`,
    );
    return { ...newTeam(rules), name: entry.name, chips, assumptions };
  }
  if (!lasting.picks) {
    const cause = weeks.length === 1 ? 'it has yet to meet a deadline, or ' : '';
    throw new PitchwallError(
      `Team ${entry.id}: FPL gave no picks for gameweek ${lasting.gameweek}, so ${cause}the game has yet to publish them. Try again after the deadline, or give a saved team file.`,
    );
  }

  const players = indexBy(snapshot.players, ({ id }) => id);
  const joined = weeks[0].gameweek;
  const held = [...lasting.picks.lineup, ...lasting.picks.bench].map((id) => {
    const player = players.get(id);
    if (!player)
      throw new PitchwallError(`Team ${entry.id}: its player ${id} is not in the store. Run "pitchwall fpl sync".`);
    const bought = pricePaid(entry, weeks, id);
    const paid = bought ?? entry.openingPrices?.[id] ?? openingPrice(snapshot, player, joined);
    return { player, paid, isOriginal: bought === undefined };
  });
  const squad = held.map(({ player: { id, price }, paid = price }) => {
    return { id, purchasePrice: paid, sellingPrice: sellingPrice(paid, price) };
  });

  const unpriced = held.filter(({ paid }) => paid === undefined).map(({ player }) => player.name);
  if (joined > 1 && held.some(({ isOriginal }) => isOriginal)) {
    assumptions.push(
      `The team joined in gameweek ${joined}, so what you paid for its original picks is an estimate. A saved team file has the exact prices.`,
    );
  } else if (unpriced.length > 0) {
    assumptions.push(`What you paid for ${listed(unpriced)} is not known, so today's price stands in.`);
  }
  if (entry.transfersUnknown)
    assumptions.push("The team's transfers are not public, so purchase prices are those at the deadlines.");
  const last = weeks[weeks.length - 1];
  if (last.gameweek < gameweek - 1) {
    assumptions.push(`The team is as it stood in gameweek ${last.gameweek}; no transfers since are known.`);
  }
  if (weeks.some((week) => week.chip === 'am' && gameweek < week.gameweek + ASSISTANT_MANAGER_WEEKS)) {
    assumptions.push("The assistant manager's points, price and club place are left out.");
  }
  return {
    name: entry.name,
    squad,
    bank: lasting.bank,
    freeTransfers: freeTransfersBefore(gameweek, weeks, rules),
    beforeFirstDeadline: false,
    chips,
    activeChip: null,
    previousChip: last.gameweek === gameweek - 1 && last.chip !== 'am' ? last.chip : null,
    assumptions,
  };
}

/** Replays a team's weeks from its first. A week without a record had no transfers. */
export function freeTransfersBefore(gameweek: number, weeks: readonly EntryWeek[], rules: Rules): number {
  const recorded = indexBy(weeks, (week) => week.gameweek);
  return range(weeks[0].gameweek, gameweek - 1).reduce((freeTransfers, each, index) => {
    const { chip = null, transfers = 0 } = recorded.get(each) ?? {};
    return nextFreeTransfers({ gameweek: each, chip, freeTransfers, transfers, first: index === 0 }, rules);
  }, 0);
}

/** What his latest lasting purchase cost. Undefined if he has been there from the start. */
function pricePaid({ transfers }: Entry, weeks: readonly EntryWeek[], id: number): number | undefined {
  const lasting = new Set(weeks.filter(({ chip }) => chip !== 'fh').map(({ gameweek }) => gameweek));
  return transfers.findLast((transfer) => transfer.in === id && lasting.has(transfer.gameweek))?.inCost;
}
