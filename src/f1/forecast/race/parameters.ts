import type { AwardCoefficients, PassingCoefficients } from './features.ts';

/** All that the `race` model learns from earlier seasons. `npm run fit:f1` fits it. */
export interface RaceParameters {
  readonly pace: PaceSettings;
  readonly reliability: ReliabilitySettings;
  /** Evenly spaced quantiles of a session's luck, in standard deviations. A bad day costs more than a good one gains. */
  readonly luck: Readonly<Record<'qualifying' | 'race', readonly number[]>>;
  readonly mishaps: Mishaps;
  readonly overtakes: Readonly<Record<Racing, PassingCoefficients>>;
  /** The standard deviation of the logarithm of one weekend's overtaking. */
  readonly overtakingSpread: number;
  readonly fastestLap: AwardCoefficients;
  readonly driverOfTheDay: AwardCoefficients;
  /** A team's mean under banded pit-stop points. */
  readonly bandedPitPoints: number;
  /** By lineage: last season's pit-stop points against the field's. */
  readonly pitCrews: Readonly<Record<string, number | undefined>>;
  readonly circuits: Readonly<Record<string, Circuit | undefined>>;
  /** The weight of each simple model in the forecast. */
  readonly combination: BySimpleModel;
}

export type BySimpleModel = Readonly<Record<'blend' | 'recent', number>>;

export type Racing = 'sprint' | 'race';

export interface Circuit {
  /** Weight that moves from pace to the starting slot. */
  readonly gridHold: number;
  /** Multiples of the usual. */
  readonly overtakes: number;
  readonly retirements: number;
}

export const USUAL_CIRCUIT: Circuit = { gridHold: 0, overtakes: 1, retirements: 1 };

export interface Mishaps {
  /** Chances for each car. */
  readonly noTime: number;
  readonly gridPenalty: number;
  /** The share of unclassified cars that were disqualified. */
  readonly disqualified: number;
  /** The chance that team-mates share one fate, as with a fault in the design or a failed inspection. */
  readonly sharedFate: number;
  /** A sprint's retirements against a race's. */
  readonly sprintRetirements: number;
}

/** Pace is in standard deviations of the field. A drift, spread or luck is a standard deviation; `kept` is a share. */
export type PaceSettings = Readonly<Record<keyof typeof STARTING_PACE, number>>;

/** Where the fit starts, and what it falls back on where the seasons say little. */
export const STARTING_PACE = {
  carDrift: 0.06,
  driverDrift: 0.03,
  /** How well a car suits one circuit. */
  weekendSpread: 0.2,
  /** How its races go at that circuit, beyond that. */
  raceDaySpread: 0.15,
  trimKept: 0.93,
  trimDrift: 0.06,
  winterKept: 0.85,
  winterDrift: 0.3,
  newRulesKept: 0.6,
  newRulesDrift: 0.5,
  driverWinterDrift: 0.1,
  /** A new kind of car suits other drivers. */
  newRulesDriverKept: 0.7,
  newRulesDriverDrift: 0.2,
  /** See surprise.ts. */
  surpriseGain: 0.5,
  surpriseKept: 0.7,
  rookieDeficit: 0.25,
  rookieSpread: 0.25,
  /** Pace for each standard deviation of the logarithm of the opening price. */
  priceSlope: 0.75,
  priceSpread: 0.7,
  qualifyingLuck: 0.45,
  sprintLuck: 0.4,
  sprintPace: 0.4,
  sprintGrid: 0.55,
  raceLuck: 0.45,
  racePace: 0.65,
  raceGrid: 0.3,
};

export type ReliabilitySettings = Readonly<Record<keyof typeof STARTING_RELIABILITY, number>>;

export const STARTING_RELIABILITY = {
  usualChance: 0.13,
  newRulesFactor: 1.3,
  /** How much lower the logarithm of the chance is from pole than from the back. */
  frontSafety: 0.6,
  /** What the usual chance counts for, in starts. */
  fieldPrior: 150,
  /** What being average counts for, in retirements. */
  teamPrior: 8,
  /** New designs differ more in how often they break. */
  newRulesTeamPrior: 4,
  driverPrior: 12,
  /** The shares of the record that outlast a race, a winter, and a winter with new regulations. */
  raceKept: 0.97,
  winterKept: 0.6,
  newRulesKept: 0.25,
};
