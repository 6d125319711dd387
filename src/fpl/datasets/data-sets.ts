import { FIXTURE, FIXTURE_FORECAST, fixtureRows } from './columns/fixtures.ts';
import { MATCH, matchRows } from './columns/matches.ts';
import { outlookColumns } from './columns/outlook.ts';
import { GAME_WEEK, PLAYER_WEEK, playerWeekRows } from './columns/player-weeks.ts';
import { LISTING, lastSeasonPoints, PERSON, playerRows, RECORD, SEASON_TOTALS } from './columns/players.ts';
import { CLUB, GAMEWEEK, SEASON } from './columns/seasons.ts';
import { type DataSet, fill, lastUpdated, only } from './definition.ts';
import { bothSeasons, type Facts } from './season-facts.ts';

/** The nine data sets, under the names that 177arc/fpl-data gave them. */
export function buildDataSets(facts: Facts): DataSet[] {
  const { current, previous } = facts;
  const seasons = bothSeasons(facts);
  const fixtures = seasons.flatMap(fixtureRows);
  const lastSeason = lastSeasonPoints(previous);
  return [
    fill({
      name: 'gws',
      description: "This season's gameweeks, with their deadlines and what managers did in them.",
      key: ['GW ID'],
      rows: current.snapshot.gameweeks.map((gameweek) => ({ season: current, gameweek })),
      columns: GAMEWEEK,
    }),
    fill({
      name: 'teams',
      description: "This season's clubs.",
      key: ['Team Code'],
      rows: current.snapshot.clubs.map((club) => ({ season: current, club })),
      columns: [...CLUB, SEASON, lastUpdated('Team')],
    }),
    fill({
      name: 'players_ext',
      description: 'Each player in this season and in last: price, news and totals.',
      key: ['Player Code', 'Season'],
      rows: seasons.flatMap(playerRows),
      columns: [...PERSON, ...LISTING, ...RECORD, ...SEASON_TOTALS, lastSeason, lastUpdated('Player')],
    }),
    fill({
      name: 'player_teams',
      description: "This season's players, each with his club.",
      key: ['Player Code'],
      rows: playerRows(current),
      columns: [...PERSON, ...CLUB, ...LISTING, ...RECORD, lastSeason, lastUpdated('Player'), lastUpdated('Team')],
    }),
    fill({
      name: 'fixtures_ext',
      description: 'The fixtures of this season and last, with scores and difficulty.',
      key: ['Fixture Code'],
      rows: fixtures,
      columns: [...FIXTURE, lastUpdated('Fixture')],
    }),
    // Nothing here changes between matches, so that the largest files are seldom uploaded.
    fill({
      name: 'players_history_ext',
      description: "Each player's figures in each finished match of this season and last.",
      key: ['Player Code', 'Fixture Code'],
      rows: seasons.flatMap(matchRows),
      columns: [
        ...only(PERSON, 'Player Code'),
        ...only(FIXTURE, 'Fixture Code', 'Season', 'Game Week', 'Kick Off Time', 'Fixture ID'),
        ...only(PERSON, 'Player ID', 'Name', 'Field Position'),
        ...only(FIXTURE, 'Home Team ID', 'Away Team ID', 'Home Team Score', 'Away Team Score'),
        ...MATCH,
      ],
    }),
    fill({
      name: 'team_fixture_stats_ext',
      description:
        "The fixtures of this season and last, with both clubs' strength and expected goals: as at the deadline if that has passed, and otherwise as of now.",
      key: ['Fixture Code'],
      rows: fixtures,
      columns: [...FIXTURE, ...FIXTURE_FORECAST, lastUpdated('Fixture')],
    }),
    fill({
      name: 'players_gw_team_eps_ext',
      description:
        "Each player's expected and actual points in each gameweek of this season and last, past or to come.",
      key: ['Player Code', 'Season', 'Game Week'],
      rows: seasons.flatMap(playerWeekRows),
      columns: [
        ...only(PERSON, 'Player Code', 'Season'),
        GAME_WEEK,
        ...only(PERSON, 'Player ID', 'Name', 'Field Position'),
        ...only(CLUB, 'Team Code', 'Team ID', 'Team Name', 'Team Short Name'),
        ...PLAYER_WEEK,
      ],
    }),
    fill({
      name: 'player_gw_next_eps_ext',
      description: "This season's players, with their expected points in every gameweek to come.",
      key: ['Player Code'],
      rows: playerRows(current),
      columns: [
        ...PERSON,
        ...CLUB,
        ...outlookColumns(current),
        ...LISTING,
        ...RECORD,
        lastSeason,
        lastUpdated('Player'),
      ],
    }),
  ];
}
