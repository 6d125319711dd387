import type { Instant } from '../../time.ts';
import type { Picks, PlayedChip, Season } from '../rules/types.ts';

/** What the public endpoints say of a manager's team, up to the last deadline. */
export interface Entry {
  readonly id: number;
  readonly season: Season;
  readonly name: string;
  /** One for each deadline since the team was made, oldest first; none before its first. */
  readonly weeks: readonly EntryWeek[];
  /** Oldest first. Free hits' transfers are among them. */
  readonly transfers: readonly EntryTransfer[];
  /** Set when the list of transfers could not be had, so that purchase prices are those at the deadlines. */
  readonly transfersUnknown?: boolean;
  /** What the players still held from the first squad cost then, by id, where that is known. */
  readonly openingPrices?: Readonly<Record<number, number>>;
  /** What was odd in the game's replies, and so was mended or left out. */
  readonly warnings?: readonly string[];
}

export interface EntryWeek {
  readonly gameweek: number;
  readonly chip: PlayedChip | null;
  /** Before hits. */
  readonly points: number;
  /** The season so far, after hits. */
  readonly totalPoints: number;
  readonly bank: number;
  /** 0 in a wildcard or free-hit week. */
  readonly transfers: number;
  readonly hitPoints: number;
  /** Fetched only for the weeks that rebuilding the team needs. */
  readonly picks?: Picks;
}

export interface EntryTransfer {
  readonly gameweek: number;
  readonly madeAt: Instant;
  readonly in: number;
  readonly inCost: number;
  readonly out: number;
  readonly outCost: number;
}
