import { indexBy, once } from '../../../collections.ts';
import type { Match, Person, SeasonArchive, SeasonFrame, SeasonLogs } from '../archive.ts';
import { logReader } from '../change-log.ts';
import type { Flag, PlayerFixture, Result } from '../snapshot.ts';

/** A season as it is read from files and feeds and as it is stored. */
export interface SeasonRecord extends SeasonFrame, SeasonLogs {
  readonly matches: readonly MatchRecord[];
}

export interface MatchRecord {
  readonly result: Result;
  readonly lines: readonly Line[];
}

/** One player in one match: a value for each of `COLUMNS`. */
export type Line = readonly (number | null)[];

/** The API and the history files share these names. Stored lines depend on the order, so add only at the end. */
export const COLUMNS = [
  'element',
  'was_home',
  'value',
  'total_points',
  'minutes',
  'goals_scored',
  'assists',
  'clean_sheets',
  'goals_conceded',
  'own_goals',
  'penalties_saved',
  'penalties_missed',
  'yellow_cards',
  'red_cards',
  'saves',
  'bonus',
  'bps',
  'influence',
  'creativity',
  'threat',
  'ict_index',
  'starts',
  'expected_goals',
  'expected_assists',
  'expected_goals_conceded',
  'defensive_contribution',
  'clearances_blocks_interceptions',
  'recoveries',
  'tackles',
  'selected',
  'transfers_in',
  'transfers_out',
] as const;
export type Column = (typeof COLUMNS)[number];

/** Where each column stands in a line. */
export const AT = Object.fromEntries(COLUMNS.map((column, index) => [column, index])) as Record<Column, number>;

/** The other columns hold whole numbers. */
export const DECIMAL_COLUMNS: ReadonlySet<Column> = new Set(
  COLUMNS.filter((column) => /^(influence|creativity|threat|ict_|expected_)/.test(column)),
);

export function toLine(read: (column: Column) => number | null | undefined): Line {
  return COLUMNS.map((column) => read(column) ?? null);
}

/** Joins each line to its player, its match and his flag before that deadline, once its match's rows are asked for. */
export function toSeasonArchive({ matches, ...season }: SeasonRecord): SeasonArchive {
  const rowsOf = rowReader(season);
  const byKickoff = matches.toSorted(
    ({ result: first }, { result: second }) => first.kickoff - second.kickoff || first.fixtureId - second.fixtureId,
  );
  return {
    ...season,
    matches: byKickoff.map((match) =>
      lazyMatch(
        match.result,
        once(() => rowsOf(match)),
      ),
    ),
  };
}

function lazyMatch(result: Result, rows: () => PlayerFixture[]): Match {
  return {
    result,
    get rows() {
      return rows();
    },
  };
}

function rowReader(season: SeasonFrame & SeasonLogs): (match: MatchRecord) => PlayerFixture[] {
  const people = indexBy(season.people, ({ id }) => id);
  const flags = once(() => flagsByGameweek(season));
  return ({ result, lines }) => {
    const flagged = flags().get(result.gameweek);
    const rows: PlayerFixture[] = [];
    for (const line of lines) {
      const person = people.get(line[AT.element] ?? 0);
      if (person) rows.push(toRow(line, person, result, flagged?.get(person.id) ?? null));
    }
    return rows;
  };
}

/** From the last capture between the deadline before and the gameweek's own. */
function flagsByGameweek({ gameweeks, news }: SeasonFrame & SeasonLogs): Map<number, Map<number, Flag>> {
  const readNews = logReader(news);
  return new Map(
    gameweeks.map(({ id, deadline }, index) => {
      const state = readNews(deadline);
      const listings = state && state.at > (gameweeks[index - 1]?.deadline ?? 0) ? state.items : [];
      return [id, new Map(listings.map(({ id, status, chanceOfPlaying }) => [id, { status, chanceOfPlaying }]))];
    }),
  );
}

// One literal, so that the engine gives every row the same compact shape.
function toRow(line: Line, person: Person, result: Result, flag: Flag | null): PlayerFixture {
  const home = line[AT.was_home] === 1;
  const starts = line[AT.starts];
  return {
    season: result.season,
    fixtureId: result.fixtureId,
    gameweek: result.gameweek,
    kickoff: result.kickoff,
    playerId: person.id,
    playerCode: person.code,
    position: person.position,
    clubCode: home ? result.homeClubCode : result.awayClubCode,
    opponentCode: home ? result.awayClubCode : result.homeClubCode,
    home,
    price: line[AT.value] ?? 0,
    points: line[AT.total_points] ?? 0,
    started: starts === null ? null : starts > 0,
    minutes: line[AT.minutes] ?? 0,
    goals: line[AT.goals_scored] ?? 0,
    assists: line[AT.assists] ?? 0,
    cleanSheets: line[AT.clean_sheets] ?? 0,
    goalsConceded: line[AT.goals_conceded] ?? 0,
    ownGoals: line[AT.own_goals] ?? 0,
    penaltiesSaved: line[AT.penalties_saved] ?? 0,
    penaltiesMissed: line[AT.penalties_missed] ?? 0,
    yellowCards: line[AT.yellow_cards] ?? 0,
    redCards: line[AT.red_cards] ?? 0,
    saves: line[AT.saves] ?? 0,
    bonus: line[AT.bonus] ?? 0,
    bps: line[AT.bps] ?? 0,
    influence: line[AT.influence] ?? 0,
    creativity: line[AT.creativity] ?? 0,
    threat: line[AT.threat] ?? 0,
    ictPending: line[AT.threat] === null,
    ictIndex: line[AT.ict_index],
    defensiveContribution: line[AT.defensive_contribution] ?? defensiveActions(line, person),
    expectedGoals: line[AT.expected_goals],
    expectedAssists: line[AT.expected_assists],
    expectedGoalsConceded: line[AT.expected_goals_conceded],
    selected: line[AT.selected],
    transfersIn: line[AT.transfers_in],
    transfersOut: line[AT.transfers_out],
    flag,
  };
}

// The engine rebuilds every row that it has made when a field of whole numbers first meets a fraction, which costs a
// tenth of a forecast. A first row of text leaves each field open to any value.
toRow(Object.keys(AT) as unknown as Line, {} as Person, {} as Result, null);

/** 2018-19 recorded the actions that have counted since 2025-26, which gives the models a season to learn them from. */
function defensiveActions(line: Line, { position }: Person): number | null {
  const clearances = line[AT.clearances_blocks_interceptions];
  const [tackles, recoveries] = [line[AT.tackles], line[AT.recoveries]];
  if (clearances === null || tackles === null || recoveries === null) return null;
  return position === 'GKP' ? 0 : clearances + tackles + (position === 'DEF' ? 0 : recoveries);
}
