import type { Chip, ChipWindow, Rules, Season } from '../rules/types.ts';
import type { SavedTeam } from './saved-reply.ts';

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
  /** What the transfers made since the last deadline have cost. Absent if nothing. */
  readonly spent?: Spent;
  /** The next deadline is the team's first, so its transfers are unlimited. */
  readonly beforeFirstDeadline: boolean;
  /** Neither played nor expired. The active chip is among them. */
  readonly chips: readonly ChipWindow[];
  /** Already switched on for the next deadline. */
  readonly activeChip: Chip | null;
  /** With an active free hit: `squad` is the one that returns after it, so later weeks can be planned. */
  readonly squadReturns?: boolean;
  /** Played in the gameweek before. */
  readonly previousChip: Chip | null;
  /** What had to be assumed, as sentences for the manager. */
  readonly assumptions: readonly string[];
}

/** A wildcard or free hit that is played before the deadline gives both back. */
export interface Spent {
  readonly freeTransfers: number;
  readonly hitPoints: number;
}

export interface RememberedTeam {
  readonly id: number;
  /** The season in which the id was the manager's. Null if the team has never been fetched. */
  readonly season: Season | null;
  /** What the manager has told the dashboard. They count only until their deadline. */
  readonly corrections?: KeptCorrections;
}

/** A transfer as a manager gives it. Each player is an id or a name. */
export interface NamedTransfer {
  readonly out: number | string;
  readonly in: number | string;
  /** The prices at which it was made, in tenths. Default: today's. */
  readonly soldFor?: number;
  readonly boughtFor?: number;
}

/** What has changed since the last deadline, which is not public until the next. */
export interface Corrections {
  /** In the order in which they were made. */
  readonly made?: readonly NamedTransfer[];
  /** As the game shows them now, after `made`. */
  readonly freeTransfers?: number;
  /** The same, in tenths of a million. */
  readonly bank?: number;
  readonly activeChip?: Chip;
}

/** Corrections for one team and one deadline. */
export interface KeptCorrections extends Corrections {
  /** Null if a file was given before any id. */
  readonly teamId: number | null;
  readonly season: Season;
  readonly gameweek: number;
  /** Stands in for the public record. The other corrections apply to it. */
  readonly file?: SavedTeam;
}

/** The gameweeks that can be planned: one alone while the squad that returns after a free hit is not known. */
export function horizonFor({ activeChip, squadReturns }: Team, wanted: number | undefined): number | undefined {
  return activeChip === 'fh' && !squadReturns ? 1 : wanted;
}

/** The free transfers that a wildcard or free hit would leave the team with. */
export function savedTransfers({ freeTransfers, spent }: Team): number {
  return freeTransfers + (spent?.freeTransfers ?? 0);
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
