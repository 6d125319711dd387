import { indexBy, range } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import type { Entry, EntryWeek } from '../entry.ts';
import { chipsLeft } from '../rules/chips.ts';
import { nextFreeTransfers, sellingPrice } from '../rules/transfers.ts';
import type { Rules } from '../rules/types.ts';
import type { Player, Snapshot } from '../snapshot.ts';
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
  if (!lasting) return { ...newTeam(rules), name: entry.name, chips };
  if (!lasting.picks) {
    throw new PitchwallError(
      `Team ${entry.id}: its squad of gameweek ${lasting.gameweek} is not known. Run again without --offline, or give a saved team file.`,
    );
  }

  const players = indexBy(snapshot.players, ({ id }) => id);
  const assumptions: string[] = [];
  const squad = [...lasting.picks.lineup, ...lasting.picks.bench].map((id) => {
    const player = players.get(id);
    if (!player)
      throw new PitchwallError(`Team ${entry.id}: its player ${id} is not in the store. Run "pitchwall fpl sync".`);
    const paid =
      pricePaid(entry, weeks, id) ?? entry.openingPrices?.[id] ?? openingPrice(snapshot, player, weeks[0].gameweek);
    if (paid === undefined)
      assumptions.push(`What you paid for ${player.name} is not known, so today's price stands in.`);
    const purchasePrice = paid ?? player.price;
    return { id, purchasePrice, sellingPrice: sellingPrice(purchasePrice, player.price) };
  });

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

/** His price in the team's first gameweek or, if he had no match then, in his next. */
function openingPrice({ history, season }: Snapshot, player: Player, firstGameweek: number): number | undefined {
  return history.find((row) => row.playerId === player.id && row.season === season && row.gameweek >= firstGameweek)
    ?.price;
}
