import { indexBy } from '../../collections.ts';
import type { Instant } from '../../time.ts';

interface Item {
  readonly id: number;
}

/** Figures of one capture that belong to no item. */
type Totals = Readonly<Record<string, number>>;

/** How a list of items differed at one moment from the capture before: only the fields that changed, null if gone. */
export interface Capture<T extends Item> {
  readonly at: Instant;
  readonly changed: readonly (Partial<T> & Item)[];
  readonly removed: readonly number[];
  readonly totals?: Totals;
}

/** Oldest first. */
export type ChangeLog<T extends Item> = readonly Capture<T>[];

/** The whole list at one moment. */
export interface State<T extends Item> {
  readonly at: Instant;
  readonly items: readonly T[];
  readonly totals?: Totals;
}

/** The list as last captured at or before `asOf`. */
export function stateAt<T extends Item>(log: ChangeLog<T>, asOf: Instant): State<T> | undefined {
  return logReader(log)(asOf);
}

/** `stateAt` for moments that never go back, in one pass over the log. */
export function logReader<T extends Item>(log: ChangeLog<T>): (asOf: Instant) => State<T> | undefined {
  const items = new Map<number, T>();
  let read = 0;
  return (asOf) => {
    for (; read < log.length && log[read].at <= asOf; read++) {
      for (const change of log[read].changed) items.set(change.id, { ...items.get(change.id), ...change } as T);
      for (const id of log[read].removed) items.delete(id);
    }
    if (read === 0) return undefined;
    const { at, totals } = log[read - 1];
    return { at, items: [...items.values()], ...(totals && { totals }) };
  };
}

/** The log of states that are given oldest first. */
export function toLog<T extends Item>(states: Iterable<State<T>>): Capture<T>[] {
  const log: Capture<T>[] = [];
  let before: readonly T[] = [];
  for (const state of states) {
    log.push(difference(before, state));
    before = state.items;
  }
  return log;
}

/** Both logs' captures in order of time. At the same moment, `added` wins. */
export function mergeLogs<T extends Item>(held: ChangeLog<T>, added: ChangeLog<T>): ChangeLog<T> {
  if (added.length === 0) return held;
  const kept = held.filter(({ at }) => at < added[0].at);
  const addedAt = new Set(added.map(({ at }) => at));
  const moments = new Set([...held.slice(kept.length).map(({ at }) => at), ...addedAt]);
  const [readHeld, readAdded] = [logReader(held), logReader(added)];
  let before = readHeld(added[0].at - 1)?.items ?? [];
  for (const at of [...moments].sort((first, second) => first - second)) {
    const state = (addedAt.has(at) ? readAdded : readHeld)(at) ?? { at, items: [] };
    kept.push(difference(before, state));
    before = state.items;
  }
  return kept;
}

function difference<T extends Item>(before: readonly T[], { at, items, totals }: State<T>): Capture<T> {
  const unseen = indexBy(before, ({ id }) => id);
  const changed: (Partial<T> & Item)[] = [];
  for (const item of items) {
    const old = unseen.get(item.id);
    unseen.delete(item.id);
    let fields: Partial<T> | undefined;
    for (const field in item) {
      if (isSame(old?.[field], item[field])) continue;
      fields ??= {};
      fields[field] = item[field];
    }
    for (const field in old)
      if (!(field in item) && old[field as keyof T] !== null) fields = { ...fields, [field]: null } as Partial<T>;
    if (fields) changed.push({ ...fields, id: item.id });
  }
  return { at, changed, removed: [...unseen.keys()], ...(totals && { totals }) };
}

function isSame(one: unknown, other: unknown): boolean {
  return one === other || (Array.isArray(one) && JSON.stringify(one) === JSON.stringify(other));
}
