import { groupBy, indexBy, lookUp } from '../../collections.ts';
import { DEFAULT_SEED, seededRandom } from '../../math/random.ts';
import { sumBy } from '../../math/statistics.ts';
import type { Appearance, MatchScore } from '../data/match-day.ts';
import type { Fixture, Player, Snapshot } from '../data/snapshot.ts';
import { fittedBefore } from '../forecast/fitted-before.ts';
import { FITTED } from '../forecast/match/fitted/index.ts';
import { expectMatches, type Matches } from '../forecast/match/matches.ts';
import type { Draws } from '../forecast/match/simulated-player.ts';
import type { Rules } from '../rules/types.ts';
import { goalsOf, isOnPitch } from './matches.ts';
import { drawOutcomes, type Outcomes, type SoFar } from './outcomes.ts';
import { simulateRest } from './rest-of-match.ts';
import type { LiveMatch, LivePlayer } from './types.ts';

/** A gameweek at one moment, with its endings drawn. Every team is scored on this. */
export interface GameweekInPlay {
  readonly rules: Rules;
  readonly matches: readonly LiveMatch[];
  readonly progressOf: (id: number) => Progress;
  readonly outcomes: Outcomes;
}

/** One player's gameweek so far. */
export interface Progress extends ReturnType<SoFar>, Pick<LivePlayer, 'id' | 'name' | 'club' | 'status'> {
  readonly matches: readonly { readonly match: MatchScore; readonly appearance?: Appearance }[];
}

/** A team's expected points are then right to about a third of a point. */
const DEFAULT_DRAWS = 2000;

/**
 * Gives a function from a gameweek's scores to the gameweek in play. Between calls it keeps the model, and the draws of
 * the matches to come.
 */
export function gameweekModel(
  snapshot: Snapshot,
  { seed = DEFAULT_SEED, draws = DEFAULT_DRAWS }: { readonly seed?: number; readonly draws?: number } = {},
): (matches: readonly MatchScore[], unread?: readonly number[]) => GameweekInPlay {
  const { rules } = snapshot;
  const players = indexBy(snapshot.players, ({ id }) => id);
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const shortName = (clubId: number): string => clubs.get(clubId)?.shortName ?? '?';
  const goalsIn = (match: MatchScore) => goalsOf(match, (id) => players.get(id)?.clubId);
  const fromKickoff = new Map<number, Map<number, Draws>>();
  let model: Matches | undefined;

  const simulate = (match: MatchScore): Map<number, Draws> => {
    model ??= expectMatches(snapshot, { seed });
    const fixture = fixtureOf(match, snapshot);
    if (match.minute === 0) {
      if (!fromKickoff.has(match.id)) fromKickoff.set(match.id, model.simulate(fixture, draws));
      return lookUp(fromKickoff, match.id);
    }
    const { events } = fittedBefore(snapshot.season, FITTED);
    const soFar = { match, goals: goalsIn(match), outlook: model.outlook(fixture) };
    return simulateRest(soFar, { scoring: rules.scoring, events }, draws, seededRandom(seed, match.id));
  };

  return (matches, unread = []) => {
    const seen = matches.flatMap((match) => match.appearances.map((appearance) => ({ match, appearance })));
    const seenOf = groupBy(seen, ({ appearance }) => appearance.playerId);
    const known = new Map<number, Progress>();
    const progressOf = (id: number): Progress => {
      if (!known.has(id)) {
        const player = lookUp(players, id);
        const progress = progressIn(matches, player, seenOf.get(id) ?? []);
        known.set(id, { ...progress, club: shortName(player.clubId), toPlay: progress.toPlay || unread.includes(id) });
      }
      return lookUp(known, id);
    };
    const simulated = matches.filter(({ state }) => state !== 'over').map(simulate);
    return {
      rules,
      matches: matches.map((match) => {
        const { id, kickoff, state, minute, provisional } = match;
        const [homeGoals, awayGoals] = goalsIn(match);
        const [home, away] = [match.homeClubId, match.awayClubId].map(shortName);
        return { id, kickoff, state, minute, provisional, home, away, homeGoals, awayGoals };
      }),
      progressOf,
      outcomes: drawOutcomes(progressOf, simulated, draws, rules),
    };
  };
}

/** His matches are his club's, and any that he played for another before a move. */
function progressIn(all: readonly MatchScore[], player: Player, seen: Progress['matches']): Omit<Progress, 'club'> {
  const { id, name, position, clubId } = player;
  const matches = all.flatMap((match) => {
    const isHis = match.homeClubId === clubId || match.awayClubId === clubId;
    return seen.find((each) => each.match === match) ?? (isHis ? { match } : []);
  });
  return {
    id,
    name,
    position,
    matches,
    status: statusOf(matches),
    points: sumBy(seen, ({ appearance }) => appearance?.points ?? 0),
    played: seen.length > 0,
    toPlay: matches.some(({ match }) => match.state !== 'over'),
  };
}

function statusOf(matches: Progress['matches']): LivePlayer['status'] {
  if (matches.length === 0) return 'blank';
  const now = matches.find(({ match }) => match.state === 'playing' && match.minute > 0);
  if (now?.appearance) return isOnPitch(now.appearance, now.match) ? 'playing' : 'off';
  if (now) return 'benched';
  if (matches.some(({ match }) => match.state !== 'over')) return 'toPlay';
  return matches.some(({ appearance }) => appearance) ? 'finished' : 'didNotPlay';
}

/** The snapshot's calendar may be older than the match's place in this gameweek. */
function fixtureOf(
  { id, kickoff, homeClubId, awayClubId }: MatchScore,
  { fixtures, gameweeks, asOf }: Snapshot,
): Fixture {
  const gameweek = gameweeks.findLast(({ deadline }) => deadline < (kickoff ?? asOf))?.id ?? null;
  const { code = id, homeDifficulty = null, awayDifficulty = null } = fixtures.find((each) => each.id === id) ?? {};
  return { id, code, gameweek, kickoff, homeClubId, awayClubId, homeDifficulty, awayDifficulty, finished: false };
}
