import { seasonHistory } from './archive.ts';
import type { Entry } from './entry.ts';
import type { Player, Snapshot } from './snapshot.ts';

/** What he cost a team that took him for a gameweek: his start price for the first, and later that of his next match. */
export function openingPrice(snapshot: Snapshot, player: Player, gameweek: number): number | undefined {
  if (gameweek === 1 && player.startPrice !== undefined) return player.startPrice;
  return seasonHistory(snapshot).find((row) => row.playerId === player.id && row.gameweek >= gameweek)?.price;
}

/** What each of the original picks cost, where that is known. */
export function openingPrices(entry: Entry, snapshot: Snapshot): Record<number, number> {
  const originals = originalPicks(entry);
  const prices = snapshot.players
    .filter(({ id }) => originals.includes(id))
    .map((player) => [player.id, openingPrice(snapshot, player, heldSince(entry, player.id))]);
  return Object.fromEntries(prices.filter(([, price]) => price !== undefined));
}

/** Whether some of the squad joined after gameweek 1 with no transfer to give their price. */
export function hasLatePicks(entry: Entry): boolean {
  return originalPicks(entry).some((player) => heldSince(entry, player) > 1);
}

/** The gameweek in which one of the original picks joined the team. */
export function heldSince({ weeks, transfersUnknown }: Entry, player: number): number {
  const lasting = weeks.filter(({ chip }) => chip !== 'fh');
  const lastWithout = lasting.findLastIndex(
    ({ picks }) => !picks || ![...picks.lineup, ...picks.bench].includes(player),
  );
  return (transfersUnknown ? lasting[lastWithout + 1] : weeks[0])?.gameweek ?? 1;
}

/** The players whose price no transfer records: as a rule, those held since the team's first gameweek. */
export function originalPicks({ weeks, transfers }: Entry): number[] {
  const lasting = weeks.filter(({ chip }) => chip !== 'fh');
  const bought = transfers.filter(({ gameweek }) => lasting.some((week) => week.gameweek === gameweek));
  const { lineup = [], bench = [] } = lasting.at(-1)?.picks ?? {};
  return [...lineup, ...bench].filter((id) => !bought.some((transfer) => transfer.in === id));
}
