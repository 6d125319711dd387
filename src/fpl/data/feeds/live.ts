import { z } from 'zod';
import { sumBy } from '../../../math/statistics.ts';
import { COLUMNS, type Column, DECIMAL_COLUMNS, type Line, toLine } from '../store/record.ts';
import type { ApiFixture } from './bootstrap.ts';

const explained = z.object({
  fixture: z.int(),
  stats: z.array(z.object({ identifier: z.string(), points: z.number(), value: z.number() })),
});

/** Decimals come as text, and a season has only some of the columns. */
const figure = z.custom((value) => Number.isFinite(Number(value ?? 0)), 'not a number').optional();
const figures = z.object(
  Object.fromEntries(COLUMNS.map((column) => [column, figure])) as Record<Column, typeof figure>,
);
/** A figure that cannot be read is unknown. The fields that each row's schema insists on cannot be. */
export const UNKNOWN_FIGURES: Readonly<Record<string, null>> = Object.fromEntries(
  COLUMNS.map((column) => [column, null]),
);

/** `event/{gameweek}/live/`, whose rows are read one by one. */
export const liveReply = z.object({ elements: z.array(z.unknown()) });

export const liveRow = z.object({
  id: z.int(),
  stats: figures.extend({ minutes: z.int().nonnegative(), total_points: z.int() }),
  explain: z.array(explained),
});

/** `element-summary/{id}/`, whose rows are read one by one. */
export const summaryReply = z.object({ history: z.array(z.unknown()) });

export const summaryRow = figures.extend({
  element: z.int(),
  fixture: z.int(),
  was_home: z.boolean(),
  value: z.int().positive(),
  minutes: z.int().nonnegative(),
  total_points: z.int(),
  team_h_score: z.int().nullable(),
});

export type LivePlayer = z.infer<typeof liveRow>;
export type SummaryRow = z.infer<typeof summaryRow>;
type Explained = z.infer<typeof explained>;

/** A line from a record with the API's names, whose decimals are strings. */
export function lineOf(values: Readonly<Record<string, unknown>>): Line {
  return toLine((column) => numberIn(values, column));
}

/** Whether the live reply, which has only a gameweek's totals, cannot tell his matches apart. */
export function playedTwice({ explain }: LivePlayer): boolean {
  return explain.filter((match) => minutesIn(match) > 0).length > 1;
}

/**
 * His figures in one fixture of the gameweek. In a double, points and whatever scored are exact, and so is what the
 * fixture's own stats credit him with. The rest is shared out by minutes.
 */
export function liveLine(player: LivePlayer, fixtureId: number, fixtures: ReadonlyMap<number, ApiFixture>): Line {
  if (player.explain.length === 1) return lineOf(player.stats);
  const played = player.explain.filter((match) => minutesIn(match) > 0);
  const own = player.explain.find(({ fixture }) => fixture === fixtureId);
  return toLine((column) => {
    const total = numberIn(player.stats, column);
    if (total === null || !own) return null;
    const statedIn = (match: Explained): number | undefined =>
      stated(column, player.id, match, fixtures.get(match.fixture));
    const exact = statedIn(own);
    if (exact !== undefined || !played.includes(own)) return exact ?? 0;
    const rest = total - sumBy(player.explain, (match) => statedIn(match) ?? 0);
    const open = played.filter((match) => statedIn(match) === undefined);
    if (column === 'starts')
      return Number(open.toSorted((first, second) => minutesIn(second) - minutesIn(first)).indexOf(own) < rest);
    // Rounding the running total keeps the shares' sum right.
    const scale = DECIMAL_COLUMNS.has(column) ? 100 : 1;
    const upTo = (count: number): number =>
      Math.round((rest * scale * sumBy(open.slice(0, count), minutesIn)) / sumBy(open, minutesIn));
    return (upTo(open.indexOf(own) + 1) - upTo(open.indexOf(own))) / scale;
  });
}

/** Whether his points in a fixture include bonus. */
export function hasBonus({ stats, explain }: LivePlayer, fixtureId: number): boolean {
  if (explain.length === 1) return Boolean(numberIn(stats, 'bonus'));
  const own = explain.find(({ fixture }) => fixture === fixtureId);
  return own?.stats.some(({ identifier, points }) => identifier === 'bonus' && points > 0) ?? false;
}

/** Whether a fixture's own stats list him at home or away. They list nearly everyone who played. */
export function listedAtHome(playerId: number, { stats }: ApiFixture): boolean | undefined {
  const listed = (side: 'h' | 'a'): boolean =>
    stats.some((stat) => stat[side].some(({ element }) => element === playerId));
  return listed('h') || (listed('a') ? false : undefined);
}

function stated(column: Column, playerId: number, match: Explained, fixture?: ApiFixture): number | undefined {
  if (column === 'total_points') return sumBy(match.stats, ({ points }) => points);
  const scored = match.stats.find(({ identifier }) => identifier === column);
  if (scored) return scored.value;
  const credits = fixture?.stats.find(({ identifier }) => identifier === column);
  return credits && ([...credits.h, ...credits.a].find(({ element }) => element === playerId)?.value ?? 0);
}

function minutesIn({ stats }: Explained): number {
  return stats.find(({ identifier }) => identifier === 'minutes')?.value ?? 0;
}

function numberIn(values: Readonly<Record<string, unknown>>, column: Column): number | null {
  const value = Number(values[column] ?? Number.NaN);
  return Number.isFinite(value) ? value : null;
}
