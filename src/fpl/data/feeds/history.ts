import { groupBy, indexBy } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import type { OddRow } from '../../../io/rows.ts';
import { parseTable, type Row, type Table } from '../../../io/table.ts';
import { MINUTE } from '../../../time.ts';
import { POSITIONS, type Season } from '../../rules/types.ts';
import { type Pairing, type Person, type SeasonFrame, seasonOf, uniqueById } from '../archive.ts';
import { startPriceOf } from '../details.ts';
import type { Club, Result } from '../snapshot.ts';
import { AT, COLUMNS, type Column, DECIMAL_COLUMNS, type Line, type MatchRecord, toLine } from '../store/record.ts';
import { numberOrNull, optionalTime, rowByRow, time } from './cells.ts';
import { reachFullTime, withBonusFromBps, withoutBlankIct } from './provisional.ts';

/** A file of the vaastav data set, from disk or from its host. */
export interface TextFile {
  readonly source: string;
  readonly text: string;
}

export interface SeasonFiles {
  readonly fixtures: TextFile;
  readonly players: TextFile;
  /** 2018-19 has none. */
  readonly teams?: TextFile;
  /** `master_team_list.csv`, which names the clubs of a season without `teams.csv`. */
  readonly clubNames?: TextFile;
}

const DEADLINE_BEFORE_KICKOFF = 90 * MINUTE;
const FIXTURE_COLUMNS = ['id', 'code', 'event', 'kickoff_time', 'team_h', 'team_a', 'finished'];
const MATCH_COLUMNS = ['fixture', 'round', 'kickoff_time', 'team_h_score', 'team_a_score'];
/** Every season has these. */
const LINE_COLUMNS: readonly Column[] = COLUMNS.slice(0, AT.ict_index);
/** Before the feed began to record these, in 2022-23, it gave zeros. */
const LATE_COLUMNS = new Set([AT.starts, AT.expected_goals, AT.expected_assists, AT.expected_goals_conceded]);

/**
 * A season's clubs, footballers, fixtures and deadlines.
 * @param odd Collects the rows that cannot be read. Without it, such a row is an error.
 */
export function parseFrame(files: SeasonFiles, odd?: OddRow[]): SeasonFrame {
  const fixtures = tableOf(files.fixtures, FIXTURE_COLUMNS);
  const players = tableOf(files.players, ['id', 'code', 'element_type', 'web_name', 'team', 'team_code']);
  // A row with an odd kick-off is collected once, below.
  const kickoffs = eachRow(fixtures, odd && [], (row) => optionalTime(row, 'kickoff_time') ?? []).flat();
  if (kickoffs.length === 0) throw new InputError(fixtures.source, 'it lists no dated fixture', 'Fetch it again.');
  if (players.rows.length === 0) throw new InputError(players.source, 'it lists no player', 'Fetch it again.');
  const season = seasonOf(kickoffs.reduce((first, kickoff) => Math.min(first, kickoff)));
  const clubs = files.teams ? parseClubs(files.teams) : clubsOfPlayers(players, season, files.clubNames);
  const pairings = uniqueById(eachRow(fixtures, odd, (row) => toPairing(row, season, clubs)));
  const people = uniqueById(eachRow(players, odd, toPerson).flat());
  return { season, clubs, pairings, people, gameweeks: estimateGameweeks(pairings) };
}

/** The numbers of the gameweek files that should have a match that is not yet held. Odd rows are passed over. */
export function missingRounds(fixtures: TextFile, held: ReadonlySet<number>): number[] {
  const rounds = eachRow(tableOf(fixtures, FIXTURE_COLUMNS), [], (row) =>
    row.boolean('finished') && !held.has(row.number('id')) ? row.number('event') : [],
  );
  return [...new Set(rounds.flat())].sort((first, second) => first - second);
}

/** These matches as they stood when the files were made: without those in play, and provisional if only just over. */
export function matchesOver(matches: readonly MatchRecord[], fixtures: TextFile): MatchRecord[] {
  const { rows } = tableOf(fixtures, FIXTURE_COLUMNS);
  const unfinished = indexBy(
    rows.filter((row) => row.boolean('started') && !row.boolean('finished')),
    (row) => row.number('id'),
  );
  return matches.flatMap((match) => {
    const row = unfinished.get(match.result.fixtureId);
    if (!row) return [match];
    if (!row.boolean('finished_provisional') || !reachFullTime(match.lines)) return [];
    const lines = match.lines.some((line) => line[AT.bonus]) ? match.lines : withBonusFromBps(match.lines);
    return [{ result: { ...match.result, provisional: true }, lines: withoutBlankIct(lines) }];
  });
}

/**
 * The matches of a gameweek file. A row without a score is of a match that was not played then.
 * @param odd Collects the rows that cannot be read. Without it, such a row is an error.
 */
export function parseMatches(file: TextFile, frame: SeasonFrame, odd?: OddRow[]): MatchRecord[] {
  const table = tableOf(file, [...MATCH_COLUMNS, ...LINE_COLUMNS]);
  const footballers = new Set(frame.people.map(({ id }) => id));
  const keyed = (row: Row) =>
    numberOrNull(row, 'team_h_score') === null
      ? []
      : { row, fixture: row.number('fixture'), id: row.number('element') };
  return rowByRow(table, odd, (attempt) => {
    const scored = table.rows.flatMap((row) => attempt(row, keyed)).flat();
    return [...groupBy(scored, ({ fixture }) => fixture).values()].flatMap((match) => {
      let result: Result | undefined;
      for (const { row } of match.toReversed()) result ??= attempt(row, () => toResult(row, frame))[0];
      const lines = uniqueById(match)
        .filter(({ id }) => footballers.has(id))
        .flatMap(({ row }) => attempt(row, parseLine));
      if (!result || !lines.some((line) => line[AT.minutes])) return [];
      return [{ result, lines: lines.some((line) => line[AT.starts]) ? lines : lines.map(withoutLateColumns) }];
    });
  });
}

