import type { Chip, ChipWindow, Rules, Season } from '../rules/types.ts';

/** A player in a squad. Prices are in tenths of a million. */
export interface Holding {
  readonly id: number;
  readonly purchasePrice: number;
  readonly sellingPrice: number;
}

/** A manager's position before the next deadline. */
export interface Team {
  readonly name: string | null;
  /** Empty if no squad has been picked yet. */
  readonly squad: readonly Holding[];
  /** In tenths of a million. */
  readonly bank: number;
  readonly freeTransfers: number;
  /** The next deadline is the team's first, so its transfers are unlimited. */
  readonly beforeFirstDeadline: boolean;
  /** Neither played nor expired. The active chip is among them. */
  readonly chips: readonly ChipWindow[];
  /** Already switched on for the next deadline. */
  readonly activeChip: Chip | null;
  /** Played in the gameweek before. */
  readonly previousChip: Chip | null;
  /** What had to be assumed, as sentences for the manager. */
  readonly assumptions: readonly string[];
}

export interface RememberedTeam {
  readonly id: number;
  /** The season in which the id was the manager's. Null if the team has never been fetched. */
  readonly season: Season | null;
}

/** A team with no players and the whole budget. */
export function newTeam(rules: Rules, bank: number = rules.budget): Team {
  return {
    name: null,
    squad: [],
    bank,
    freeTransfers: 0,
    beforeFirstDeadline: true,
    chips: rules.chips,
    activeChip: null,
    previousChip: null,
    assumptions: [],
  };
}
