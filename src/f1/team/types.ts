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
  /** On a first team that stands in for one of an earlier season: that season. */
  readonly expiredSeason?: number;
}

/** The round that a team was last set for. While that round is open, it stands in for `freeTransfers`. */
export interface SavedRound extends RoundKey {
  readonly chip: Chip | null;
  readonly freeTransfersLeft: number;
  /** Under Limitless, the drivers and constructors that race in place of the team's own. */
  readonly lineup?: readonly number[];
  /** The team was first picked for this round, so its changes are free until then. */
  readonly isFirst?: boolean;
}

/** A transfer as a manager names it: each side by id, code or name. */
export interface NamedTransfer {
  readonly out: number | string;
  readonly in: number | string;
}
