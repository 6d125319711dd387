import { parse } from 'csv-parse/sync';
import { InputError, messageOf } from '../errors.ts';
import { inFigures, LIMITS } from './limits.ts';
import { readText } from './text.ts';

/** The columns that a table must have. A list in place of a name means any one of those. */
export type RequiredColumns = readonly (string | readonly string[])[];

export interface Table {
  readonly source: string;
  /** Header names, trimmed, in lower case and with `_` between words. */
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  has(column: string): boolean;
}

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down a header may stand, below titles and notes. */
const HEADER_SEARCH_LINES = 20;
/** A longer line is no header. The widest real one has about 2,000 characters. */
const LONGEST_HEADER = 50_000;
const EMPTY_CELLS = new Set(['', 'none', 'null', 'nan', 'n/a', '\\n']);

/** Reads a CSV file as people and spreadsheets save it. The header is the first line with the required columns. */
export async function readTable(path: string, required: RequiredColumns): Promise<Table> {
  return parseTable(await readText(path), path, required);
}

export function parseTable(text: string, source: string, required: RequiredColumns): Table {
  const { lastLine: headerLine, delimiter, columns } = findHeader(text, source, required);
  checkSize(text, source, delimiter);
  const layout: Layout = { source, delimiter, positions: new Map(columns.map((name, index) => [name, index])) };
  const repeated = columns.find((name, index) => name !== '' && layout.positions.get(name) !== index);
  if (repeated) throw new InputError(source, `two columns are named "${repeated}"`, 'Rename or remove one.');

  const rows: Row[] = [];
  let line = headerLine;
  for (const cells of splitRecords(text, source, delimiter, headerLine)) {
    line++;
    if (cells.every((cell) => cell.trim() === '')) continue;
    if (cells.length > columns.length && cells.slice(columns.length).some((cell) => cell.trim() !== '')) {
      throw new InputError(
        source,
        `line ${line} has ${cells.length} values but the header has ${columns.length}, so they may be shifted`,
        'Mend that line or the header.',
      );
    }
    rows.push(new Row(layout, line, cells));
    for (const cell of cells) line += occurrences(cell, '\n');
  }
  return { source, columns, rows, has: (column) => layout.positions.has(column) };
}