function toResult(row: Row, { season, pairings, clubs }: SeasonFrame): Result {
  const fixtureId = row.number('fixture');
  const pairing = pairings.find(({ id }) => id === fixtureId);
  if (!pairing) throw row.error(`fixture ${fixtureId} is not in fixtures.csv`, 'Use files of one season.');
  return {
    season,
    fixtureId,
    gameweek: gameweekOf(row.number('round'), season),
    kickoff: time(row, 'kickoff_time'),
    ...clubCodes(pairing, clubs),
    homeGoals: row.number('team_h_score'),
    awayGoals: row.number('team_a_score'),
  };
}

function eachRow<T>(table: Table, odd: OddRow[] | undefined, read: (row: Row) => T): T[] {
  return rowByRow(table, odd, (attempt) => table.rows.flatMap((row) => attempt(row, read)));
}

export function clubCodes(
  pairing: Pick<Pairing, 'homeClubId' | 'awayClubId'>,
  clubs: readonly Club[],
): { homeClubCode: number; awayClubCode: number } {
  const codeOf = (clubId: number): number => clubs.find(({ id }) => id === clubId)?.code ?? 0;
  return { homeClubCode: codeOf(pairing.homeClubId), awayClubCode: codeOf(pairing.awayClubId) };
}

function tableOf({ text, source }: TextFile, columns: readonly string[]): Table {
  return parseTable(text, source, columns);
}

function parseLine(row: Row): Line {
  return toLine((column) => {
    if (column === 'was_home') return Number(row.boolean(column));
    const required = AT[column] < LINE_COLUMNS.length;
    if (DECIMAL_COLUMNS.has(column)) return required ? row.number(column) : row.optionalNumber(column);
    return required ? row.wholeNumber(column) : row.optionalWholeNumber(column);
  });
}

function withoutLateColumns(line: Line): Line {
  return line.map((value, index) => (LATE_COLUMNS.has(index) ? null : value));
}

/** After the pause of 2020 the game numbered its last nine rounds 39 to 47. */
function gameweekOf(round: number, season: Season): number {
  return season === '2019-20' && round > 38 ? round - 9 : round;
}

function toPairing(row: Row, season: Season, clubs: readonly Club[]): Pairing {
  const [homeClubId, awayClubId] = ['team_h', 'team_a'].map((column) => {
    if (clubs.some(({ id }) => id === row.number(column))) return row.number(column);
    throw row.error(`club ${row.number(column)} is not one of the season's`, 'Use files of one season.');
  });
  const round = numberOrNull(row, 'event');
  const gameweek = round === null ? null : gameweekOf(round, season);
  const kickoff = optionalTime(row, 'kickoff_time');
  return { id: row.number('id'), code: row.wholeNumber('code'), gameweek, kickoff, homeClubId, awayClubId };
}

function toPerson(row: Row): Person[] {
  const position = POSITIONS[row.number('element_type') - 1];
  const name = row.text('web_name');
  const fullName = `${row.text('first_name')} ${row.text('second_name')}`.trim() || name;
  if (!position) return [];
  const prices = { now_cost: row.optionalText('now_cost'), cost_change_start: row.optionalText('cost_change_start') };
  return [{ id: row.number('id'), code: row.wholeNumber('code'), name, fullName, position, ...startPriceOf(prices) }];
}

function parseClubs(teams: TextFile): Club[] {
  return tableOf(teams, ['id', 'code', 'name', 'short_name']).rows.map((row) => ({
    id: row.number('id'),
    code: row.number('code'),
    name: row.text('name'),
    shortName: row.text('short_name'),
  }));
}

function clubsOfPlayers(players: Table, season: Season, clubNames: TextFile | undefined): Club[] {
  const named = clubNames ? tableOf(clubNames, ['season', 'team', 'team_name']).rows : [];
  const codes = new Map(players.rows.map((row) => [row.number('team'), row.number('team_code')]));
  const clubs = [...codes].map(([id, code]) => {
    const name = named.find((row) => row.text('season') === season && row.number('team') === id)?.text('team_name');
    // Two words give the initial of the second, which tells the Manchester clubs apart.
    const shortName = name?.replace(/^(\w\w)\w* (\w).*/, '$1$2').slice(0, 3);
    return { id, code, name: name ?? `Club ${id}`, shortName: shortName?.toUpperCase() ?? `C${id}` };
  });
  return uniqueById(clubs);
}

export function estimateGameweeks(pairings: readonly Pairing[]): SeasonFrame['gameweeks'] {
  const gameweeks = [...groupBy(pairings, ({ gameweek }) => gameweek)].flatMap(([id, fixtures]) => {
    const first = Math.min(...fixtures.map(({ kickoff }) => kickoff ?? Infinity));
    return id === null || first === Infinity
      ? []
      : [{ id, deadline: first - DEADLINE_BEFORE_KICKOFF, estimated: true }];
  });
  return uniqueById(gameweeks);
}
