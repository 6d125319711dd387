/** A league's table as the game would show it now. The command and the dashboard share it. */

interface Row {
  readonly total: number;
  readonly pointsSoFar?: number;
}

export function pointsOf({ pointsSoFar, total }: Row): number {
  return pointsSoFar ?? total;
}

export function inTableOrder<T extends Row>(rows: readonly T[]): T[] {
  return rows.toSorted((one, other) => pointsOf(other) - pointsOf(one));
}

/** Level teams share a place. */
export function placeOf(row: Row, rows: readonly Row[]): number {
  return 1 + rows.filter((other) => pointsOf(other) > pointsOf(row)).length;
}

/** His points less those of the best other team; 0 if there is none. */
export function leadOf(row: Row, rows: readonly Row[]): number {
  const [best = row] = inTableOrder(rows.filter((other) => other !== row));
  return pointsOf(row) - pointsOf(best);
}
