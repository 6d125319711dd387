import { z } from 'zod';
import { indexBy } from '../../collections.ts';
import { parseStored } from '../../io/database.ts';
import { siftRows } from '../../io/rows.ts';
import { parseTable } from '../../io/table.ts';

/** What the game says of a season beyond what the models need. */
export interface Details {
  /** Each by its id. */
  readonly players: ReadonlyMap<number, Fields>;
  readonly clubs: ReadonlyMap<number, Fields>;
  readonly gameweeks: ReadonlyMap<number, Fields>;
}

/** By the API's names. A file's values are all text. */
export type Fields = Readonly<Record<string, unknown>>;

export const NO_DETAILS: Details = { players: new Map(), clubs: new Map(), gameweeks: new Map() };

// The sync has already warned of rows without an id.
const byId = z
  .array(z.unknown())
  .transform((sent) => indexBy(siftRows(sent, z.looseObject({ id: z.int() })).rows, ({ id }) => id));
const bootstrap = z.object({ elements: byId, teams: byId, events: byId });

/** A player's price at the start, from his row of a bootstrap or of `players_raw.csv`; nothing if it does not tell. */
export function startPriceOf({ now_cost, cost_change_start }: Fields): { readonly startPrice?: number } {
  const startPrice = Number(now_cost) - Number(cost_change_start ?? Number.NaN);
  return Number.isInteger(startPrice) && Math.min(Number(now_cost), startPrice) > 0 ? { startPrice } : {};
}

export function detailsOfBootstrap(body: string): Details {
  const { elements, teams, events } = bootstrap.parse(parseStored(body));
  return { players: elements, clubs: teams, gameweeks: events };
}

export function detailsOfPlayersRaw(text: string): Details {
  const { columns, rows } = parseTable(text, 'players_raw.csv', ['id']);
  const players = rows.map((row) => Object.fromEntries(columns.map((name) => [name, row.optionalText(name)])));
  return { ...NO_DETAILS, players: indexBy(players, ({ id }) => Number(id)) };
}
