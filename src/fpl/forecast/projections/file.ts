import { InputError } from '../../../errors.ts';
import { inFigures } from '../../../io/limits.ts';
import { parseTable, type Row } from '../../../io/table.ts';
import { readText } from '../../../io/text.ts';
import { POSITIONS, type Position } from '../../rules/types.ts';

/** A user's own projections, as the file has them. Nothing is matched to a player yet. */
export interface ProjectionFile {
  /** The file's name, for messages. */
  readonly source: string;
  /** In order. */
  readonly gameweeks: readonly number[];
  readonly rows: readonly ProjectionRow[];
  /** How many rows were assistant managers or unregistered players. They are not in `rows`, and nor is padding. */
  readonly otherRows?: number;
}

export interface ProjectionRow {
  readonly line: number;
  readonly id?: number;
  readonly name: string;
  readonly club: string;
  readonly position?: Position;
  /** By gameweek. An empty cell has no entry. */
  readonly weeks: Readonly<Record<number, { readonly points: number; readonly minutes?: number }>>;
}

/** `15_Pts` in the solvers' layout; a bare `15` in Mikkel Tokvam's. */
const POINTS_COLUMN = /^(?:gw)?(\d\d?)(?:pts|[.,]0+)?$/;

/** Beyond these a figure is no gameweek's expectation, even in a triple, but a slipped column or decimal mark. */
const POINTS_RANGE = [-10, 50] as const;
const MINUTES_RANGE = [0, 300] as const;

/** A season has under 1,000 players. */
const MOST_ROWS = 10_000;
const LONGEST_NAME = 100;

/** FPL Review lists players whom the game has not registered with ids from here, at a price that nobody can pay. */
const UNREGISTERED = { firstId: 10_000, price: 99.9 };
const MANAGER_POSITION = /^(am|mng|mgr|(assistant )?manager)$/i;
/** What a sheet's formula leaves where it finds no name. */
const NO_NAME = /^(|0([.,]0+)?|-|#[a-z/]+[!?]?)$/i;

/** Reads projections in the layout of FPL Review and Solio, or in Mikkel Tokvam's. */
export async function readProjections(path: string): Promise<ProjectionFile> {
  return parseProjections(await readText(path), path);
}

/** The same from text. `source` names it in messages. */
export function parseProjections(text: string, source = 'projections'): ProjectionFile {
  const table = parseTable(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'), source, [['name', 'player'], 'team']);
  const named = (squeezed: string): string => table.columns.find((column) => squeeze(column) === squeezed) ?? squeezed;
  const columns = new Map<number, WeekColumns>();
  for (const column of table.columns) {
    const gameweek = Number(POINTS_COLUMN.exec(squeeze(column))?.[1] ?? 0);
    if (columns.has(gameweek)) {
      throw new InputError(source, `two columns hold the points of gameweek ${gameweek}`, 'Remove one.');
    }
    if (gameweek > 0) columns.set(gameweek, { points: column, minutes: named(`${gameweek}xmins`) });
  }
  if (columns.size === 0) {
    throw new InputError(source, "no column holds a gameweek's points", 'Name them like "15_Pts" or "15".');
  }
  const filled = table.rows.filter((row) => !isPadding(row));
  if (filled.length > MOST_ROWS) {
    throw new InputError(source, `it has over ${inFigures(MOST_ROWS)} players`, 'Check that it is the right file.');
  }
  const rows = filled.filter(isFootballer).map((row) => readRow(row, columns));
  if (rows.length === 0) throw new InputError(source, 'it has a header but no players', 'Save it again.');
  const gameweeks = [...columns.keys()].sort((one, other) => one - other);
  return { source, gameweeks, rows, otherRows: filled.length - rows.length };
}

function isPadding(row: Row): boolean {
  return NO_NAME.test(nameOf(row)) && NO_NAME.test(row.optionalText('id') ?? '');
}

function isFootballer(row: Row): boolean {
  // An assistant manager has his club's code for an id.
  if (MANAGER_POSITION.test(positionOf(row)) || /^[A-Z]{3}$/.test(row.optionalText('id') ?? '')) return false;
  // Prices are not otherwise read, so an odd one is no fault.
  const price = (row.text('bv') || row.text('price') || row.text('sv')).replace('£', '').replace(',', '.');
  return (
    Number.parseFloat(price) !== UNREGISTERED.price ||
    (row.optionalWholeNumber('id') ?? UNREGISTERED.firstId) < UNREGISTERED.firstId
  );
}

function nameOf(row: Row): string {
  return (row.text('name') || row.text('player')).slice(0, LONGEST_NAME);
}

function positionOf(row: Row): string {
  return row.text('pos') || row.text('position');
}

interface WeekColumns {
  readonly points: string;
  readonly minutes: string;
}

function squeeze(column: string): string {
  return column.replace(/_/g, '');
}

function readRow(row: Row, columns: ReadonlyMap<number, WeekColumns>): ProjectionRow {
  const weeks = [...columns].flatMap(([gameweek, column]) => {
    const points = within(row, column.points, POINTS_RANGE);
    const minutes = within(row, column.minutes, MINUTES_RANGE);
    return points === undefined ? [] : [[gameweek, { points, minutes }] as const];
  });
  const initial = positionOf(row).charAt(0).toUpperCase();
  return {
    line: row.line,
    id: row.optionalWholeNumber('id'),
    name: nameOf(row),
    club: row.text('team').slice(0, LONGEST_NAME),
    position: POSITIONS.find((position) => position[0] === initial),
    weeks: Object.fromEntries(weeks),
  };
}

function within(row: Row, column: string, [least, most]: readonly [number, number]): number | undefined {
  const value = row.optionalNumber(column);
  if (value === undefined || (value >= least && value <= most)) return value;
  throw row.error(`"${column}" is ${value}, outside ${least} to ${most}`, 'Check its decimal mark and its column.');
}
