import { lookUp } from '../../collections.ts';
import { DEFAULT_SEED } from '../../math/random.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { totalOf } from './breakdown.ts';
import { onForecastClock } from './clock.ts';
import type { ForecastOptions } from './index.ts';
import { expectMatches } from './match/matches.ts';
import { drawScenario, type Scenario } from './match/scenario.ts';
import { placeFixtures } from './overrides.ts';

/** By player id, and then by gameweek. */
export type WeeklyPoints = ReadonlyMap<number, readonly number[]>;

export interface Scenarios {
  /** As the `match` model forecasts them. */
  readonly expected: WeeklyPoints;
  /** In the scenario of this number. The same seed and number give the same one. */
  draw(index: number): WeeklyPoints;
}

/** Players' expected points under the worlds that the `match` model thinks possible (see match/scenario.ts). */
export function forecastScenarios(
  snapshot: Snapshot,
  gameweeks: readonly number[],
  options: ForecastOptions = {},
): Scenarios {
  const { seed = DEFAULT_SEED, place = [] } = options;
  const placed = placeFixtures(onForecastClock(snapshot), place);
  const matches = expectMatches(placed, options);
  const pointsIn = (scenario?: Scenario): WeeklyPoints => {
    const points = new Map(snapshot.players.map(({ id }) => [id, gameweeks.map(() => 0)]));
    for (const [week, gameweek] of gameweeks.entries()) {
      for (const fixture of placed.fixtures.filter((each) => each.gameweek === gameweek)) {
        for (const { outlook, sources } of matches.score(matches.outlook(fixture, scenario))) {
          lookUp(points, outlook.player.id)[week] += totalOf(sources);
        }
      }
    }
    return points;
  };
  return { expected: pointsIn(), draw: (index) => pointsIn(drawScenario(seed, index)) };
}
