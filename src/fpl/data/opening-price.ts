import type { Player, Snapshot } from './snapshot.ts';

/** What he cost a team that took him for a gameweek: his start price for the first, and later that of his next match. */
export function openingPrice({ history, season }: Snapshot, player: Player, gameweek: number): number | undefined {
  if (gameweek === 1 && player.startPrice !== undefined) return player.startPrice;
  return history.find((row) => row.playerId === player.id && row.season === season && row.gameweek >= gameweek)?.price;
}
