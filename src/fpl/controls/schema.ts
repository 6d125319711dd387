import { z } from 'zod';
import { range } from '../../collections.ts';
import { checkShape, readJson, typedNumber } from '../../io/json.ts';
import { foldName } from '../../names.ts';
import { RISK_MEASURES, type RiskAversion } from '../plan/types.ts';
import { CHIP_NAMES } from '../rules/chips.ts';
import { CHIPS, type Chip } from '../rules/types.ts';

/** A player's id, or his name as `findPlayer` takes it. */
export type PlayerName = string | number;

export interface Booking {
  readonly player: PlayerName;
  /** Default: the coming one. */
  readonly gameweek?: number;
}

export type ChipWeeks = Readonly<Partial<Record<Chip, readonly number[]>>>;

/** What a manager asks of the planner. */
export interface Controls {
  /** In the squad in every week, free hits aside. One who is not held is bought at once. */
  readonly lock?: readonly PlayerName[];
  /** In no week's squad. One who is held is sold at once. */
  readonly ban?: readonly PlayerName[];
  readonly buy?: readonly Booking[];
  readonly sell?: readonly Booking[];
  /** Played in these gameweeks. */
  readonly forceChips?: ChipWeeks;
  /** Played in one of these gameweeks, or not at all. */
  readonly allowChips?: ChipWeeks;
  readonly forbidChips?: ChipWeeks;
  /** The most paid transfers in one week. */
  readonly maxHits?: number;
  /** Gameweeks without transfers. */
  readonly hold?: readonly number[];
  /** Each week counts this much of the one before. */
  readonly decay?: number;
  /** The points that each saved free transfer is worth. */
  readonly transferValue?: number;
  /** The points that a million in the bank is worth each week. */
  readonly bankValue?: number;
  readonly risk?: RiskAversion['measure'];
  /** The points given up for one unit of `risk`. */
  readonly aversion?: number;
  /** How many plans to find, each with different moves this week. */
  readonly top?: number;
}

const LAST_GAMEWEEK = 38;

/** The least and the most of each figure. */
export const CONTROL_RANGES = {
  maxHits: [0, 15],
  decay: [0.1, 1],
  transferValue: [0, 10],
  bankValue: [0, 5],
  aversion: [0, 10],
  top: [1, 10],
} as const;

/** `16`, `GW16`, `16-18,20` or `all`. Undefined if it is none of those. */
export function parseGameweeks(text: string): number[] | undefined {
  if (foldName(text) === 'all') return range(1, LAST_GAMEWEEK);
  const spans = text.split(',').map((part) => {
    const [, first, last = first] = /^(?:gw)?(\d\d?)(?:[-–](?:gw)?(\d\d?))?$/i.exec(part.replace(/\s/g, '')) ?? [];
    return Number(first) >= 1 && Number(last) <= LAST_GAMEWEEK ? range(Number(first), Number(last)) : [];
  });
  return spans.every(({ length }) => length > 0) ? spans.flat() : undefined;
}

/** A chip by its code or its name, however that is spaced. */
export function parseChip(text: string): Chip | undefined {
  const squeezed = (name: string): string => foldName(name).replaceAll(' ', '');
  return CHIPS.find((chip) => [chip, squeezed(CHIP_NAMES[chip])].includes(squeezed(text)));
}

const figure = (name: keyof typeof CONTROL_RANGES, kind: z.ZodNumber = z.number()): z.ZodType<number> =>
  typedNumber.pipe(kind.min(CONTROL_RANGES[name][0]).max(CONTROL_RANGES[name][1]));

const player = z.union([z.string().trim().min(1), z.int().positive()], 'expected a name or an id');
const booking = z.strictObject({ player, gameweek: typedNumber.pipe(z.int().min(1).max(LAST_GAMEWEEK)).optional() });

const WEEKS_EXPECTED = 'expected gameweeks, such as 16, [16, 18], "16-18" or "all"';
const span = z.union([z.number(), z.string()]);
const gameweeks = z.union([span, z.array(span)], WEEKS_EXPECTED).transform((typed, context) => {
  const weeks = Array.isArray(typed) && typed.length === 0 ? [] : parseGameweeks(String(typed));
  if (!weeks) context.addIssue(WEEKS_EXPECTED);
  return weeks ?? [];
});
const chipWeeks = z.strictObject({ wc: gameweeks, fh: gameweeks, bb: gameweeks, tc: gameweeks }).partial();

/** Controls as a settings file or a request gives them. A misspelt key would silently do nothing, so it is refused. */
export const controlsSchema: z.ZodType<Controls> = z
  .strictObject({
    lock: z.array(player),
    ban: z.array(player),
    buy: z.array(booking),
    sell: z.array(booking),
    forceChips: chipWeeks,
    allowChips: chipWeeks,
    forbidChips: chipWeeks,
    maxHits: figure('maxHits', z.number().int()),
    hold: gameweeks,
    decay: figure('decay'),
    transferValue: figure('transferValue'),
    bankValue: figure('bankValue'),
    risk: z.preprocess((value) => (typeof value === 'string' ? foldName(value) : value), z.enum(RISK_MEASURES)),
    aversion: figure('aversion'),
    top: figure('top', z.number().int()),
  })
  .partial();

const FIX = 'Write it like {"lock": ["NAME"], "forceChips": {"bb": 16}, "maxHits": 0}; docs/fpl.md has every key.';

/** Reads a settings file. Its names are looked up later, in the season that is planned. */
export function readControls(path: string): Promise<Controls> {
  return readJson(path, controlsSchema, FIX);
}

/** @throws {InputError} if a caller's controls are out of range or of the wrong shape. */
export function checkControls(controls: Controls): Controls {
  return checkShape(controls, controlsSchema, 'controls', FIX);
}
