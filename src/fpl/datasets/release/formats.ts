import { type BasicType, parquetWriteBuffer } from 'hyparquet-writer';
import { range } from '../../../collections.ts';
import { toCsv } from '../../../io/csv.ts';
import type { Instant } from '../../../time.ts';
import type { Cell, ColumnType, DataSet } from '../definition.ts';
import type { PublishedDataSet } from './manifest.ts';

interface Format {
  readonly parquet: BasicType;
  /** For the dictionary. */
  readonly pattern: string;
}

const FORMATS: Readonly<Record<ColumnType, Format>> = {
  int: { parquet: 'INT32', pattern: '0' },
  float: { parquet: 'DOUBLE', pattern: '0.###' },
  str: { parquet: 'STRING', pattern: 'text' },
  bool: { parquet: 'BOOLEAN', pattern: 'True or False' },
  datetime64: { parquet: 'TIMESTAMP', pattern: 'YYYY-MM-DD hh:mm:ss (UTC)' },
};
/** Rows are turned into text this many at a time, so that the largest data set is never in memory twice. */
const BATCH_ROWS = 2000;

export function dataCsv({ columns, rowCount }: DataSet): Buffer {
  const names = columns.map(({ name }) => name);
  const header = toCsv([], names);
  const batches = [Buffer.from(header)];
  for (let first = 0; first < rowCount; first += BATCH_ROWS) {
    const records = range(first, Math.min(rowCount, first + BATCH_ROWS) - 1).map((row) =>
      Object.fromEntries(columns.map(({ name, type, cells }) => [name, csvCell(type, cells[row])])),
    );
    batches.push(Buffer.from(toCsv(records, names).slice(header.length)));
  }
  return Buffer.concat(batches);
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

function csvCell(type: ColumnType, cell: Cell): Cell {
  if (cell === null) return null;
  if (type === 'bool') return cell ? 'True' : 'False';
  return type === 'datetime64' ? plainTime(Number(cell)) : cell;
}
