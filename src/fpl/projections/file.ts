import { InputError } from '../../errors.ts';
import { parseTable, type Row } from '../../io/table.ts';
import { readText } from '../../io/text.ts';
import { POSITIONS, type Position } from '../rules/types.ts';

/** A user's own projections, as the file has them. Nothing is matched to a player yet. */
export interface ProjectionFile {
  /** The file's name, for messages. */
  readonly source: string;
  /** In order. */
  readonly gameweeks: readonly number[];
  readonly rows: readonly ProjectionRow[];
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
      throw new InputError(`${source}: two columns hold the points of gameweek ${gameweek}. Remove one.`);
    }
    if (gameweek > 0) columns.set(gameweek, { points: column, minutes: named(`${gameweek}xmins`) });
  }
  if (columns.size === 0) {
    throw new InputError(`${source}: no column holds a gameweek's points. Name them like "15_Pts" or "15".`);
  }
  const rows = table.rows.map((row) => readRow(row, columns)).filter(({ name, id }) => name !== '' || id !== undefined);
  if (rows.length === 0) throw new InputError(`${source}: it has a header but no players. Save it again.`);
  return { source, gameweeks: [...columns.keys()].sort((one, other) => one - other), rows };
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
  const initial = (row.text('pos') || row.text('position')).charAt(0).toUpperCase();
  return {
    line: row.line,
    id: row.optionalWholeNumber('id'),
    name: row.text('name') || row.text('player'),
    club: row.text('team'),
    position: POSITIONS.find((position) => position[0] === initial),
    weeks: Object.fromEntries(weeks),
  };
}

function within(row: Row, column: string, [least, most]: readonly [number, number]): number | undefined {
  const value = row.optionalNumber(column);
  if (value === undefined || (value >= least && value <= most)) return value;
  throw row.error(`"${column}" is ${value}, outside ${least} to ${most}. Check its decimal mark and its column.`);
}
