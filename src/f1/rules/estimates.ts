import type { Placing, Rules } from './types.ts';

// Averages of the official scores of 2023 to 2026 round 5, for where the game's own counts are not stored.
// They are hindsight in a backtest of those seasons, so the race model takes no overtakes or pit points from them.
const OVERTAKES = { base: 3.4, perPlaceGained: 0.4, unclassified: 2.4 };
/** A sprint is a third of the distance, with no pit stops to shuffle the order. */
const SPRINT_SHARE_OF_BASE = 0.4;
/** Up to 2024, 18 points a race went to ten teams. Since then every quick stop scores. */
const PIT_POINTS = { ranked: 1.8, banded: 4.8 };
/** The chance of the vote, by finishing position. */
const DRIVER_OF_THE_DAY_CHANCE = [0.32, 0.23, 0.17, 0.04, 0.04, 0.04, 0.04, 0.04];

export function estimateOvertakes(placing: Placing | undefined, session: 'sprint' | 'race'): number {
  if (!placing || placing.outcome === 'disqualified') return 0;
  const share = session === 'sprint' ? SPRINT_SHARE_OF_BASE : 1;
  if (placing.outcome === 'unclassified') return share * OVERTAKES.unclassified;
  const gained = Math.max(0, (placing.slot ?? placing.position) - placing.position);
  return share * OVERTAKES.base + OVERTAKES.perPlaceGained * gained;
}

export function estimatePitPoints(rules: Rules): number {
  return PIT_POINTS[rules.pitStops.kind];
}

export function driverOfTheDayChance(race: Placing | undefined): number {
  return race?.outcome === 'classified' ? (DRIVER_OF_THE_DAY_CHANCE[race.position - 1] ?? 0) : 0;
}
