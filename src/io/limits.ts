/** Bounds on what is read, each far above real use, so that a wrong file or a broken feed is refused quickly. */
export const LIMITS = {
  /** A season of FPL history in one file is about 6 MB. */
  fileBytes: 100e6,
  /** The largest real reply, FPL's bootstrap, is about 2 MB. */
  replyBytes: 50e6,
  /** No real file nests deeper than 10. */
  jsonDepth: 64,
} as const;
