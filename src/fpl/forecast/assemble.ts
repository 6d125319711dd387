import { indexBy, lookUp } from '../../collections.ts';
import { sumBy } from '../../math/statistics.ts';
import { fixturesOf } from '../data/calendar.ts';
import type { Fixture, Player, Snapshot } from '../data/snapshot.ts';
import { riskFlags } from './risk-flags.ts';
import type { FixtureForecast, Forecast, GameweekForecast, MatchForecast, PlayerForecast } from './types.ts';

/** What a model has to say: one match at a time. Gameweeks, doubles and blanks are not its concern. */
export interface Forecaster {
  match(fixture: Fixture): Pick<MatchForecast, 'homeGoals' | 'awayGoals'>;
  player(player: Player): PlayerForecaster;
}

export interface PlayerForecaster {
  readonly completeness: number;
  readonly notes?: Pick<PlayerForecast, 'formState' | 'formLevel'>;
  /** Called for his club's matches in order of gameweek and kick-off. */
  fixture(fixture: Fixture, home: boolean): Outlook;
}

export type Outlook = Omit<FixtureForecast, 'fixtureId' | 'gameweek' | 'opponentId' | 'opponentName' | 'home'>;

/** Asks a model about every player in every match of these gameweeks, and adds the matches up. */
export function assembleForecast(
  model: string,
  forecaster: Forecaster,
  snapshot: Snapshot,
  gameweeks: readonly number[],
): Forecast {
  const calendar = gameweeks.map((gameweek) => snapshot.fixtures.filter((fixture) => fixture.gameweek === gameweek));
  const clubCalendars = new Map(snapshot.clubs.map(({ id }) => [id, calendar.map((week) => fixturesOf(id, week))]));
  const clubs = indexBy(snapshot.clubs, ({ id }) => id);
  const nameOf = (clubId: number): string => lookUp(clubs, clubId).name;

  const forecastPlayer = (player: Player): PlayerForecast => {
    const outlook = forecaster.player(player);
    const weeks = lookUp(clubCalendars, player.clubId).map((fixtures, index) => {
      const gameweek = gameweeks[index];
      const forecasts = fixtures.map((fixture): FixtureForecast => {
        const home = fixture.homeClubId === player.clubId;
        const opponentId = home ? fixture.awayClubId : fixture.homeClubId;
        const opponentName = nameOf(opponentId);
        return { fixtureId: fixture.id, gameweek, opponentId, opponentName, home, ...outlook.fixture(fixture, home) };
      });
      return sumFixtures(gameweek, forecasts);
    });
    const names = { name: player.name, clubName: nameOf(player.clubId) };
    const flags = riskFlags(player, snapshot);
    const notes = { ...outlook.notes, ...(flags.length > 0 && { flags }) };
    return { playerId: player.id, ...names, completeness: outlook.completeness, ...notes, gameweeks: weeks };
  };

  return {
    model,
    gameweeks,
    players: new Map(snapshot.players.map((player) => [player.id, forecastPlayer(player)])),
    matches: calendar.flat().map((fixture) => ({
      fixtureId: fixture.id,
      homeName: nameOf(fixture.homeClubId),
      awayName: nameOf(fixture.awayClubId),
      ...forecaster.match(fixture),
    })),
  };
}

/** The matches of a double count as independent. */
export function sumFixtures(gameweek: number, fixtures: readonly FixtureForecast[]): GameweekForecast {
  const starts = fixtures.flatMap(({ startChance }) => startChance ?? []);
  return {
    gameweek,
    mean: sumBy(fixtures, (fixture) => fixture.mean),
    variance: sumBy(fixtures, (fixture) => fixture.variance),
    downside: Math.sqrt(sumBy(fixtures, (fixture) => fixture.downside ** 2)),
    minutes: sumBy(fixtures, (fixture) => fixture.minutes),
    playChance: atLeastOne(fixtures.map(({ playChance }) => playChance)),
    ...(starts.length === fixtures.length && { startChance: atLeastOne(starts) }),
    fixtures,
  };
}

function atLeastOne(chances: readonly number[]): number {
  return 1 - chances.reduce((none, chance) => none * (1 - chance), 1);
}
