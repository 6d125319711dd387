/** A user's own beliefs about clubs and players with too few matches, in place of those learned from the data. */
export interface Priors {
  /** The file that they came from, for errors. */
  readonly source?: string;
  /** For every promoted club. */
  readonly promoted?: Partial<Strength>;
  /** By name or short name. */
  readonly clubs?: Readonly<Record<string, Partial<Strength>>>;
  /** By id or name. */
  readonly players?: Readonly<Record<string, PlayerPrior>>;
}

/** Goals scored and conceded, as multiples of the league's average. A defence above 1 is a leaky one. */
export interface Strength {
  readonly attack: number;
  readonly defence: number;
}

/** In an average fixture. */
export interface PlayerPrior {
  readonly points: number;
  readonly minutes?: number;
}
