import { indexBy, lookUp } from '../../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../../math/random.ts';
import type { Fixture, Snapshot } from '../../data/snapshot.ts';
import type { PointsBreakdown } from '../../rules/types.ts';
import { fittedBefore } from '../fitted-before.ts';
import { type MinutesOverride, statedMinutes } from '../overrides.ts';
import { expectedBonus } from './bonus.ts';
import { type Evidence, gatherEvidence } from './evidence.ts';
import { FITTED } from './fitted/index.ts';
import { minutesModel } from './minutes.ts';
import { type MatchOutlook, type PlayerOutlook, settingsOf, sidesOf, withRates } from './outlook.ts';
import { expectedPoints } from './points.ts';
import type { Scenario } from './scenario.ts';
import type { Side } from './scoreline.ts';
import type { Draws } from './simulated-player.ts';
import { simulateMatch } from './simulation.ts';

export interface MatchOptions {
  /** Your own expected minutes for some players. */
  readonly minutes?: readonly MinutesOverride[];
  readonly seed?: number;
}

/** The football that the `match` model expects, for whatever needs more than each player's forecast. */
export interface Matches {
  /** How much of what is expected of a player rests on his own matches, 0 to 1. */
  completeness(playerId: number): number;
  outlook(fixture: Fixture, scenario?: Scenario): MatchOutlook;
  /** Everyone's expected points in a match. */
  score(match: MatchOutlook): { outlook: PlayerOutlook; sources: PointsBreakdown }[];
  /** Joint draws for everyone in the match, by player id. Each fixture has its own stream of the seed. */
  simulate(fixture: Fixture, count: number, outlook?: MatchOutlook): Map<number, Draws>;
}

/** Evidence does not depend on the options, so each edit of minutes can use the same. */
const gathered = new WeakMap<Snapshot, Evidence>();

export function expectMatches(snapshot: Snapshot, { minutes = [], seed = DEFAULT_SEED }: MatchOptions = {}): Matches {
  const parameters = fittedBefore(snapshot.season, FITTED);
  const evidence = gathered.get(snapshot) ?? gatherEvidence(snapshot, parameters.norms);
  gathered.set(snapshot, evidence);
  const candidatesOf = minutesModel(evidence, parameters, statedMinutes(snapshot, minutes));
  const lineups = new Map<number, readonly Side[]>();
  const outlook = (fixture: Fixture, scenario: Scenario = (side) => side): MatchOutlook => {
    if (!lineups.has(fixture.id)) lineups.set(fixture.id, sidesOf(evidence, fixture, candidatesOf));
    const sides = lookUp(lineups, fixture.id).map((side) =>
      scenario(side, side.home ? fixture.homeClubId : fixture.awayClubId),
    );
    const [home, away] = settingsOf(evidence, sides, parameters.scoreline);
    return [withRates(home, parameters), withRates(away, parameters)];
  };
  const score: Matches['score'] = (match) => {
    const outlooks = match.flatMap(({ players }) => players);
    const bonus = expectedBonus(outlooks, parameters);
    return outlooks.map((each, index) => ({
      outlook: each,
      sources: expectedPoints(each, bonus[index], snapshot.rules.scoring, parameters.events),
    }));
  };
  const everyone = [...evidence.squads.values()].flatMap((squad) => squad.members);
  const members = indexBy(everyone, ({ player }) => player.id);
  return {
    completeness: (playerId) => lookUp(members, playerId).record.weight,
    outlook,
    score,
    simulate: (fixture, count, match = outlook(fixture)) =>
      simulateMatch(match, snapshot.rules.scoring, parameters.events, count, seededRandom(seed, fixture.id)),
  };
}
