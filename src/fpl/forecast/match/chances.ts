import type { PlayerFixture } from '../../data/snapshot.ts';

/** The feed's threat and creativity for one goal and one expected assist, in the seasons before it recorded xG. */
const THREAT_PER_GOAL = 120;
const CREATIVITY_PER_ASSIST = 170;

/** A row's xG. Before the feed recorded it, threat stands in. */
export function goalChances(row: PlayerFixture): number {
  return row.expectedGoals ?? row.threat / THREAT_PER_GOAL;
}

/** A row's xA. Before the feed recorded it, creativity stands in. */
export function assistChances(row: PlayerFixture): number {
  return row.expectedAssists ?? row.creativity / CREATIVITY_PER_ASSIST;
}
