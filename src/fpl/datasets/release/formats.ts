import { type BasicType, parquetWriteBuffer } from 'hyparquet-writer';
import { range } from '../../../collections.ts';
import { toCsv } from '../../../io/csv.ts';
import type { Instant } from '../../../time.ts';
import type { Cell, ColumnType, DataSet } from '../definition.ts';
import type { PublishedDataSet } from './manifest.ts';

/** Each type in Parquet, and its pattern in the dictionary. */
const FORMATS: Readonly<Record<ColumnType, { parquet: BasicType; pattern: string }>> = {
  int: { parquet: 'INT32', pattern: '0' },
  float: { parquet: 'DOUBLE', pattern: '0.###' },
  str: { parquet: 'STRING', pattern: 'text' },
  bool: { parquet: 'BOOLEAN', pattern: 'True or False' },
  datetime64: { parquet: 'TIMESTAMP', pattern: 'YYYY-MM-DD hh:mm:ss (UTC)' },
};

/** A column has few distinct values, so writing each once is several times quicker than `toCsv` on every row. */
export function dataCsv({ columns, rowCount }: DataSet): Buffer {
  const written = columns.map(({ type, cells }) => {
    const texts = new Map([...new Set(cells)].map((cell) => [cell, csvCell(type, cell)]));
    return cells.map((cell) => texts.get(cell));
  });
  const header = columns.map(({ name }) => csvCell('str', name));
  const rows = range(0, rowCount - 1).map((row) => written.map((texts) => texts[row]).join(','));
  return Buffer.from(`${[header.join(','), ...rows].join('\n')}\n`);
}

export function dataParquet({ columns }: DataSet): Buffer {
  const columnData = columns.map(({ name, type, cells }) => ({
    name,
    type: FORMATS[type].parquet,
    nullable: true,
    data: cells.map((cell) => (type === 'datetime64' && cell !== null ? new Date(Number(cell)) : cell)),
  }));
  return Buffer.from(parquetWriteBuffer({ columnData }));
}

export function dictionaryCsv({ columns }: DataSet): Buffer {
  const entries = columns.map(({ field, name, description, type }) => {
    return { Field: field, Name: name, Description: description, Type: type, Format: FORMATS[type].pattern };
  });
  return Buffer.from(toCsv(entries));
}

/** `data_sets.csv` */
export function catalogueCsv(dataSets: readonly PublishedDataSet[]): Buffer {
  const entries = dataSets.map(({ name, description, rows, columns, updatedAt }) => ({
    Name: name,
    Description: description,
    'Data Points': rows * columns,
    'Row Count': rows,
    'Column Count': columns,
    'Last Updated': plainTime(Date.parse(updatedAt)),
  }));
  return Buffer.from(toCsv(entries));
}

/** `2026-01-31 15:00:00`, in UTC. */
export function plainTime(instant: Instant): string {
  return new Date(instant).toISOString().slice(0, 19).replace('T', ' ');
}

function csvCell(type: ColumnType, cell: Cell): string {
  if (cell === null) return '';
  if (type === 'bool') return cell ? 'True' : 'False';
  if (type === 'datetime64') return plainTime(Number(cell));
  // A table of one heading and no rows is that text, quoted and kept from being a formula, and a line end.
  return type === 'str' ? toCsv([], [String(cell)]).slice(0, -1) : String(cell);
}
