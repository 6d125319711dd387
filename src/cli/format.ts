import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { printable, printableLine } from '../io/printable.ts';
import { cleanAroundColours, colour } from './colour.ts';

export { localTime } from '../time.ts';
export { colour };

export interface Column<T> {
  readonly title: string;
  readonly cell: (row: T) => string | number;
  readonly align?: 'left' | 'right';
}

/** A borderless table. A column of figures is right-aligned unless it says otherwise. */
export function table<T>(rows: readonly T[], columns: readonly Column<T>[]): string {
  const padded = columns.map(({ title, cell, align }) => {
    const cells = rows.map((row) => cleanAroundColours(String(cell(row)), printableLine));
    const width = cells.reduce((widest, text) => Math.max(widest, stringWidth(text)), stringWidth(title));
    const right = align ? align === 'right' : cells.every((text) => /^([-+±£$]*\d[\d.,]*[%mM]?|-)?$/.test(text));
    return [colour.dim(title), ...cells].map((text) => {
      const gap = ' '.repeat(width - stringWidth(text));
      return right ? gap + text : text + gap;
    });
  });
  return padded[0].map((_, line) => `  ${padded.map((cells) => cells[line]).join('  ')}`.trimEnd()).join('\n');
}

/** A table with a last column of prose, which wraps within the screen. */
export function tableWithProse<T>(rows: readonly T[], columns: readonly Column<T>[], prose: Column<T>): string {
  const [header, ...lines] = table(rows, columns).split('\n');
  const indent = Math.max(...[header, ...lines].map((line) => stringWidth(line))) + 2;
  const joined = (line: string, text: string): string => {
    const cell = wrapped(text, screenWidth() - indent).replaceAll('\n', `\n${' '.repeat(indent)}`);
    return `${line}${' '.repeat(indent - stringWidth(line))}${cell}`.trimEnd();
  };
  const body = lines.map((line, index) => joined(line, String(prose.cell(rows[index]))));
  return [joined(header, colour.dim(prose.title)), ...body].join('\n');
}

/** A heading with its lines beneath. */
export function section(heading: string, ...lines: readonly (string | undefined | false)[]): string {
  return [colour.bold(heading), ...lines.filter(Boolean)].join('\n');
}

/** A heading over a table. */
export function titledTable<T>(heading: string, rows: readonly T[], columns: readonly Column<T>[]): string {
  return section(heading, table(rows, columns));
}

/** Those that apply, as one run of text. */
export function sentences(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** Prose under a heading: indented, and wrapped to a width that reads well. */
export function paragraph(text: string): string {
  return wrapped(text, screenWidth() - 2).replace(/^/gm, '  ');
}

export function wrapped(text: string, width: number = screenWidth()): string {
  return wrapAnsi(cleanAroundColours(text, printable), width, { hard: true });
}

const COLUMNS = { least: 80, most: 100 };

/** The columns to fill: the terminal's own, or `COLUMNS` of the environment, kept between 80 and 100. */
function screenWidth(): number {
  const columns = process.stdout.columns || Number(process.env.COLUMNS) || COLUMNS.most;
  return Math.max(COLUMNS.least, Math.min(columns, COLUMNS.most));
}
