import { z } from 'zod';
import { printableLine } from '../../../io/printable.ts';
import { type OddRow, oddRowsWarning, siftRows } from '../../../io/rows.ts';
import type { Picks, PlayedChip, Season } from '../../rules/types.ts';
import type { Entry } from '../entry.ts';

export const instant = z.iso.datetime({ offset: true }).transform(Date.parse);

/** `entry/{id}/` */
export const profileReply = z.object({ name: z.string().optional().catch(undefined) });

const weekRecord = z.object({
  event: z.int(),
  points: z.int(),
  total_points: z.int(),
  bank: z.int(),
  event_transfers: z.int(),
  event_transfers_cost: z.int(),
});

const dated = z.object({ event: z.int() });
const chipRecord = dated.extend({ name: z.string() });

export interface History {
  readonly current: z.infer<typeof weekRecord>[];
  readonly chips: z.infer<typeof chipRecord>[];
  readonly odd?: readonly OddRow[];
  /** The gameweeks whose rows cannot be read. Their picks hold the same record. */
  readonly gaps?: readonly number[];
}

/** `entry/{id}/history/` */
export const historyReply: z.ZodType<History> = z
  .object({ current: z.array(z.unknown()), chips: z.array(z.unknown()) })
  .transform((sent) => {
    const weeks = siftRows(sent.current, weekRecord);
    const chips = siftRows(sent.chips, chipRecord, { namedBy: ['name'] });
    const listed = siftRows(sent.current, dated).rows.map(({ event }) => event);
    const gaps = listed.filter((gameweek) => !weeks.rows.some(({ event }) => event === gameweek));
    return { current: weeks.rows, chips: chips.rows, odd: [...weeks.odd, ...chips.odd], gaps };
  });

/** `entry/{id}/transfers/`, whose rows are read one by one. */
export const transfersReply = z.array(z.unknown());

const transferRecord = dated.extend({
  time: instant,
  element_in: z.int(),
  element_in_cost: z.int().positive(),
  element_out: z.int(),
  element_out_cost: z.int(),
});

/** A purchase price needs none of these. */
const TRANSFER_FALLBACKS = { time: new Date(0).toISOString(), element_out: 0, element_out_cost: 0 };

const substitution = z.object({ element_in: z.int(), element_out: z.int() });
const armband = z.boolean().catch(false);

/** `entry/{id}/event/{gameweek}/picks/` */
export const picksReply = z.object({
  active_chip: z.string().nullish().catch(null),
  entry_history: weekRecord.optional().catch(undefined),
  automatic_subs: z
    .array(z.unknown())
    .catch([])
    .transform((sent) => siftRows(sent, substitution).rows),
  picks: z
    .array(z.object({ element: z.int(), position: z.int(), is_captain: armband, is_vice_captain: armband }))
    .min(15),
});

export type PicksReply = z.infer<typeof picksReply>;

interface ManagerReplies {
  readonly profile?: z.infer<typeof profileReply>;
  readonly history: History;
  readonly transfers: z.infer<typeof transfersReply>;
  /** By gameweek. */
  readonly picks: ReadonlyMap<number, PicksReply>;
}

export const API_CHIPS: Readonly<Record<string, PlayedChip>> = {
  wildcard: 'wc',
  freehit: 'fh',
  bboost: 'bb',
  '3xc': 'tc',
  manager: 'am',
};

export function toEntry(id: number, season: Season, { profile, history, transfers, picks }: ManagerReplies): Entry {
  const refilled = historyFromPicks((history.gaps ?? []).flatMap((gameweek) => picks.get(gameweek) ?? []));
  const weeks = [...history.current, ...refilled.current].sort((first, second) => first.event - second.event);
  const played = [...historyFromPicks([...picks.values()]).chips, ...history.chips];
  const chips = new Map(played.map(({ event, name }) => [event, API_CHIPS[name]]));
  const moves = siftRows(transfers, transferRecord, { fallbacks: TRANSFER_FALLBACKS });
  const warnings = [
    oddRowsWarning(history.odd ?? [], `Team ${id}'s history`),
    ...refilled.current.map(({ event }) => `Team ${id}'s record of gameweek ${event} is taken from its picks instead.`),
    oddRowsWarning(moves.odd, `Team ${id}'s transfers`),
    ...[...chips]
      .filter(([, chip]) => chip === undefined)
      .map(([gameweek]) => `Team ${id}'s chip of gameweek ${gameweek} is not known, so it is left out.`),
  ].filter((warning) => warning !== undefined);
  return {
    id,
    season,
    name: printableLine(profile?.name ?? '') || `Team ${id}`,
    weeks: weeks.map((week) => {
      const reply = picks.get(week.event);
      return {
        gameweek: week.event,
        chip: chips.get(week.event) ?? null,
        points: week.points,
        totalPoints: week.total_points,
        bank: week.bank,
        transfers: week.event_transfers,
        hitPoints: week.event_transfers_cost,
        ...(reply && { picks: toPicks(reply) }),
      };
    }),
    transfers: moves.rows
      .toReversed()
      .map((transfer) => ({
        gameweek: transfer.event,
        madeAt: transfer.time,
        in: transfer.element_in,
        inCost: transfer.element_in_cost,
        out: transfer.element_out,
        outCost: transfer.element_out_cost,
      }))
      .sort((first, second) => first.gameweek - second.gameweek || first.madeAt - second.madeAt),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** A team's history as its weekly picks tell it, for when the API will not give the history itself. */
export function historyFromPicks(replies: readonly PicksReply[]): History {
  return {
    current: replies.flatMap(({ entry_history: week }) => week ?? []),
    chips: replies.flatMap(({ active_chip: name, entry_history: week }) =>
      name && week ? { name, event: week.event } : [],
    ),
  };
}

/** The line-up as it was submitted: the reply has automatic substitutions applied, and they are undone. */
export function toPicks({ picks, automatic_subs }: PicksReply): Picks {
  const order = picks.toSorted((first, second) => first.position - second.position).map(({ element }) => element);
  for (const { element_in, element_out } of automatic_subs) {
    const [on, off] = [order.indexOf(element_in), order.indexOf(element_out)];
    if (on >= 0 && on < off) [order[on], order[off]] = [element_out, element_in];
  }
  return {
    lineup: order.slice(0, 11),
    bench: order.slice(11, 15),
    captain: picks.find((pick) => pick.is_captain)?.element ?? order[0],
    vice: picks.find((pick) => pick.is_vice_captain)?.element ?? order[1],
    ...(order.length > 15 && { assistantManager: order[15] }),
  };
}

/** An entry without what came at or after a gameweek's deadline. Null keeps it whole. */
export function entryBefore(entry: Entry, nextGameweek: number | null): Entry {
  const isPast = ({ gameweek }: { gameweek: number }): boolean => gameweek < (nextGameweek ?? Infinity);
  return { ...entry, weeks: entry.weeks.filter(isPast), transfers: entry.transfers.filter(isPast) };
}
