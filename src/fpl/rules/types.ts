/** A season as the game writes it: `2025-26`. These sort in order of time. */
export type Season = string;

export const POSITIONS = ['GKP', 'DEF', 'MID', 'FWD'] as const;
export type Position = (typeof POSITIONS)[number];
export type ByPosition<T = number> = Readonly<Record<Position, T>>;

/** Wildcard, free hit, bench boost, triple captain. */
export const CHIPS = ['wc', 'fh', 'bb', 'tc'] as const;
export type Chip = (typeof CHIPS)[number];

/** What a player did in one match, as far as it scores. */
export interface MatchStats {
  readonly minutes: number;
  readonly goals: number;
  readonly assists: number;
  /** 1 if he played 60 minutes and conceded nothing while on. */
  readonly cleanSheets: number;
  readonly goalsConceded: number;
  readonly ownGoals: number;
  readonly penaltiesSaved: number;
  readonly penaltiesMissed: number;
  readonly yellowCards: number;
  readonly redCards: number;
  readonly saves: number;
  readonly bonus: number;
  /** The count of defensive actions; null in seasons that did not record them. */
  readonly defensiveContribution: number | null;
}

/** The kinds of event that points come from. */
export const POINT_SOURCES = [
  'appearance',
  'goals',
  'assists',
  'cleanSheet',
  'goalsConceded',
  'saves',
  'defensiveContribution',
  'bonus',
  'cards',
  'other',
] as const;
export type PointSource = (typeof POINT_SOURCES)[number];

/** `saves` includes penalties saved; `other` is own goals and penalties missed. */
export type PointsBreakdown = Readonly<Record<PointSource, number>>;

export interface Scoring {
  readonly shortAppearance: number;
  readonly longAppearance: number;
  readonly longAppearanceMinutes: number;
  readonly goal: ByPosition;
  readonly assist: number;
  readonly cleanSheet: ByPosition;
  /** For each full `goalsPerDeduction` conceded. */
  readonly goalsConceded: ByPosition;
  readonly goalsPerDeduction: number;
  /** For each full `savesPerAward`. */
  readonly saves: number;
  readonly savesPerAward: number;
  readonly penaltySaved: number;
  readonly penaltyMissed: number;
  readonly ownGoal: number;
  readonly yellowCard: number;
  readonly redCard: number;
  /** Once a match, at `defensiveThreshold` actions or more. */
  readonly defensiveContribution: ByPosition;
  readonly defensiveThreshold: ByPosition;
}

/** One chip, to be played once in these gameweeks or lost. */
export interface ChipWindow {
  readonly chip: Chip;
  readonly firstGameweek: number;
  readonly lastGameweek: number;
}

export interface Rules {
  readonly season: Season;
  /** Set when the table lacks this season: the season whose rules stand in. */
  readonly borrowedFrom?: Season;
  readonly scoring: Scoring;
  /** In tenths of a million. */
  readonly budget: number;
  readonly squad: ByPosition;
  readonly lineupSize: number;
  readonly lineupMinimum: ByPosition;
  readonly maxPerClub: number;
  readonly hitCost: number;
  readonly maxTransfers: number;
  readonly maxFreeTransfers: number;
  /** Whether saved free transfers survive a wildcard or free hit. If not, the next week starts with one. */
  readonly chipsKeepFreeTransfers: boolean;
  /** Gameweeks in which everyone may make any number of transfers. */
  readonly unlimitedGameweeks: readonly number[];
  /** Gameweeks in which everyone is raised to this many free transfers. */
  readonly freeTransferTopUps: Readonly<Record<number, number>>;
  readonly chips: readonly ChipWindow[];
}

/** The chips of the rules, and 2024-25's assistant manager, which is never advised but shows in managers' histories. */
export type PlayedChip = Chip | 'am';

/** A line-up as it was submitted, before automatic substitutions. */
export interface Picks {
  readonly lineup: readonly number[];
  /** The keeper, then the outfield substitutes in order. */
  readonly bench: readonly number[];
  readonly captain: number;
  readonly vice: number;
  readonly assistantManager?: number;
}
