import { indexBy, lookUp } from '../../collections.ts';
import { PitchwallError } from '../../errors.ts';
import { round } from '../../math/statistics.ts';
import type { Cell, ColumnType, DataSet } from './definition.ts';
import { DECIMALS } from './week-forecast.ts';

/** Parquet's `INT32`. */
const LARGEST_INT = 2 ** 31 - 1;
const FITS: Readonly<Record<ColumnType, (cell: Cell) => boolean>> = {
  int: (cell) => Number.isInteger(cell) && Math.abs(Number(cell)) <= LARGEST_INT,
  float: Number.isFinite,
  datetime64: Number.isFinite,
  str: (cell) => typeof cell === 'string',
  bool: (cell) => typeof cell === 'boolean',
};

/** Sums by key. */
type Totals = Map<string, number>;

/**
 * Checks the finished data sets, knowing nothing of how they were made.
 * @throws {PitchwallError} with the first fault.
 */
export function checkDataSets(dataSets: readonly DataSet[]): void {
  for (const fault of faultsOf(dataSets)) {
    const fix = 'If the game mends its data, the next run will pass; a full sync fetches it afresh.';
    throw new PitchwallError(`Nothing was published, because a check failed: ${fault}. ${fix}`);
  }
}

function* faultsOf(dataSets: readonly DataSet[]): Generator<string> {
  for (const dataSet of dataSets) {
    yield* keyFaults(dataSet);
    yield* cellFaults(dataSet);
  }
  const byName = indexBy(dataSets, ({ name }) => name);
  yield* totalFaults((name) => lookUp(byName, name));
}

function* keyFaults(dataSet: DataSet): Generator<string> {
  const { name, key } = dataSet;
  for (const column of key) if (cellsOf(dataSet, column).includes(null)) yield `${name} has a row without ${column}`;
  const seen = new Set<string>();
  for (const label of labelsOf(dataSet, key)) {
    if (seen.has(label)) yield `${name} has two rows for ${key.join(', ')} ${label}`;
    seen.add(label);
  }
}

function* cellFaults(dataSet: DataSet): Generator<string> {
  for (const { name, type, cells, range } of dataSet.columns) {
    const inRange = (cell: Cell): boolean => !range || (Number(cell) >= range[0] && Number(cell) <= range[1]);
    const row = cells.findIndex((cell) => cell !== null && !(FITS[type](cell) && inRange(cell)));
    if (row < 0) continue;
    const wanted = range ? `${type} from ${range[0]} to ${range[1]}` : type;
    const where = `${dataSet.key.join(', ')} ${labelsOf(dataSet, dataSet.key)[row]}`;
    yield `${dataSet.name} has ${name} ${cells[row]} for ${where}, where it needs ${wanted}`;
  }
}

function* totalFaults(named: (name: string) => DataSet): Generator<string> {
  const [players, history, weeks] = ['players_ext', 'players_history_ext', 'players_gw_team_eps_ext'].map(named);
  const [fixtures, outlook] = ['fixtures_ext', 'player_gw_next_eps_ext'].map(named);
  const season = ['Player Code', 'Season'];
  for (const figure of ['Total Points', 'Minutes Played']) {
    for (const parts of [history, weeks]) {
      const sums = totals(parts, season, [`Fixture ${figure}`]);
      yield* differences(`${figure} in players_ext and ${parts.name}`, totals(players, season, [figure]), sums);
    }
  }

  const [thisSeason] = cellsOf(outlook, 'Season');
  const current = Number(cellsOf(outlook, 'Current Game Week')[0]);
  const [seasons, gameweeks] = [cellsOf(weeks, 'Season'), cellsOf(weeks, 'Game Week')];
  const isComing = (row: number): boolean => seasons[row] === thisSeason && Number(gameweeks[row]) > current;
  yield* differences(
    `the expected points to come in ${outlook.name} and ${weeks.name}`,
    totals(outlook, season, ['Expected Points GWs To End']),
    totals(weeks, season, ['Expected Points'], isComing),
  );

  // Fewer is no fault: the game can drop a scorer from its list, or be late with a gameweek's figures.
  const scores = totals(fixtures, ['Fixture Code'], ['Home Team Score', 'Away Team Score']);
  for (const [code, goals] of totals(history, ['Fixture Code'], ['Fixture Goals Scored', 'Fixture Own Goals'])) {
    const score = scores.get(code) ?? 0;
    if (goals > score) yield `the players of fixture ${code} have ${goals} goals, but its score adds up to ${score}`;
  }
}

function* differences(what: string, first: Totals, second: Totals): Generator<string> {
  for (const label of new Set([...first.keys(), ...second.keys()])) {
    const [one, other] = [first, second].map((sums) => round(sums.get(label) ?? 0, DECIMALS));
    if (one !== other) yield `${what} differ for ${label}: ${one} and ${other}`;
  }
}

function totals(dataSet: DataSet, by: string[], columns: string[], counts = (_row: number) => true): Totals {
  const sums: Totals = new Map();
  const labels = labelsOf(dataSet, by);
  for (const column of columns) {
    cellsOf(dataSet, column).forEach((cell, row) => {
      if (counts(row)) sums.set(labels[row], (sums.get(labels[row]) ?? 0) + Number(cell));
    });
  }
  return sums;
}

function labelsOf(dataSet: DataSet, columns: readonly string[]): string[] {
  const parts = columns.map((name) => cellsOf(dataSet, name));
  return parts[0].map((_, row) => parts.map((cells) => cells[row]).join(', '));
}

function cellsOf({ columns }: DataSet, name: string): readonly Cell[] {
  const byName = indexBy(columns, (column) => column.name);
  return lookUp(byName, name).cells;
}
