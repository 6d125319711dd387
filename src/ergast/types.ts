/** A lap, race or pit-stop time. */
export interface Duration {
  /** As published, such as `1:29.179`. Empty where a driver took part but set no time. */
  readonly text: string;
  /** Absent if the text is not a time. */
  readonly milliseconds?: number;
}

/** When a session is held. */
export interface Session {
  /** Midnight UTC on its day. */
  readonly date: Date;
  /** Absent where only the day is known. */
  readonly start?: Date;
}

export interface Season {
  readonly season: number;
  readonly url?: string;
}

/** A coordinate that the service lacks is NaN. */
export interface Location {
  readonly latitude: number;
  readonly longitude: number;
  readonly locality: string;
  readonly country: string;
}

export interface Circuit {
  readonly circuitId: string;
  readonly circuitName: string;
  readonly location: Location;
  readonly url?: string;
}

export interface Constructor {
  readonly constructorId: string;
  readonly name: string;
  readonly nationality?: string;
  readonly url?: string;
}

/** A reserve driver may have only an id and names. */
export interface Driver {
  readonly driverId: string;
  readonly givenName: string;
  readonly familyName: string;
  readonly code?: string;
  readonly permanentNumber?: number;
  /** Midnight UTC. */
  readonly dateOfBirth?: Date;
  readonly nationality?: string;
  readonly url?: string;
}

/** A weekend. Its `date` and `start` are those of the Grand Prix; the other sessions come only from `races`. */
export interface Race extends Session {
  readonly season: number;
  readonly round: number;
  readonly raceName: string;
  readonly circuit: Circuit;
  readonly url?: string;
  readonly firstPractice?: Session;
  readonly secondPractice?: Session;
  readonly thirdPractice?: Session;
  readonly qualifying?: Session;
  readonly sprint?: Session;
  /** Sprint qualifying under its name of 2023. */
  readonly sprintShootout?: Session;
  readonly sprintQualifying?: Session;
}

export interface FastestLap {
  /** 1 for the fastest of the race. */
  readonly rank?: number;
  readonly lap?: number;
  readonly time?: Duration;
  readonly averageSpeed?: { readonly units: string; readonly speed: number };
}

/** One driver's race or sprint. */
export interface Result {
  /** Unclassified drivers have one too, and drivers who shared a car have the same. */
  readonly position?: number;
  /** The position, or `R` retired, `D` disqualified, `W` withdrawn, `F` failed to qualify, `N` not classified. */
  readonly positionText: string;
  /** The car's number. */
  readonly number?: number;
  readonly driver: Driver;
  readonly constructor: Constructor;
  readonly points: number;
  /** 0 can stand for a start from the pit lane. */
  readonly grid?: number;
  readonly laps?: number;
  readonly status: string;
  /** `milliseconds` is the whole race time, even where `text` is the gap to the winner. */
  readonly time?: Duration;
  readonly fastestLap?: FastestLap;
}

/** A segment that the driver did not reach is absent. One without a time has an empty `text`. */
export interface QualifyingResult {
  readonly position?: number;
  readonly number?: number;
  readonly driver: Driver;
  readonly constructor: Constructor;
  readonly q1?: Duration;
  readonly q2?: Duration;
  readonly q3?: Duration;
}

export interface PitStop {
  readonly driverId: string;
  /** 1 for the driver's first. */
  readonly stop: number;
  readonly lap?: number;
  /** By the circuit's clock, such as `15:05:23`. The service gives no time zone. */
  readonly timeOfDay?: string;
  /** Time in the pit lane, not time at rest. */
  readonly duration?: Duration;
}

export interface Timing {
  readonly driverId: string;
  readonly position?: number;
  readonly time?: Duration;
}

export interface Lap {
  readonly number: number;
  readonly timings: readonly Timing[];
}

export interface Standing {
  /** Absent for the unranked, whose `positionText` is `-`. */
  readonly position?: number;
  readonly positionText: string;
  readonly points: number;
  readonly wins: number;
}

export interface DriverStanding extends Standing {
  readonly driver: Driver;
  readonly constructors: readonly Constructor[];
}

export interface ConstructorStanding extends Standing {
  readonly constructor: Constructor;
}

/** A way for a race to end, and how often it did. */
export interface Status {
  readonly statusId: number;
  readonly status: string;
  readonly count: number;
}

export interface RaceResults extends Race {
  readonly results: readonly Result[];
}

export interface RaceSprint extends Race {
  readonly sprintResults: readonly Result[];
}

export interface RaceQualifying extends Race {
  readonly qualifyingResults: readonly QualifyingResult[];
}

export interface RacePitStops extends Race {
  readonly pitStops: readonly PitStop[];
}

export interface RaceLaps extends Race {
  readonly laps: readonly Lap[];
}

/** The drivers' championship after a round. */
export interface DriverStandings {
  readonly season: number;
  readonly round: number;
  readonly driverStandings: readonly DriverStanding[];
}

/** The constructors' championship after a round. */
export interface ConstructorStandings {
  readonly season: number;
  readonly round: number;
  readonly constructorStandings: readonly ConstructorStanding[];
}

/** What each endpoint lists. */
export interface Items {
  readonly seasons: Season;
  readonly circuits: Circuit;
  readonly races: Race;
  readonly constructors: Constructor;
  readonly drivers: Driver;
  readonly results: RaceResults;
  readonly sprint: RaceSprint;
  readonly qualifying: RaceQualifying;
  readonly pitStops: RacePitStops;
  readonly laps: RaceLaps;
  readonly driverStandings: DriverStandings;
  readonly constructorStandings: ConstructorStandings;
  readonly status: Status;
}

export type Endpoint = keyof Items;
