/**
 * Bounds on what is read, so that a wrong file or a broken feed is refused quickly. Each is well above real use, and
 * the worst input within them fits a heap of 512 MB: bench/limits.ts measures that.
 */
export const LIMITS = {
  /** A season of FPL history in one file is about 6 MB. */
  fileBytes: 20e6,
  /** That file is also the largest reply. FPL's bootstrap is about 2 MB. */
  replyBytes: 20e6,
  /** A season's history has about 30,000 lines and 1.4 million cells. */
  tableLines: 200_000,
  tableCells: 4_000_000,
  /** No real file nests deeper than 10. */
  jsonDepth: 64,
  /** The entries of one array or object. The longest real list is of the game's players, under 1,000. */
  jsonEntries: 10_000,
  /** The arrays and objects in all. A season's fixtures with their statistics have about 26,000. */
  jsonContainers: 150_000,
  /** The values in all. The largest real reply has about 85,000. */
  jsonValues: 500_000,
  /** The characters of one string. */
  jsonString: 100_000,
} as const;

/** A limit as a message gives it: `200,000`. */
export function inFigures(count: number): string {
  return count.toLocaleString('en-GB');
}
