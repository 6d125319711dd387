import type { RoundKey } from '../data/archive.ts';
import type { Chip } from '../rules/types.ts';

/** A manager's team going into the next race. Ids are the game's; the bank is in tenths of a million. */
export interface Team {
  readonly drivers: readonly number[];
  readonly constructors: readonly number[];
  readonly freeTransfers: number;
  readonly bank: number;
  readonly name?: string;
  readonly chipsUsed?: readonly Chip[];
  /** Assets to have in every race of a plan, and assets to have in none. */
  readonly locks?: readonly number[];
  readonly bans?: readonly number[];
  /** The driver who has the 2x, which matters to Final Fix. */
  readonly boost?: number;
  readonly saved?: SavedRound;
}

/** The round that a team was last set for. While that round is open, it stands in for `freeTransfers`. */
export interface SavedRound extends RoundKey {
  readonly chip: Chip | null;
  readonly freeTransfersLeft: number;
}
