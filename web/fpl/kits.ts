// Clubs' home colours, by the game's short names. A kit is colours and a pattern only: no crest, sponsor or maker.

export type Pattern = 'plain' | 'stripes' | 'hoops' | 'halves' | 'sash';

export interface Kit {
  readonly body: string;
  readonly sleeves: string;
  /** Of the collar and cuffs. */
  readonly trim: string;
  readonly pattern: Pattern;
  /** The pattern's colour. */
  readonly second: string;
}

const [WHITE, BLACK, NAVY] = ['#f8f9fc', '#1b1c22', '#14214d'];
const [RED, CLARET, SKY, ROYAL, YELLOW] = ['#dc1f2e', '#7a1c3c', '#8ec8f0', '#1747b8', '#fbd820'];

const plain = (body: string, trim: string, sleeves = body): Kit => ({
  body,
  sleeves,
  trim,
  pattern: 'plain',
  second: body,
});
const striped = (body: string, second: string, trim: string): Kit => ({
  body,
  sleeves: second,
  trim,
  pattern: 'stripes',
  second,
});

/** Every club in the Premier League since 2016-17. */
const KITS: ReadonlyMap<string, Kit> = new Map(
  Object.entries({
    ARS: plain('#e8121c', RED, WHITE),
    AVL: plain('#6d1237', SKY, SKY),
    BHA: striped(WHITE, '#0a5bc4', YELLOW),
    BOU: striped(RED, BLACK, RED),
    BRE: striped(WHITE, RED, BLACK),
    BUR: plain('#6c1d45', WHITE, '#9fd8ec'),
    CAR: plain('#0d5fc0', WHITE),
    CHE: plain('#0b43b0', WHITE),
    COV: plain('#62b5e8', NAVY),
    CRY: striped('#d01a35', '#1b49a8', WHITE),
    EVE: plain('#1f37a0', WHITE),
    FUL: plain(WHITE, BLACK),
    HUD: striped(WHITE, '#2f86dd', BLACK),
    HUL: striped('#f7a01b', BLACK, '#f7a01b'),
    IPS: plain('#1d50c4', WHITE, WHITE),
    LEE: plain(WHITE, '#e8b800'),
    LEI: plain('#1350d0', '#f2c14e'),
    LIV: plain('#c4122f', WHITE),
    LUT: plain('#f96a1b', NAVY),
    MCI: plain('#7dbbee', WHITE),
    MID: plain('#de1b22', WHITE),
    MUN: plain('#dd2318', BLACK),
    NEW: striped(WHITE, BLACK, BLACK),
    NFO: plain('#e01420', WHITE),
    NOR: plain('#fde617', '#0a9447'),
    SHU: striped(WHITE, '#e5202f', BLACK),
    SOU: striped('#d71a28', WHITE, BLACK),
    STK: striped(WHITE, '#e03a3e', WHITE),
    SUN: striped(WHITE, '#e3172b', WHITE),
    SWA: plain(WHITE, BLACK),
    TOT: plain(WHITE, NAVY),
    WAT: plain('#fbe51f', RED, BLACK),
    WBA: striped(WHITE, NAVY, WHITE),
    WHU: plain('#7c2438', '#4db8ea', '#4db8ea'),
    WOL: plain('#fdb515', BLACK),
  }),
);

const SPARE_COLOURS = [
  [RED, WHITE],
  [ROYAL, WHITE],
  [YELLOW, BLACK],
  [WHITE, BLACK],
  [CLARET, SKY],
  [SKY, NAVY],
  ['#f97316', NAVY],
  ['#6d28d9', WHITE],
  [WHITE, '#0a8a4a'],
  [NAVY, '#f472b6'],
  [BLACK, RED],
];
const SPARE_PATTERNS: readonly Pattern[] = ['plain', 'stripes', 'hoops', 'plain', 'halves', 'sash', 'plain'];

/** A club that is not listed, such as the demo's, gets a kit from its letters, and so always the same one. */
export function kitOf(club: string): Kit {
  const known = KITS.get(club);
  if (known) return known;
  const hash = [...club].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) >>> 0, 0);
  const [body, second] = SPARE_COLOURS[hash % SPARE_COLOURS.length];
  return { body, sleeves: body, trim: second, second, pattern: SPARE_PATTERNS[hash % SPARE_PATTERNS.length] };
}
