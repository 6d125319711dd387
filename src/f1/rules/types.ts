export type Session = 'qualifying' | 'sprint' | 'race';
export type AssetKind = 'driver' | 'constructor';
export type Chip = 'extraBoost' | 'noNegative' | 'limitless' | 'wildcard' | 'autopilot' | 'finalFix';

/** In qualifying, `unclassified` means that no time counted. */
export type Outcome = 'classified' | 'unclassified' | 'disqualified';

/** One car in one session. */
export interface Placing {
  readonly driverId: string;
  readonly constructorId: string;
  readonly position: number;
  readonly outcome: Outcome;
  /** The starting slot of a sprint or race, with pit-lane starters behind the grid. */
  readonly slot?: number;
  readonly fastestLap?: boolean;
  /** Whether the car stopped before the flag, classified or not. */
  readonly retired?: boolean;
}

/** What the game counts and Ergast lacks. Whatever is absent is estimated. */
export interface Components {
  /** Sprint and race together, by driver id. */
  readonly overtakes?: Readonly<Record<string, number>>;
  /** By constructor id. */
  readonly pitPoints?: Readonly<Record<string, number>>;
  readonly driverOfTheDay?: string;
}

export interface Weekend extends Components {
  readonly qualifying: readonly Placing[];
  /** Empty without a sprint. */
  readonly sprint: readonly Placing[];
  readonly race: readonly Placing[];
}

export interface ScoreLine {
  /** Overtakes, which the game's records give for the whole weekend, stand under the race. */
  readonly session: Session;
  readonly category:
    | 'position'
    | 'places'
    | 'overtakes'
    | 'fastestLap'
    | 'driverOfTheDay'
    | 'penalty'
    | 'teamwork'
    | 'pitStops';
  readonly points: number;
  readonly estimated?: boolean;
}

/** A driver's or constructor's weekend, by the rules. */
export interface Score {
  readonly kind: AssetKind;
  readonly ergastId: string;
  readonly constructorId: string;
  readonly lines: readonly ScoreLine[];
  readonly points: number;
  readonly noNegativePoints: number;
}

export type PitStopRules =
  /** For the race's quickest stops. One team can take them all. */
  | { readonly kind: 'ranked'; readonly awards: readonly number[] }
  /** For each team's best time, slowest band first, and something more for the quickest of the race. */
  | { readonly kind: 'banded'; readonly awards: readonly number[]; readonly quickest: number };

export interface Rules {
  /** The season that the rules were written for. */
  readonly season: number;
  readonly positionPoints: Readonly<Record<Session, readonly number[]>>;
  readonly fastestLap: Readonly<Record<Session, number>>;
  readonly unclassified: Readonly<Record<Session, number>>;
  readonly disqualified: Readonly<Record<Session, number>>;
  /** What a constructor loses for a disqualified driver, beyond the driver's own penalty. */
  readonly constructorDisqualified: Readonly<Record<Session, number>>;
  readonly mostSprintPlacesLost: number;
  readonly driverOfTheDay: number;
  readonly carsInQ2: number;
  readonly teamworkWithoutTimes: number;
  readonly pitStops: PitStopRules;
  readonly noNegativeFloors: 'total' | 'category';
  readonly transferPenalty: number;
}
