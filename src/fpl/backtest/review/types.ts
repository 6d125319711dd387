import type { NamedPlayer } from '../../advice/types.ts';
import type { PlayedChip, Season } from '../../rules/types.ts';

export const GAP_PARTS = ['transfers', 'hits', 'captain', 'bench', 'chips'] as const;
export type GapPart = (typeof GAP_PARTS)[number];

/** A manager's points less the advice's. `decisions` was expected at the deadline, and `luck` is the rest. */
export interface Split {
  readonly points: number;
  readonly decisions: number;
  readonly luck: number;
}

/** The whole gap, after hits. Each of its figures is the sum of the parts'; `points` and `luck` also hold `unexplained`. */
export interface Gap extends Split {
  readonly parts: Readonly<Record<GapPart, Split>>;
  /** The official figure less what the stored matches give for his picks. It is 0 unless the store lacks something. */
  readonly unexplained: number;
}

export interface Review {
  readonly team: { readonly id: number; readonly name: string };
  readonly season: Season;
  /** Each deadline that the team has met. */
  readonly gameweeks: readonly ReviewedWeek[];
  /** Over the gameweeks that have a gap; null if none has. */
  readonly total: ReviewTotal | null;
  /** What was not known or is left out, as sentences. */
  readonly notes: readonly string[];
}

export interface ReviewTotal {
  readonly gameweeks: number;
  /** Before hits. */
  readonly points: number;
  readonly expectedPoints: number;
  readonly hit: number;
  /** After hits. */
  readonly netPoints: number;
  readonly advicePoints: number;
  readonly gap: Gap;
}

export interface ReviewedWeek {
  readonly gameweek: number;
  /** The official figure, before hits. */
  readonly points: number;
  /** Of his own picks and chip, as forecast at the deadline. Null if the picks, or that moment, are not stored. */
  readonly expectedPoints: number | null;
  /** The points paid for transfers. */
  readonly hit: number;
  readonly chip: PlayedChip | null;
  readonly captain: NamedPlayer | null;
  /** Its points may still change, so it has no advice and no gap. */
  readonly inPlay: boolean;
  /** Team news from before its deadline is stored. Without it, the forecast and the advice miss injuries. */
  readonly teamNews: boolean;
  readonly advice: AdvisedWeek | null;
  readonly gap: Gap | null;
  /** Null if he made none that lasted, or the week cannot be compared. */
  readonly transfers: ReviewedTransfers | null;
}

/** A week's transfers, followed through the horizon. Each player counts in full, even if benched or sold again. */
export interface ReviewedTransfers {
  readonly out: readonly NamedPlayer[];
  readonly in: readonly NamedPlayer[];
  /** How many the figures cover, from that deadline on: the horizon, or as many as are settled. */
  readonly gameweeks: number;
  /** Those who came less those who left, before hits: as forecast at that deadline, and as it turned out. */
  readonly expectedPoints: number;
  readonly points: number;
}

/** What was advised for the team as it stood, and how that turned out. */
export interface AdvisedWeek {
  readonly headline: string;
  readonly captain: NamedPlayer;
  readonly chip: PlayedChip | null;
  readonly hit: number;
  /** Both before hits. */
  readonly points: number;
  readonly expectedPoints: number;
}
