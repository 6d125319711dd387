import type { PlayedChip, Rules } from './types.ts';

/** What a manager did with one gameweek's transfers. */
export interface TransferWeek {
  readonly gameweek: number;
  readonly chip: PlayedChip | null;
  /** Before the week's moves. */
  readonly freeTransfers: number;
  readonly transfers: number;
  /** It is the team's first deadline. */
  readonly first?: boolean;
}

/** A seller keeps half of a rise, rounded down to the tenth, and bears the whole of a fall. */
export function sellingPrice(purchasePrice: number, price: number): number {
  return price <= purchasePrice ? price : purchasePrice + Math.floor((price - purchasePrice) / 2);
}

/** Whether any number of transfers is free. */
export function isUnlimited({ gameweek, chip, first }: TransferWeek, rules: Rules): boolean {
  return Boolean(first) || chip === 'wc' || chip === 'fh' || rules.unlimitedGameweeks.includes(gameweek);
}

/** The number of transfers that each cost `rules.hitCost`. */
export function hitsTaken(week: TransferWeek, rules: Rules): number {
  return isUnlimited(week, rules) ? 0 : Math.max(0, week.transfers - week.freeTransfers);
}

/** The free transfers with which the following gameweek begins. */
export function nextFreeTransfers(week: TransferWeek, rules: Rules): number {
  return Math.max(1, carriedOver(week, rules), rules.freeTransferTopUps[week.gameweek + 1] ?? 0);
}

function carriedOver(week: TransferWeek, rules: Rules): number {
  const { chip, freeTransfers, transfers } = week;
  if (week.first) return 1;
  if (chip === 'wc' || chip === 'fh') return rules.chipsKeepFreeTransfers ? freeTransfers : 1;
  if (isUnlimited(week, rules)) return transfers === 0 ? freeTransfers : 1;
  return Math.min(rules.maxFreeTransfers, freeTransfers - transfers + 1);
}
