// The manager's own hand: what he has done, what he has in mind, and tonight's prices.

import { z } from 'zod';
import type { KeptCorrections } from '../../fpl/team/types.ts';
import { instant, list, money, sentences } from './common.ts';
import { captains, move, named, plan, planWeek, player } from './fpl.ts';
import { fplChip, id } from './settings.ts';

/** A wildcard that is rebuilt several times stays far below this. */
const MOST_MADE = 200;
const MOST_IDEAS = 3;

const price = money.int().min(0).max(5000).optional();
const transfer = z.strictObject({
  out: id,
  in: id,
  soldFor: price.describe("What he was sold for, if not today's selling price"),
  boughtFor: price.describe("What he cost, if not today's price"),
});

export const done = z.strictObject({
  made: z.array(transfer).max(MOST_MADE).default([]).describe('In the order in which they were made'),
  activeChip: fplChip.optional(),
});

export const newCorrections = done.extend({
  freeTransfers: z.int().min(0).optional().describe('As the game shows them now, after `made`'),
  bank: price.describe('As the game shows it now, in tenths of a million'),
});

/** As they pass between a worker and the server. The file is the library's, and was checked by it. */
export const keptCorrections = z.custom<KeptCorrections>();

export const corrections = z
  .object({
    corrections: z
      .object({
        gameweek: z.int(),
        until: instant.describe('The deadline at which the public record replaces them'),
        made: list(z.object({ out: named, in: named, soldFor: money.optional(), boughtFor: money.optional() })),
        freeTransfers: z.int().optional(),
        bank: money.optional(),
        activeChip: fplChip.optional(),
        file: z.string().optional().describe('The name of the team file that stands in for the public record'),
      })
      .nullable(),
  })
  .meta({ id: 'FplCorrections' });

const TRANSFERS = String.raw`\d{1,9}:\d{1,9}(,\d{1,9}:\d{1,9}){0,14}`;

export const replacementsQuery = z.object({
  out: z.coerce.number().pipe(id).describe('The held player'),
  first: z
    .string()
    .regex(new RegExp(`^${TRANSFERS}$`), 'expected ids as OUT:IN,OUT:IN')
    .optional()
    .describe('Other transfers of the same idea, as `OUT:IN,OUT:IN`'),
});

export const replacements = z.object({
  budget: money.describe('His selling price plus the bank, in tenths of a million'),
  candidates: list(
    z.object({
      player,
      gain: z.number().describe('In expected points over the horizon, on the player who leaves'),
      gainNow: z.number(),
      bank: money,
      obstacle: z.string().nullable().describe('Why he cannot be bought, such as `£0.4m short`'),
    }),
  ).describe('Those who can be bought first, and each kind by `gain`'),
});

export const ideasQuery = z.object({
  ideas: z
    .string()
    .regex(new RegExp(`^${TRANSFERS}(;${TRANSFERS}){0,${MOST_IDEAS - 1}}$`), 'expected ids as OUT:IN,OUT:IN;OUT:IN')
    .describe(`Up to ${MOST_IDEAS} ideas parted by semicolons, each a week's transfers as \`OUT:IN,OUT:IN\``),
});

const tried = z.object({
  objective: z.number(),
  behind: z.number().describe("How far its rating falls short of the best plan's; never below 0"),
  move,
  points: z.number().describe('Over the horizon, after hits'),
  weeks: list(planWeek),
  byWeek: list(z.object({ gameweek: z.int(), points: z.number(), bestPoints: z.number(), behind: z.number() })),
  why: z.string(),
});

export const ideas = z.object({
  best: plan,
  ideas: list(
    z.object({
      tried: tried.nullable(),
      refusal: z.object({ problem: z.string(), fix: z.string() }).nullable().describe('Why it cannot be made'),
    }),
  ).describe('In the order asked'),
  players: list(player).describe('Everyone in these plans'),
});

export const leagueCaptains = z.object({
  captains,
  league: z.string().nullable().describe('The name of the league whose effective ownership is given'),
  warnings: sentences,
});

export const prices = z.object({
  missing: z.string().nullable().describe('Why nothing is projected; null if there is a projection'),
  changesAt: instant.nullable(),
  players: list(
    z.object({
      ...player.pick({ id: true, name: true, club: true, position: true, price: true }).shape,
      progress: z.number().nullable().describe('In per cent: a price rises at 100 and falls at -100'),
      projected: z.number().nullable().describe('The same, as the game projects it for tonight'),
      // The OpenAPI generator keeps only the first value of a literal with several.
      tonight: z.literal([1, 0, -1]).meta({ enum: [1, 0, -1] }),
      caveat: z.enum(['locked', 'calibrating']).nullable(),
      held: z.object({ purchasePrice: money, sellingPrice: money, sellingPriceTomorrow: money }).nullable(),
    }),
  ).describe('The nearest to a rise first, and the nearest to a fall last'),
});
