import type { Chip } from '../rules/types.ts';

/** A manager's team going into the next race. Ids are the game's; the bank is in tenths of a million. */
export interface Team {
  readonly drivers: readonly number[];
  readonly constructors: readonly number[];
  readonly freeTransfers: number;
  readonly bank: number;
}

export interface PlannedRound {
  readonly round: number;
  readonly chip: Chip | null;
  readonly drivers: readonly number[];
  readonly constructors: readonly number[];
  /** The driver who scores double. */
  readonly boost: number;
  /** The driver who scores triple, under 3x Boost. */
  readonly extraBoost: number | null;
  readonly transfers: number;
  readonly in: readonly number[];
  readonly out: readonly number[];
  /** Points lost to extra transfers, as a positive number. */
  readonly penalty: number;
  /** After the moves. It is 0 for a Limitless team, which has no budget. */
  readonly bank: number;
  /** With boosts, less the penalty. */
  readonly expectedPoints: number;
}

export interface Plan {
  /** The rounds' points, weighted over the horizon. */
  readonly expectedPoints: number;
  /** What the team costs today. */
  readonly cost: number;
  readonly rounds: readonly PlannedRound[];
}

/** The chips that change which team is best for a race. */
export type TeamChip = Extract<Chip, 'extraBoost' | 'noNegative' | 'limitless'>;

/** What a team is chosen under. */
export interface Terms {
  readonly budget: number;
  readonly chip: TeamChip | null;
  /** The assets held now. None for a first team. */
  readonly owned: readonly number[];
  readonly freeTransfers: number;
  readonly transferPenalty: number;
}
