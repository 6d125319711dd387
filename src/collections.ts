/** `Map.groupBy`, which Node 20 lacks. Groups and their items keep the order given. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Items by key. Of two with the same key, the later stays. */
export function indexBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T> {
  const index = new Map<K, T>();
  for (const item of items) index.set(keyOf(item), item);
  return index;
}

/** The value at a key that the program itself put there, so that a miss is a bug and not bad input. */
export function lookUp<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  const value = map.get(key);
  if (value === undefined) throw new RangeError(`No entry for ${String(key)}`);
  return value;
}

/** A function that works its value out when first called, and then remembers it and lets go of `compute`. */
export function once<T>(compute: () => T): () => T {
  let pending: typeof compute | undefined = compute;
  let value: T;
  return () => {
    if (pending) [value, pending] = [pending(), undefined];
    return value;
  };
}

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}
