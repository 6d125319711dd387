import { FIXTURE, FIXTURE_FORECAST, type FixtureRow, fixtureRows } from './columns/fixtures.ts';
import { MATCH, type MatchRow, matchRows } from './columns/matches.ts';
import { outlookColumns } from './columns/outlook.ts';
import { GAME_WEEK, PLAYER_WEEK, type PlayerWeekRow, playerWeekRows } from './columns/player-weeks.ts';
import {
  LISTING,
  lastSeasonPoints,
  PERSON,
  type PlayerRow,
  playerRows,
  RECORD,
  SEASON_TOTALS,
} from './columns/players.ts';
import { CLUB, type ClubRow, GAMEWEEK, type GameweekRow, SEASON } from './columns/seasons.ts';
import { type DataSet, type Definition, fill, lastUpdated, only } from './definition.ts';
import { bothSeasons, type Facts } from './season-facts.ts';

/** The nine data sets, under the names that 177arc/fpl-data gave them. */
export function buildDataSets(facts: Facts): DataSet[] {
  return [
    fill(GWS, facts),
    fill(TEAMS, facts),
    fill(PLAYERS, facts),
    fill(PLAYER_TEAMS, facts),
    fill(FIXTURES, facts),
    fill(PLAYERS_HISTORY, facts),
    fill(FIXTURE_STATS, facts),
    fill(PLAYER_WEEKS, facts),
    fill(PLAYER_OUTLOOK, facts),
  ];
}

const GWS: Definition<GameweekRow> = {
  name: 'gws',
  description: "This season's gameweeks, with their deadlines and what managers did in them.",
  key: ['GW ID'],
  rows: ({ current }) => current.snapshot.gameweeks.map((gameweek) => ({ season: current, gameweek })),
  columns: () => GAMEWEEK,
};

const TEAMS: Definition<ClubRow> = {
  name: 'teams',
  description: "This season's clubs.",
  key: ['Team Code'],
  rows: ({ current }) => current.snapshot.clubs.map((club) => ({ season: current, club })),
  columns: () => [...CLUB, SEASON, lastUpdated('Team')],
};

const PLAYERS: Definition<PlayerRow> = {
  name: 'players_ext',
  description: 'Each player in this season and in last: price, news and totals.',
  key: ['Player Code', 'Season'],
  rows: (facts) => bothSeasons(facts).flatMap(playerRows),
  columns: ({ previous }) => [
    ...PERSON,
    ...LISTING,
    ...RECORD,
    ...SEASON_TOTALS,
    lastSeasonPoints(previous),
    lastUpdated('Player'),
  ],
};

const PLAYER_TEAMS: Definition<PlayerRow> = {
  name: 'player_teams',
  description: "This season's players, each with his club.",
  key: ['Player Code'],
  rows: ({ current }) => playerRows(current),
  columns: ({ previous }) => [
    ...PERSON,
    ...CLUB,
    ...LISTING,
    ...RECORD,
    lastSeasonPoints(previous),
    lastUpdated('Player'),
    lastUpdated('Team'),
  ],
};

const FIXTURES: Definition<FixtureRow> = {
  name: 'fixtures_ext',
  description: 'The fixtures of this season and last, with scores and difficulty.',
  key: ['Fixture Code'],
  rows: (facts) => bothSeasons(facts).flatMap(fixtureRows),
  columns: () => [...FIXTURE, lastUpdated('Fixture')],
};

// Nothing here changes between matches, so that the largest files are seldom uploaded.
const PLAYERS_HISTORY: Definition<MatchRow> = {
  name: 'players_history_ext',
  description: "Each player's figures in each finished match of this season and last.",
  key: ['Player Code', 'Fixture Code'],
  rows: (facts) => bothSeasons(facts).flatMap(matchRows),
  columns: () => [
    ...only(PERSON, 'Player Code'),
    ...only(FIXTURE, 'Fixture Code', 'Season', 'Game Week', 'Kick Off Time', 'Fixture ID'),
    ...only(PERSON, 'Player ID', 'Name', 'Field Position'),
    ...only(FIXTURE, 'Home Team ID', 'Away Team ID', 'Home Team Score', 'Away Team Score'),
    ...MATCH,
  ],
};

const FIXTURE_STATS: Definition<FixtureRow> = {
  name: 'team_fixture_stats_ext',
  description:
    "The fixtures of this season and last, with both clubs' strength and expected goals: as at the deadline if that has passed, and otherwise as of now.",
  key: ['Fixture Code'],
  rows: FIXTURES.rows,
  columns: () => [...FIXTURE, ...FIXTURE_FORECAST, lastUpdated('Fixture')],
};

const PLAYER_WEEKS: Definition<PlayerWeekRow> = {
  name: 'players_gw_team_eps_ext',
  description: "Each player's expected and actual points in each gameweek of this season and last, past or to come.",
  key: ['Player Code', 'Season', 'Game Week'],
  rows: (facts) => bothSeasons(facts).flatMap(playerWeekRows),
  columns: () => [
    ...only(PERSON, 'Player Code', 'Season'),
    GAME_WEEK,
    ...only(PERSON, 'Player ID', 'Name', 'Field Position'),
    ...only(CLUB, 'Team Code', 'Team ID', 'Team Name', 'Team Short Name'),
    ...PLAYER_WEEK,
  ],
};

const PLAYER_OUTLOOK: Definition<PlayerRow> = {
  name: 'player_gw_next_eps_ext',
  description: "This season's players, with their expected points in every gameweek to come.",
  key: ['Player Code'],
  rows: PLAYER_TEAMS.rows,
  columns: ({ current, previous }) => [
    ...PERSON,
    ...CLUB,
    ...outlookColumns(current),
    ...LISTING,
    ...RECORD,
    lastSeasonPoints(previous),
    lastUpdated('Player'),
  ],
};
