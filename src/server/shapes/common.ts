import { z } from 'zod';
import type { NamedMove, Summary } from '../../summary.ts';

/** An array that the library's read-only values fit. */
export const list = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> => z.array(item).readonly();

export const instant = z.number().describe('Milliseconds since 1970 UTC');
export const money = z.number().describe('Tenths of a million');
export const chance = z.number().describe('0 to 1');
export const sentences = list(z.string());

export const game = z.enum(['fpl', 'f1']);
export type Game = z.infer<typeof game>;

export const failure = z
  .object({
    error: z.string().describe('What went wrong, and what to do'),
    field: z.string().optional().describe('Of bad input: the key or file at fault'),
    problem: z.string().optional(),
    fix: z.string().optional(),
  })
  .meta({ id: 'Failure' });

export const distribution = z
  .object({ lowest: z.int(), chances: list(chance) })
  .meta({ id: 'Distribution', description: '`chances[i]` is the chance of `lowest + i` points' });
export type Distribution = z.infer<typeof distribution>;

export const certainty = z
  .object({ chance: chance.describe('That the moves score more than holding'), why: z.string() })
  .meta({ id: 'Certainty' });

/** The library's summary, around a game's own move. */
export function summaryOf<Move extends NamedMove>(move: z.ZodType<Move>): z.ZodType<Summary<Move>> {
  return z.object({
    occasion: z.string(),
    deadline: instant,
    decision: move,
    gain: z
      .object({ baseline: z.literal('rolling'), points: z.number(), now: z.number(), horizon: z.int() })
      .nullable(),
    nextBest: z.object({ move, behind: z.number(), close: z.boolean() }).nullable(),
    chance: chance.nullable().describe('That the decision outscores rolling'),
    why: z.string(),
    controls: z
      .object({
        labels: sentences,
        cost: z.number(),
        each: list(z.object({ label: z.string(), cost: z.number() }))
          .optional()
          .describe('What each would cost alone'),
        freeMove: move,
      })
      .nullable(),
    warnings: sentences.optional().describe("What may spoil the decision, such as tonight's prices"),
    assumptions: sentences,
  });
}

export const chipGains = z.object({
  gains: list(z.number().nullable()).describe('In each week or round of the plan; null where it cannot be played'),
  kept: z.number().describe('Its worth if kept beyond the horizon'),
});

export const confidence = z
  .object({
    scenarios: z.int(),
    moves: list(z.object({ label: z.string(), share: chance.describe('How often it is best'), regret: z.number() })),
  })
  .meta({ id: 'Confidence' });
export type Confidence = z.infer<typeof confidence>;

export const holding = z.object({
  season: z.string(),
  asOf: instant,
  updatedAt: instant.nullable().describe('When the newest prices became known'),
  next: z.object({ name: z.string(), deadline: instant }).nullable().describe('Null once the season is over'),
  inPlay: z.boolean().optional().describe('FPL: a deadline has passed, and not all its matches are over'),
  warnings: sentences,
});
export type Holding = z.infer<typeof holding>;

export const status = z
  .object({ data: holding.nullable().describe('Null while nothing is stored for the game') })
  .meta({ id: 'Status' });

export const job = z
  .object({
    id: z.int(),
    name: z.string(),
    label: z.string(),
    state: z.enum(['waiting', 'running']),
    progress: z.object({ task: z.string(), done: z.number(), total: z.number() }).nullable(),
  })
  .meta({ id: 'Job' });
export type Job = z.infer<typeof job>;
