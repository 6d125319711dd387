/**
 * The `match` model forecasts the football and lets the rules score it.
 *
 *   a side's goals ~ Poisson(exp(level + attack + the opponents' defence + price terms))
 *   a player's goals = his side's goals × his share, which is in proportion to his time on the pitch × his rate
 *
 *   minutes.ts    who starts, comes on or is absent          rates.ts       each player's share of what happens
 *   scoreline.ts  each side's goals, from the club ratings   simulation.ts  whole matches, drawn jointly
 *
 * The mean is worked out exactly (points.ts); the spread comes from the simulation.
 */
import { lookUp } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { distributionOf } from '../../../math/distribution.ts';
import type { Fixture, Snapshot } from '../../data/snapshot.ts';
import type { Forecaster, Outlook } from '../assemble.ts';
import { totalOf } from '../breakdown.ts';
import { deviationsOf } from '../spread.ts';
import { expectMatches, type MatchOptions } from './matches.ts';
import { expectedMinutes, startChance } from './minutes.ts';
import type { MatchOutlook } from './outlook.ts';
import { cleanSheetChance } from './points.ts';

export interface MatchModelOptions extends MatchOptions {
  /** For `match`: how often each of the next gameweek's matches is played out; 1,000 by default. Means ignore it. */
  readonly simulations?: number;
}

/** A chance of a haul is then good to about one percentage point. */
const DEFAULT_SIMULATIONS = 1000;
/** Nobody picks a captain on a later gameweek's spread, so those matches are played out less often. */
const LATER_SHARE = 0.3;
export const MOST_SIMULATIONS = 100_000;

export function matchModel(snapshot: Snapshot, options: MatchModelOptions): Forecaster {
  const { simulations = DEFAULT_SIMULATIONS } = options;
  if (!Number.isInteger(simulations) || simulations < 1 || simulations > MOST_SIMULATIONS) {
    throw new InputError(
      'simulations',
      `${simulations} is out of range`,
      `Give a whole number from 1 to ${MOST_SIMULATIONS}.`,
    );
  }
  const matches = expectMatches(snapshot, options);

  const play = (fixture: Fixture): PlayedOut => {
    const share = fixture.gameweek === snapshot.nextGameweek ? 1 : LATER_SHARE;
    const match = matches.outlook(fixture);
    const draws = matches.simulate(fixture, Math.ceil(simulations * share), match);
    const players = new Map<number, Outlook>();
    for (const { outlook, sources } of matches.score(match)) {
      const { player, minutes } = outlook;
      const distribution = distributionOf(lookUp(draws, player.id).points);
      players.set(player.id, {
        mean: totalOf(sources),
        ...deviationsOf(distribution),
        minutes: expectedMinutes(minutes),
        playChance: startChance(minutes) + minutes.substitute,
        startChance: startChance(minutes),
        cleanSheetChance: cleanSheetChance(outlook),
        sources,
        distribution,
      });
    }
    return { match, players };
  };
  const played = new Map<number, PlayedOut>();
  const playedOut = (fixture: Fixture): PlayedOut => {
    if (!played.has(fixture.id)) played.set(fixture.id, play(fixture));
    return lookUp(played, fixture.id);
  };

  return {
    match: (fixture) => {
      const [home, away] = playedOut(fixture).match;
      return { homeGoals: home.goals, awayGoals: away.goals };
    },
    player: ({ id }) => ({
      completeness: matches.completeness(id),
      fixture: (fixture) => lookUp(playedOut(fixture).players, id),
    }),
  };
}

interface PlayedOut {
  readonly match: MatchOutlook;
  readonly players: ReadonlyMap<number, Outlook>;
}
