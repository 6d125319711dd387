import type { Endpoint, Items } from './types.ts';

type Item = Readonly<Record<string, unknown>>;

/** The lists that lead from an endpoint's item down to the rows that the service counts. */
const ROW_PATHS: { readonly [Name in Endpoint]?: readonly string[] } = {
  results: ['results'],
  sprint: ['sprintResults'],
  qualifying: ['qualifyingResults'],
  pitStops: ['pitStops'],
  laps: ['laps', 'timings'],
  driverStandings: ['driverStandings'],
  constructorStandings: ['constructorStandings'],
};

/** What tells one race, standings list or lap from the next. */
const IDENTITY = ['season', 'round', 'number'];

/** The keys under which rows are nested in an item. */
export const ROW_LISTS: ReadonlySet<string> = new Set(Object.values(ROW_PATHS).flat());

/** The items of consecutive pages as one list, with each race or lap that a page break split made whole. */
export function mergeItems<Name extends Endpoint>(endpoint: Name, items: readonly Items[Name][]): Items[Name][] {
  return merge(items, ROW_PATHS[endpoint] ?? []) as Items[Name][];
}

/** How many of the service's rows the items hold. */
export function countRows(endpoint: Endpoint, items: readonly object[]): number {
  const path = ROW_PATHS[endpoint] ?? [];
  return path.reduce((parents, list) => parents.flatMap((parent) => rowsOf(parent, list)), items).length;
}

function merge(items: readonly object[], [list, ...deeper]: readonly string[]): object[] {
  if (list === undefined) return [...items];
  const merged: object[] = [];
  for (const item of items) {
    const last = merged.at(-1);
    if (last && IDENTITY.every((key) => (last as Item)[key] === (item as Item)[key])) {
      merged[merged.length - 1] = { ...last, [list]: merge([...rowsOf(last, list), ...rowsOf(item, list)], deeper) };
    } else {
      merged.push(item);
    }
  }
  return merged;
}

function rowsOf(item: object, list: string): readonly object[] {
  return (item as Item)[list] as readonly object[];
}