/** A cell takes far more memory than its text, so they are counted before any is made. */
function checkSize(text: string, source: string, delimiter: string): void {
  const refuse = (limit: number, unit: string): never => {
    throw new InputError(source, `it has over ${inFigures(limit)} ${unit}`, 'Check that it is the right file.');
  };
  const lines = occurrences(text, '\n');
  if (lines > LIMITS.tableLines) refuse(LIMITS.tableLines, 'lines');
  if (lines + occurrences(text, delimiter) > LIMITS.tableCells) refuse(LIMITS.tableCells, 'cells');
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

interface Layout {
  readonly source: string;
  readonly delimiter: string;
  readonly positions: ReadonlyMap<string, number>;
}

/** One line of a table. Columns are asked for in lower case; one that the table lacks reads as empty. */
export class Row {
  readonly line: number;
  readonly #layout: Layout;
  readonly #cells: readonly string[];

  constructor(layout: Layout, line: number, cells: readonly string[]) {
    this.#layout = layout;
    this.line = line;
    this.#cells = cells;
  }

  text(column: string): string {
    const position = this.#layout.positions.get(column);
    if (position === undefined) return '';
    if (position >= this.#cells.length) throw this.error(`the line ends before "${column}"`, 'Check that it is whole.');
    return this.#cells[position].trim();
  }

  /** Undefined for an empty cell, or a word that stands for one (`None`, `\N`). */
  optionalText(column: string): string | undefined {
    const text = this.text(column);
    return text.length <= 4 && EMPTY_CELLS.has(text.toLowerCase()) ? undefined : text;
  }

  number(column: string): number {
    const value = this.optionalNumber(column);
    if (value === undefined) throw this.error(`"${column}" is empty`, 'Give a number.');
    return value;
  }

  /** Also reads a decimal comma, and the accountant's `-` for 0 and `(2)` for -2. */
  optionalNumber(column: string): number | undefined {
    const text = this.optionalText(column);
    if (text === undefined) return undefined;
    if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text)) return Number(text);
    if (text === '-') return 0;
    const signed = text.replace(/^\((.*)\)$/, '-$1').replace('−', '-');
    if (this.#layout.delimiter === ',' && /^-?[1-9]\d{0,2},\d{3}$/.test(signed)) {
      throw this.error(
        `"${column}" is ${text}, whose comma may mark thousands or decimals`,
        'Write it without a comma.',
      );
    }
    if (/^[+-]?\d+([.,]\d+)?$/.test(signed)) return Number(signed.replace(',', '.'));
    throw this.error(`"${column}" is ${quote(text)}, not a number`, 'Correct it.');
  }

  /** For a column that has no fractions, where a mark before three digits can only part thousands. */
  optionalWholeNumber(column: string): number | undefined {
    const text = this.text(column);
    if (/^[+-]?[1-9]\d{0,2}[.,]000$/.test(text)) {
      throw this.error(
        `"${column}" is ${text}, whose mark may part thousands or decimals`,
        'Write it without the mark.',
      );
    }
    if (/^[+-]?[1-9]\d{0,2}([.,'\s])\d{3}(\1\d{3})*$/.test(text)) return Number(text.replace(/[^\d-]/g, ''));
    const value = this.optionalNumber(column);
    if (value === undefined || Number.isInteger(value)) return value;
    throw this.error(`"${column}" is ${text}, not a whole number`, 'Check its unit and its column.');
  }

  wholeNumber(column: string): number {
    return this.optionalWholeNumber(column) ?? this.number(column);
  }

  /** A word from a fixed list, in any letter case. */
  choice<Word extends string>(column: string, words: readonly Word[]): Word {
    const text = this.text(column);
    const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
    if (word !== undefined) return word;
    throw this.error(`"${column}" is ${quote(text)}`, `Write one of ${words.join(', ')}.`);
  }

  boolean(column: string): boolean {
    const text =
      this.optionalText(column)
        ?.toLowerCase()
        .replace(/[.,]0$/, '') ?? 'false';
    if (['true', '1', 'yes'].includes(text)) return true;
    if (['false', '0', 'no'].includes(text)) return false;
    throw this.error(`"${column}" is ${quote(text)}`, 'Write True or False.');
  }

  /** An error that names the file and this line. */
  error(problem: string, fix: string): InputError {
    return new InputError(`${this.#layout.source}: line ${this.line}`, problem, fix);
  }
}

/** A cell as an error shows it: short, and on one line. */
export function quote(text: string): string {
  return JSON.stringify(text.slice(0, 40));
}

interface Header {
  readonly lastLine: number;
  readonly delimiter: string;
  readonly columns: readonly string[];
}

function findHeader(text: string, source: string, required: RequiredColumns): Header {
  if (text.trim() === '') throw new InputError(source, 'the file is empty', 'Save it again, as CSV.');
  const wanted = required.map((names) => [names].flat());
  let missing = wanted;
  const lines = text.split('\n', HEADER_SEARCH_LINES).map((line) => (line.length > LONGEST_HEADER ? '' : line));
  for (const first of lines.keys()) {
    // A spreadsheet's header cell may be wrapped by hand, which puts a line break between its quotes.
    let [line, lastLine] = [lines[first], first + 1];
    while (lastLine < lines.length && endsInOpenCell(line)) line += ` ${lines[lastLine++]}`;
    for (const delimiter of DELIMITERS) {
      const columns = line.split(delimiter).map((cell) => columnName(cell.replaceAll('"', '')));
      const absent = wanted.filter((names) => !names.some((name) => columns.includes(name)));
      if (absent.length === 0) return { lastLine, delimiter, columns: headerCells(line, source, delimiter) };
      if (absent.length < missing.length) missing = absent;
    }
  }
  const names = missing.map((alternatives) => alternatives.map((name) => `"${name}"`).join(' or ')).join(', ');
  throw new InputError(source, `no header has the column ${names}`, 'Add it, or check that this is the right file.');
}

function endsInOpenCell(line: string): boolean {
  const parts = line.split('"');
  return parts.length % 2 === 0 && ['', ...DELIMITERS].includes(parts[parts.length - 2].slice(-1));
}

function columnName(cell: string): string {
  return cell.normalize('NFKC').trim().toLowerCase().replace(/\s+/g, '_');
}

function headerCells(line: string, source: string, delimiter: string): string[] {
  const cells = splitRecords(line, source, delimiter, 0)[0].map(columnName);
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

function splitRecords(text: string, source: string, delimiter: string, skippedLines: number): string[][] {
  // Skipped lines are blanked rather than cut, so that the parser's line numbers stay true.
  const lines = text.split('\n');
  const body = [...lines.slice(0, skippedLines).fill(''), ...lines.slice(skippedLines)].join('\n');
  try {
    const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true };
    return parse(body, { ...options, ltrim: delimiter !== '\t', from_line: skippedLines + 1 });
  } catch (cause) {
    throw new InputError(source, messageOf(cause).split('\n')[0], 'Check the quotes on that line.', { cause });
  }
}
