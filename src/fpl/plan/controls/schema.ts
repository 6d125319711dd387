import { z } from 'zod';
import { range } from '../../../collections.ts';
import type { Immutable } from '../../../io/immutable.ts';
import { checkShape, typedNumber, typedWord } from '../../../io/json.ts';
import { foldName } from '../../../names.ts';
import { CHIP_NAMES } from '../../rules/chips.ts';
import { CHIPS, type Chip } from '../../rules/types.ts';
import { RISK_MEASURES } from '../types.ts';

/** A player's id, or his name as `findPlayer` takes it. */
export type PlayerName = string | number;

export interface Booking {
  readonly player: PlayerName;
  /** Default: the coming one. */
  readonly gameweek?: number;
}

export type ChipWeeks = Readonly<Partial<Record<Chip, readonly number[]>>>;

/** What a manager asks of the planner. */
export interface Controls extends Immutable<Partial<z.infer<z.ZodObject<typeof controlFields>>>> {}

const LAST_GAMEWEEK = 38;

/** The least and the most of each figure. */
export const CONTROL_RANGES = {
  maxHits: [0, 15],
  maxTotalHits: [0, 1000],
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

export const figure = (name: keyof typeof CONTROL_RANGES, kind: z.ZodNumber = z.number()): z.ZodType<number> =>
  typedNumber.pipe(kind.min(CONTROL_RANGES[name][0]).max(CONTROL_RANGES[name][1]));

/** More than the game has players. */
const LONGEST_LIST = 1000;
export const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(item).max(LONGEST_LIST);

export const player = z.union([z.string().trim().min(1), z.int().positive()], 'expected a name or an id');
export const gameweek = typedNumber.pipe(z.int().min(1).max(LAST_GAMEWEEK));
const booking: z.ZodType<Booking> = z.strictObject({ player, gameweek: gameweek.optional() });
export const transferValues: z.ZodType<Record<number, number>> = z.record(
  z.string().regex(/^\d+$/),
  figure('transferValue'),
);

const WEEKS_EXPECTED = 'expected gameweeks, such as 16, [16, 18], "16-18" or "all"';
const span = z.union([z.number(), z.string().max(200)]);
export const gameweeks = z.union([span, listOf(span)], WEEKS_EXPECTED).transform((typed, context) => {
  const weeks = Array.isArray(typed) && typed.length === 0 ? [] : parseGameweeks(String(typed));
  if (!weeks) context.addIssue(WEEKS_EXPECTED);
  return [...new Set(weeks)];
});
export const chipWeeks = z.strictObject({ wc: gameweeks, fh: gameweeks, bb: gameweeks, tc: gameweeks }).partial();

export const controlFields = {
  /** In the squad in every week, free hits aside. One who is not held is bought at once. */
  lock: listOf(player),
  /** In no week's squad. One who is held is sold at once. */
  ban: listOf(player),
  /** In the squad in one gameweek, whatever happens before and after. */
  lockIn: listOf(booking),
  /** Out of the squad in one gameweek. */
  banIn: listOf(booking),
  buy: listOf(booking),
  sell: listOf(booking),
  /** Played in these gameweeks. */
  forceChips: chipWeeks,
  /** Played in one of these gameweeks, or not at all. */
  allowChips: chipWeeks,
  forbidChips: chipWeeks,
  /** Played in one of these gameweeks, which the planner chooses. */
  requireChips: chipWeeks,
  /** Not played within the horizon, unless forced or required. */
  keepChips: listOf(typedWord(CHIPS)),
  /** The most paid transfers in one week. */
  maxHits: figure('maxHits', z.number().int()),
  /** The most paid transfers in the whole plan. */
  maxTotalHits: figure('maxTotalHits', z.number().int()),
  /** Gameweeks without transfers. */
  hold: gameweeks,
  /** Each week counts this much of the one before. */
  decay: figure('decay'),
  /** The points that each saved free transfer is worth. */
  transferValue: figure('transferValue'),
  /** The same by the number then held: `{2: 2, 3: 1.6}`. For the numbers that it lists, it replaces `transferValue`. */
  transferValues,
  /** The points that a million in the bank is worth each week. */
  bankValue: figure('bankValue'),
  risk: z.preprocess((value) => (typeof value === 'string' ? foldName(value) : value), z.enum(RISK_MEASURES)),
  /** The points given up for one unit of `risk`. */
  aversion: figure('aversion'),
  /** How many plans to find, each with different moves this week. */
  top: figure('top', z.number().int()),
};

/** Controls as a settings file or a request gives them. A misspelt key would silently do nothing, so it is refused. */
export const controlsSchema: z.ZodType<Controls> = z.strictObject(controlFields).partial();

export const FIX =
  'Write it like {"lock": ["NAME"], "forceChips": {"bb": 16}, "maxHits": 0}; docs/formats.md has every key.';

/** @throws {InputError} if a caller's controls are out of range or of the wrong shape. */
export function checkControls(controls: Controls): Controls {
  return checkShape(controls, controlsSchema, 'controls', FIX);
}
