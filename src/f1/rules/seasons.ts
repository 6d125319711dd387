import type { Rules, Session } from './types.ts';

export const SESSIONS: readonly Session[] = ['qualifying', 'sprint', 'race'];
export const TEAM_SIZE = { driver: 5, constructor: 2 } as const;
/** In tenths of a million, like all money. */
export const STARTING_BUDGET = 1000;
export const FREE_TRANSFERS = 2;
/** One unused transfer carries over. */
export const MOST_FREE_TRANSFERS = 3;

const RULES_2023: Rules = {
  season: 2023,
  positionPoints: {
    qualifying: [10, 9, 8, 7, 6, 5, 4, 3, 2, 1],
    sprint: [8, 7, 6, 5, 4, 3, 2, 1],
    race: [25, 18, 15, 12, 10, 8, 6, 4, 2, 1],
  },
  fastestLap: { qualifying: 0, sprint: 5, race: 10 },
  unclassified: { qualifying: -5, sprint: -20, race: -20 },
  disqualified: { qualifying: -15, sprint: -25, race: -25 },
  constructorDisqualified: { qualifying: 0, sprint: 0, race: 0 },
  mostSprintPlacesLost: Number.POSITIVE_INFINITY,
  driverOfTheDay: 10,
  carsInQ2: 15,
  teamworkWithoutTimes: 0,
  pitStops: { kind: 'ranked', awards: [10, 5, 3] },
  noNegativeFloors: 'total',
  transferPenalty: 4,
};

const RULES_2024: Rules = { ...RULES_2023, season: 2024, noNegativeFloors: 'category', transferPenalty: 10 };

const RULES_2025: Rules = {
  ...RULES_2024,
  season: 2025,
  disqualified: { qualifying: -5, sprint: -20, race: -20 },
  // No sprint disqualification was seen in 2025; it is taken to cost what the race's does.
  constructorDisqualified: { qualifying: -5, sprint: -10, race: -10 },
  teamworkWithoutTimes: -1,
  pitStops: { kind: 'banded', awards: [0, 2, 5, 10, 20], quickest: 5 },
};

const RULES_2026: Rules = {
  ...RULES_2025,
  season: 2026,
  unclassified: { qualifying: -5, sprint: -10, race: -20 },
  disqualified: { qualifying: -5, sprint: -10, race: -20 },
  constructorDisqualified: { qualifying: -5, sprint: -10, race: -20 },
  mostSprintPlacesLost: 10,
  carsInQ2: 16,
};

/** A season's rules. One outside 2023 to 2026 gets the nearest known, which the result's `season` shows. */
export function rulesFor(season: number): Rules {
  return [RULES_2026, RULES_2025, RULES_2024].find((rules) => rules.season <= season) ?? RULES_2023;
}

/** What a listed driver scores for taking no part, as the game has done since late 2024. */
export function absentPoints({ unclassified }: Rules, hasSprint: boolean): number {
  return unclassified.qualifying + unclassified.race + (hasSprint ? unclassified.sprint : 0);
}
