import { z } from 'zod';
import type { Entry, Picks, PlayedChip } from '../entry.ts';
import type { Season } from '../rules/types.ts';

export const instant = z.iso.datetime({ offset: true }).transform(Date.parse);

/** `entry/{id}/` */
export const profileReply = z.object({ name: z.string() });

const weekRecord = z.object({
  event: z.int(),
  points: z.int(),
  total_points: z.int(),
  bank: z.int(),
  event_transfers: z.int(),
  event_transfers_cost: z.int(),
});

/** `entry/{id}/history/` */
export const historyReply = z.object({
  current: z.array(weekRecord),
  chips: z.array(z.object({ name: z.string(), event: z.int() })),
});

/** `entry/{id}/transfers/` */
export const transfersReply = z.array(
  z.object({
    event: z.int(),
    time: instant,
    element_in: z.int(),
    element_in_cost: z.int(),
    element_out: z.int(),
    element_out_cost: z.int(),
  }),
);

/** `entry/{id}/event/{gameweek}/picks/` */
export const picksReply = z.object({
  active_chip: z.string().nullish(),
  entry_history: weekRecord.optional(),
  automatic_subs: z.array(z.object({ element_in: z.int(), element_out: z.int() })),
  picks: z
    .array(z.object({ element: z.int(), position: z.int(), is_captain: z.boolean(), is_vice_captain: z.boolean() }))
    .min(15),
});

export interface ManagerReplies {
  readonly profile?: z.infer<typeof profileReply>;
  readonly history: z.infer<typeof historyReply>;
  readonly transfers: z.infer<typeof transfersReply>;
  /** By gameweek. */
  readonly picks: ReadonlyMap<number, z.infer<typeof picksReply>>;
}

export const CHIP_NAMES: Readonly<Record<string, PlayedChip>> = {
  wildcard: 'wc',
  freehit: 'fh',
  bboost: 'bb',
  '3xc': 'tc',
  manager: 'am',
};

export function toEntry(id: number, season: Season, { profile, history, transfers, picks }: ManagerReplies): Entry {
  const chips = new Map(history.chips.map(({ event, name }) => [event, CHIP_NAMES[name]]));
  return {
    id,
    season,
    name: profile?.name ?? `Team ${id}`,
    weeks: history.current.map((week) => {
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
    transfers: transfers
      .toReversed()
      .map((transfer) => ({
        gameweek: transfer.event,
        madeAt: transfer.time,
        in: transfer.element_in,
        inCost: transfer.element_in_cost,
        out: transfer.element_out,
        outCost: transfer.element_out_cost,
      }))
      .sort((first, second) => first.madeAt - second.madeAt),
  };
}

/** A team's history as its weekly picks tell it, for when the API will not give the history itself. */
export function historyFromPicks(replies: readonly z.infer<typeof picksReply>[]): z.infer<typeof historyReply> {
  return {
    current: replies.flatMap(({ entry_history: week }) => week ?? []),
    chips: replies.flatMap(({ active_chip: name, entry_history: week }) =>
      name && week ? { name, event: week.event } : [],
    ),
  };
}

/** The line-up as it was submitted: the reply has automatic substitutions applied, and they are undone. */
export function toPicks({ picks, automatic_subs }: z.infer<typeof picksReply>): Picks {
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
