import { round } from '../../math/statistics.ts';
import type { Fields } from '../data/details.ts';
import { DECIMALS } from './week-forecast.ts';

/** The names that the dictionaries give the types. A `datetime64` is held as an instant. */
export type ColumnType = 'int' | 'float' | 'str' | 'bool' | 'datetime64';
export type Cell = number | string | boolean | null;

/** What is said of a column: its heading, its entry in the dictionary and its checks all come from this. */
export interface Heading {
  readonly name: string;
  readonly type: ColumnType;
  readonly description: string;
  /** The field of the game's API behind it. */
  readonly field?: string;
  /** The least and the most that it may hold. */
  readonly range?: readonly [number, number];
  /** It holds when the data set last changed, and so is no part of what is compared to tell whether it has. */
  readonly stamp?: boolean;
}

export interface Column<Row> extends Heading {
  readonly value: (row: Row) => Cell | undefined;
}

/** A data set, filled in column by column. */
export interface DataSet {
  readonly name: string;
  readonly description: string;
  /** The columns that tell rows apart. */
  readonly key: readonly string[];
  readonly rowCount: number;
  readonly columns: readonly (Heading & { readonly cells: readonly Cell[] })[];
}

interface Definition<Row> extends Omit<DataSet, 'rowCount' | 'columns'> {
  readonly rows: readonly Row[];
  readonly columns: readonly Column<NoInfer<Row>>[];
}

export function fill<Row>({ rows, columns, ...title }: Definition<Row>): DataSet {
  const filled = columns.map(({ value, ...heading }) => ({
    ...heading,
    cells: rows.map((row) => {
      const cell = value(row) ?? null;
      // Adding zero turns -0 into 0.
      return heading.type === 'float' && typeof cell === 'number' ? round(cell, DECIMALS) + 0 : cell;
    }),
  }));
  return { ...title, rowCount: rows.length, columns: filled };
}

type Notes = Pick<Heading, 'field' | 'range'>;
type Maker<Value> = <Row>(
  name: string,
  description: string,
  value: (row: Row) => Value | null | undefined,
  notes?: Notes,
) => Column<Row>;

function maker<Value extends Cell>(type: ColumnType): Maker<Value> {
  return (name, description, value, notes) => ({ name, type, description, value, ...notes });
}

export const int: Maker<number> = maker('int');
export const float: Maker<number> = maker('float');
export const text: Maker<string> = maker('str');
export const flag: Maker<boolean> = maker('bool');
export const time: Maker<number> = maker('datetime64');

export const PERCENT: Notes['range'] = [0, 100];
export const NOT_NEGATIVE: Notes['range'] = [0, Infinity];

export function lastUpdated(subject: string): Column<unknown> {
  const description = 'The time of the data when this data set last changed.';
  return { ...time(`${subject} Last Updated`, description, () => null), stamp: true };
}

/** Columns that pass on a field as the game gives it. A value of another kind is left empty. */
export function passedOn<Row>(
  fieldsOf: (row: Row) => Fields | undefined,
  columns: readonly (readonly [name: string, field: string, type: 'int' | 'float' | 'str' | 'bool', text: string])[],
): Column<Row>[] {
  return columns.map(([name, field, type, description]) => ({
    name,
    field,
    type,
    description,
    value: (row) => {
      const given = fieldsOf(row)?.[field];
      if (given === undefined || typeof given === 'object') return null;
      if (type === 'str') return String(given);
      if (type === 'bool') return String(given).toLowerCase() === 'true';
      return given !== '' && (type === 'int' ? Number.isInteger : Number.isFinite)(Number(given))
        ? Number(given)
        : null;
    },
  }));
}

/** The columns with these names, in this order. */
export function only<Row>(columns: readonly Column<Row>[], ...names: string[]): Column<Row>[] {
  return names.map((name) => {
    const column = columns.find((each) => each.name === name);
    if (!column) throw new RangeError(`No column ${name}`);
    return column;
  });
}
