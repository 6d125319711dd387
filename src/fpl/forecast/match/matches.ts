import { indexBy, lookUp } from '../../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import type { Fixture, Snapshot } from '../../snapshot.ts';
import { fittedBefore } from '../fitted-before.ts';
import { type MinutesOverride, statedMinutes } from '../overrides.ts';
import type { Draws } from './actor.ts';
import { gatherEvidence } from './evidence.ts';
import { FITTED } from './fitted/index.ts';
import { minutesModel } from './minutes.ts';
import { type MatchOutlook, settingsOf, sidesOf, withRates } from './outlook.ts';
import type { MatchParameters } from './parameters.ts';
import { simulateMatch } from './simulation.ts';

export interface MatchOptions {
  /** Your own expected minutes for some players. */
  readonly minutes?: readonly MinutesOverride[];
  readonly seed?: number;
}

/** The football that the `match` model expects, for whatever needs more than each player's forecast. */
export interface Matches {
  readonly parameters: MatchParameters;
  /** How much of what is expected of a player rests on his own matches, 0 to 1. */
  completeness(playerId: number): number;
  outlook(fixture: Fixture): MatchOutlook;
  /** Joint draws for everyone in the match, by player id. Each fixture has its own stream of the seed. */
  simulate(fixture: Fixture, count: number, outlook?: MatchOutlook): Map<number, Draws>;
}

export function expectMatches(snapshot: Snapshot, { minutes = [], seed = DEFAULT_SEED }: MatchOptions = {}): Matches {
  const parameters = fittedBefore(snapshot.season, FITTED);
  const evidence = gatherEvidence(snapshot, parameters.norms);
  const candidatesOf = minutesModel(evidence, parameters, statedMinutes(snapshot, minutes));
  const outlook = (fixture: Fixture): MatchOutlook => {
    const [home, away] = settingsOf(evidence, sidesOf(evidence, fixture, candidatesOf), parameters.scoreline);
    return [withRates(home, parameters), withRates(away, parameters)];
  };
  const members = indexBy(
    [...evidence.squads.values()].flatMap((squad) => squad.members),
    ({ player }) => player.id,
  );
  return {
    parameters,
    completeness: (playerId) => lookUp(members, playerId).record.weight,
    outlook,
    simulate: (fixture, count, match = outlook(fixture)) =>
      simulateMatch(match, snapshot.rules.scoring, parameters.events, count, seededRandom(seed, fixture.id)),
  };
}
