import { z } from 'zod';
import { ReplyShapeError } from '../io/http.ts';
import { type OddRow, oddRowsWarning, siftRows } from '../io/rows.ts';
import { emitWarning } from '../io/settings.ts';
import { describeIssue } from '../io/validation.ts';
import { sumBy } from '../math/statistics.ts';
import { countRows } from './merge.ts';
import { FALLBACKS, type Level, TABLES } from './schemas.ts';
import type { Endpoint, Items } from './types.ts';
import { numeric, seal } from './values.ts';

/** One page of a reply. `limit`, `offset` and `total` count the innermost rows, such as results and not races. */
export interface Page<Item> {
  readonly limit: number;
  readonly offset: number;
  readonly total: number;
  /** The rows that the page held, with those left out. */
  readonly sent: number;
  readonly items: readonly Item[];
  readonly odd: readonly OddRow[];
}

const NAMED_BY = ['Driver.driverId', 'driverId', 'Constructor.constructorId', 'constructorId', 'raceName', 'circuitId'];
/** The cars in a race. */
const USUAL_FIELD = 20;
const counts = z.object({ MRData: z.object({ limit: numeric, offset: numeric, total: numeric }) });
const anyFields = z.record(z.string(), z.unknown());

/**
 * The typed items of a reply that you already hold, such as a saved file after `JSON.parse`.
 * @param source What to call the reply in an error.
 * @param onWarning Hears of rows that were mended or left out. Default: `process.emitWarning`.
 * @throws {ReplyShapeError} if it is not an `MRData` reply of that endpoint, or most of its rows cannot be read.
 */
export function parseErgast<Name extends Endpoint>(
  endpoint: Name,
  reply: unknown,
  source = `Ergast ${endpoint}`,
  onWarning: (message: string) => void = emitWarning,
): readonly Items[Name][] {
  const { items, odd } = parsePage(endpoint, reply, source);
  const warning = oddRowsWarning(odd, source);
  if (warning) onWarning(warning);
  return seal(items);
}

export function parsePage<Name extends Endpoint>(endpoint: Name, reply: unknown, source: string): Page<Items[Name]> {
  const check = <T>(schema: z.ZodType<T>): T => {
    const parsed = schema.safeParse(reply);
    if (parsed.success) return parsed.data;
    throw new ReplyShapeError(source, `unexpected reply: ${describeIssue(parsed.error)}`, { cause: parsed.error });
  };
  const { table, ...level } = TABLES[endpoint];
  const { limit, offset, total } = check(counts).MRData;
  const envelope = z.object({ MRData: z.object({ [table]: z.object({ [level.list]: z.array(z.unknown()) }) }) });
  const { items, odd, sent } = readList<Items[Name]>(check(envelope).MRData[table][level.list], level);
  const lost = odd.find(({ isMended }) => !isMended);
  const unread = sent - countRows(endpoint, items);
  // A short last page is judged as a full one, or a single odd row on it would cost the whole answer.
  if (lost && unread * 2 > Math.max(sent, Math.min(limit, total))) {
    const problem = `${unread} of ${sent} rows cannot be read (${lost.name}, ${lost.cause})`;
    throw new ReplyShapeError(source, `unexpected reply: ${problem}`);
  }
  return { limit, offset, total, sent, items, odd };
}

function readList<Item>(
  list: readonly unknown[],
  { item, inner }: Level<Item>,
): Pick<Page<Item>, 'items' | 'odd' | 'sent'> {
  const parents = list.map((value) => (inner ? withRowsRead(value, inner) : { value, odd: [], sent: 1 }));
  const values = parents.map(({ value }) => value);
  const { rows, odd } = siftRows(values, item, { fallbacks: FALLBACKS, namedBy: NAMED_BY });
  return {
    items: rows,
    odd: [...odd, ...parents.flatMap((parent) => parent.odd)],
    sent: sumBy(parents, ({ sent }) => sent),
  };
}

/** A race, lap or standings list, with the list that it holds already read. */
function withRowsRead(value: unknown, inner: Level<unknown>): { value: unknown; odd: OddRow[]; sent: number } {
  const fields = anyFields.safeParse(value).data;
  const rows = fields?.[inner.list];
  // Without its list it will be left out, and counts as a race's worth of rows lost.
  if (!Array.isArray(rows)) return { value, odd: [], sent: USUAL_FIELD };
  const { items, odd, sent } = readList(rows, inner);
  const round = numeric.safeParse(fields?.round).data;
  return {
    value: { ...fields, [inner.list]: items },
    odd: odd.map((row) => (round ? { ...row, name: `${row.name} in round ${round}` } : row)),
    sent,
  };
}
