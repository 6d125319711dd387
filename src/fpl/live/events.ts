/** What is counted for each player, so that a refresh can say what he has just done. */
export const PLAYER_EVENTS = [
  'goals',
  'assists',
  'penaltiesSaved',
  'penaltiesMissed',
  'ownGoals',
  'yellowCards',
  'redCards',
] as const;

export type PlayerEvent = (typeof PLAYER_EVENTS)[number];
