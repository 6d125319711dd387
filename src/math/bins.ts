/** A feature is cut at up to this many quantiles. More bins would fit more slowly and make a larger file. */
export const BINS = 32;

/** Cuts near a feature's quantiles, at three significant digits. A value that many rows share takes only one bin. */
export function binEdges(rows: readonly ArrayLike<number>[], feature: number): number[] {
  const sorted = Float64Array.from(rows, (row) => row[feature]).sort();
  const edges: number[] = [];
  for (let start = 0; edges.length < BINS - 1 && start < sorted.length; ) {
    const share = Math.floor((sorted.length - start) / (BINS - edges.length));
    const value = sorted[start + share] === sorted.at(-1) ? sorted[start] : sorted[start + share];
    const rounded = Number(value.toPrecision(3));
    const edge = rounded >= value ? rounded : Number((value + Math.abs(value) / 100).toPrecision(3));
    edges.push(edge);
    while (sorted[start] <= edge) start++;
  }
  return edges;
}

/** How many of the edges lie below the value. */
export function binOf(value: number, edges: readonly number[]): number {
  let low = 0;
  for (let high = edges.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (value > edges[middle]) low = middle + 1;
    else high = middle;
  }
  return low;
}
