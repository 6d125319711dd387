import {
  type ColumnDef,
  createSortedRowModel,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { type CSSProperties, type ReactNode, useMemo, useState } from 'react';

export interface Column<Row> {
  readonly title: string;
  /** Makes the column sortable, and is what it shows unless there is a `cell`. */
  readonly value?: (row: Row) => number | string;
  readonly cell?: (row: Row) => ReactNode;
  /** Small print under the cell. */
  readonly note?: (row: Row) => ReactNode;
  /** Figures go to the right unless told otherwise. */
  readonly align?: 'left' | 'centre';
  /** How strongly to tint the cell, 0 to 1. The cell's text must say the same. */
  readonly heat?: (row: Row) => number;
}

/** A column of numbers, sorted by their value and shown in a format. */
export function figure<Row>(
  title: string,
  value: (row: Row) => number,
  format: (value: number) => ReactNode,
): Column<Row> {
  return { title, value, cell: (row) => format(value(row)) };
}

interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The first names the row, and stays in sight when the table scrolls sideways. */
  readonly columns: readonly Column<Row>[];
  readonly marked?: (row: Row) => boolean;
  /** Shows this many rows and the marked ones, and as many again on request. */
  readonly pageSize?: number;
}

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });
const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

export function Table<Row extends object>(props: TableProps<Row>): ReactNode {
  const { label, rows, columns, marked, pageSize = Infinity } = props;
  const [pages, setPages] = useState(1);
  const definitions = useMemo(() => columns.map(definitionOf), [columns]);
  const data = useMemo(() => [...rows], [rows]);
  const table = useTable({ features, columns: definitions, data, enableSortingRemoval: false });
  const shown = table
    .getRowModel()
    .rows.filter(({ original }, index) => index < pages * pageSize || marked?.(original));
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must take the keyboard's focus. */}
      <section className="scroller" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {table.getAllColumns().map((column, index) => {
                const { title, value, align } = columns[index];
                const order = column.getIsSorted();
                return (
                  <th key={column.id} scope="col" className={align} aria-sort={order ? ARIA_SORT[order] : undefined}>
                    {value ? (
                      <button type="button" onClick={() => column.toggleSorting()}>
                        {title}
                      </button>
                    ) : (
                      title
                    )}
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ id, original: row }) => (
              <tr key={id} className={marked?.(row) ? 'marked' : undefined}>
                {columns.map((column, index) => (
                  <Cell key={column.title} column={column} row={row} first={index === 0} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {shown.length < rows.length && (
        <button type="button" className="more" onClick={() => setPages(pages + 1)}>
          Show more ({shown.length} of {rows.length})
        </button>
      )}
    </>
  );
}

function Cell<Row>({ column, row, first }: { column: Column<Row>; row: Row; first: boolean }): ReactNode {
  const { cell, value, note, heat, align } = column;
  const small = note?.(row);
  const content = (
    <>
      {(cell ?? value)?.(row)}
      {small && <small>{small}</small>}
    </>
  );
  if (first)
    return (
      <th scope="row">
        <div>{content}</div>
      </th>
    );
  const style = heat && ({ '--heat': Math.min(1, Math.max(0, heat(row))) } as CSSProperties);
  return (
    <td className={align} style={style}>
      {content}
    </td>
  );
}

function definitionOf<Row extends object>({ title, value = () => 0 }: Column<Row>): ColumnDef<typeof features, Row> {
  return {
    id: title,
    accessorFn: value,
    sortFn: (first, second) => {
      const [one, other] = [value(first.original), value(second.original)];
      return typeof one === 'number' ? one - Number(other) : one.localeCompare(String(other));
    },
  };
}
