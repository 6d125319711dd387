import { indexBy, lookUp } from '../../../collections.ts';
import { weeksUntil } from '../../data/calendar.ts';
import type { Fixture, Snapshot } from '../../data/snapshot.ts';
import { rateClubs } from '../window/clubs.ts';
import type { MatchContext } from './types.ts';

/** A season's worth. */
const CLUB_MATCHES = 38;

/** Sizes up a match from either side, on the clubs' last season's worth of results. */
export function contextReader(snapshot: Snapshot): (fixture: Fixture, home: boolean) => MatchContext {
  const seasons = [...new Set(snapshot.results.map((result) => result.season))].slice(-2);
  const expectedGoals = rateClubs(snapshot, seasons, CLUB_MATCHES, {});
  const clubs = indexBy(snapshot.clubs, (club) => club.id);
  return (fixture, home) => {
    const { homeClubId, awayClubId } = fixture;
    const club = lookUp(clubs, home ? homeClubId : awayClubId).code;
    const opponent = lookUp(clubs, home ? awayClubId : homeClubId).code;
    return {
      home,
      weeksAhead: weeksUntil(fixture, snapshot),
      goalsFor: expectedGoals(club, opponent, home),
      goalsAgainst: expectedGoals(opponent, club, !home),
    };
  };
}
