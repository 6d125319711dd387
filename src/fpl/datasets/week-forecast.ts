import { lookUp } from '../../collections.ts';
import { round } from '../../math/statistics.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { forecast } from '../forecast/index.ts';
import { rateClubs } from '../forecast/match/club-ratings.ts';

/** What the data sets need of one gameweek's forecast, rounded as it is published. It is stored as JSON. */
export interface WeekForecast {
  readonly gameweek: number;
  /** It was made with news captured since the deadline before. */
  readonly hasTeamNews: boolean;
  /** What an average side scores in a match. */
  readonly averageGoals: number;
  readonly clubs: readonly ClubStrength[];
  /** By kick-off. */
  readonly matches: readonly ExpectedMatch[];
  readonly players: readonly ExpectedPlayer[];
}

/** Goals scored and conceded, as multiples of an average club's. */
export interface ClubStrength {
  readonly id: number;
  readonly scoring: number;
  readonly conceding: number;
}

export interface ExpectedMatch {
  readonly fixtureId: number;
  readonly homeClubId: number;
  readonly awayClubId: number;
  readonly homeGoals: number;
  readonly awayGoals: number;
}

export interface ExpectedPlayer {
  readonly id: number;
  readonly clubId: number;
  readonly price: number;
  readonly selectedByPercent: number | null;
  readonly points: number;
  readonly minutes: number;
  readonly completeness: number;
}

/** Far finer than the forecasts are accurate, and coarse enough to keep the files small. */
export const DECIMALS = 3;

/** The snapshot's next `horizon` gameweeks. */
export function forecastWeeks(snapshot: Snapshot, model: string, horizon: number): WeekForecast[] {
  // Only means are published, and they do not depend on the simulation.
  const { gameweeks, players, matches } = forecast(snapshot, { model, horizon, simulations: 1 });
  const goals = new Map(matches.map((match) => [match.fixtureId, match]));
  const ratings = rateClubs(snapshot.season, snapshot.results, snapshot.history);
  const clubs = snapshot.clubs.map(({ id, code }) => {
    const { attack, defence } = ratings.club(code);
    return { id, scoring: rounded(Math.exp(attack.mean)), conceding: rounded(Math.exp(defence.mean)) };
  });
  const lastDeadline = snapshot.gameweeks.findLast(({ id }) => id < gameweeks[0])?.deadline ?? 0;
  const hasTeamNews = (snapshot.capturedAt ?? 0) > lastDeadline;
  return gameweeks.map((gameweek, index) => ({
    gameweek,
    hasTeamNews,
    averageGoals: rounded((Math.exp(ratings.level.home) + Math.exp(ratings.level.away)) / 2),
    clubs,
    matches: snapshot.fixtures
      .filter((fixture) => fixture.gameweek === gameweek)
      .sort((one, other) => (one.kickoff ?? 0) - (other.kickoff ?? 0))
      .map(({ id, homeClubId, awayClubId }) => {
        const { homeGoals, awayGoals } = lookUp(goals, id);
        return { fixtureId: id, homeClubId, awayClubId, homeGoals: rounded(homeGoals), awayGoals: rounded(awayGoals) };
      }),
    players: snapshot.players.map(({ id, clubId, price, selectedByPercent }) => {
      const player = lookUp(players, id);
      const { mean, minutes } = player.gameweeks[index];
      const [points, completeness] = [mean, player.completeness].map(rounded);
      return { id, clubId, price, selectedByPercent, points, minutes: round(minutes, 1), completeness };
    }),
  }));
}

function rounded(value: number): number {
  return round(value, DECIMALS);
}
