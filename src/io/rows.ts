import { z } from 'zod';
import { ReplyShapeError } from './http.ts';
import { describeIssue } from './validation.ts';

export interface RowOptions {
  /** Fields that a row can do without, by name and at any depth, each with what stands in for an odd value. */
  readonly fallbacks?: Readonly<Record<string, unknown>>;
  /** Fields that tell a reader which row is meant, such as `web_name` or `Driver.driverId`. The first found is used. */
  readonly namedBy?: readonly string[];
}

/** A row that is not as the feed should send it. */
export interface OddRow {
  readonly name: string;
  readonly cause: string;
  /** False if it was left out. */
  readonly isMended: boolean;
}

export interface Rows<Row> {
  /** The good rows and the mended ones, in order. */
  readonly rows: Row[];
  readonly odd: readonly OddRow[];
  /** Undefined if no row is odd. */
  readonly warning: string | undefined;
}

const NAMED_IN_WARNING = 3;
const LONGEST_NAME = 40;

/**
 * Reads a feed row by row, so that an odd row costs only itself.
 * @param feed What messages call the reply: its URL, or words such as "FPL's list of players".
 * @throws {ReplyShapeError} if most rows would be left out, since the feed has then changed or broken.
 */
export function readRows<Row>(
  sent: readonly unknown[],
  schema: z.ZodType<Row>,
  feed: string,
  options: RowOptions = {},
): Rows<Row> {
  const { rows, odd } = siftRows(sent, schema, options);
  refuseIfMostlyOdd(odd, sent.length, feed);
  return { rows, odd, warning: oddRowsWarning(odd, feed) };
}

/** `readRows` as a schema, for a list inside a reply. The caller words the warning with `oddRowsWarning`. */
export function rowList<Row>(schema: z.ZodType<Row>, options?: RowOptions): z.ZodType<Omit<Rows<Row>, 'warning'>> {
  return z.array(z.unknown()).transform((sent, context) => {
    const read = siftRows(sent, schema, options);
    const problem = mostlyOdd(read.odd, sent.length);
    if (problem) context.addIssue(problem);
    return read;
  });
}

/** `readRows` without the verdict, for a reply whose rows lie in several lists. */
export function siftRows<Row>(
  sent: readonly unknown[],
  schema: z.ZodType<Row>,
  { fallbacks = {}, namedBy = [] }: RowOptions = {},
): Omit<Rows<Row>, 'warning'> {
  const rows: Row[] = [];
  const odd: OddRow[] = [];
  for (const [index, row] of sent.entries()) {
    const asSent = schema.safeParse(row);
    const read = asSent.success ? asSent : schema.safeParse(withFallbacks(row, asSent.error, fallbacks));
    if (read.success) rows.push(read.data);
    if (asSent.success) continue;
    const name = nameOf(row, namedBy) ?? `row ${index + 1}`;
    odd.push({ name, cause: describeIssue(read.error ?? asSent.error), isMended: read.success });
  }
  return { rows, odd };
}

/** @throws {ReplyShapeError} if more than half of `total` rows were left out. */
export function refuseIfMostlyOdd(odd: readonly OddRow[], total: number, feed: string): void {
  const problem = mostlyOdd(odd, total);
  if (problem) throw new ReplyShapeError(feed, `unexpected reply: ${problem}`);
}

function mostlyOdd(odd: readonly OddRow[], total: number): string | undefined {
  const lost = odd.filter(({ isMended }) => !isMended);
  if (lost.length * 2 <= total) return undefined;
  return `${lost.length} of ${total} rows cannot be read (${lost[0].name}, ${lost[0].cause})`;
}

/** One line that names the first odd rows and their causes. Undefined if there are none. */
export function oddRowsWarning(odd: readonly OddRow[], feed: string): string | undefined {
  const sentence = (rows: readonly OddRow[], fate: string): string[] => {
    if (rows.length === 0) return [];
    const named = rows.slice(0, NAMED_IN_WARNING).map(({ name, cause }) => `${name} (${cause})`);
    const more = rows.length > named.length ? ` and ${rows.length - named.length} more` : '';
    return [
      `${rows.length === 1 ? '1 odd row is' : `${rows.length} odd rows are`} ${fate}: ${named.join(', ')}${more}.`,
    ];
  };
  const lost = odd.filter(({ isMended }) => !isMended);
  const mended = odd.filter(({ isMended }) => isMended);
  const sentences = [...sentence(lost, 'left out'), ...sentence(mended, 'mended')];
  return odd.length === 0 ? undefined : `${feed}: ${sentences.join(' ')}`;
}

/** A copy in which each fault is replaced by the fallback of the innermost field around it that has one. */
function withFallbacks(row: unknown, { issues }: z.ZodError, fallbacks: Readonly<Record<string, unknown>>): unknown {
  const copy = structuredClone(row);
  for (const { path } of issues) {
    const depth = path.findLastIndex((key) => Object.hasOwn(fallbacks, key));
    const parent = depth >= 0 && valueAt(copy, path.slice(0, depth));
    if (isObject(parent)) parent[path[depth]] = fallbacks[String(path[depth])];
  }
  return copy;
}

function nameOf(row: unknown, fields: readonly string[]): string | undefined {
  return fields
    .map((field) => valueAt(row, field.split('.')))
    .filter((value) => typeof value === 'string' || typeof value === 'number')
    .map((value) =>
      String(value)
        .replace(/\p{Cc}/gu, '')
        .trim()
        .slice(0, LONGEST_NAME),
    )
    .find((name) => name !== '');
}

function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((parent, key) => (isObject(parent) ? parent[key] : undefined), value);
}

function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null;
}
