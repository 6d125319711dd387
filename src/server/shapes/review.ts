import { z } from 'zod';
import { GAP_PARTS } from '../../fpl/backtest/review/types.ts';
import { list, sentences } from './common.ts';
import { named } from './fpl.ts';

const chip = z.enum(['wc', 'fh', 'bb', 'tc', 'am']).nullable();
const hit = z.number().describe('The points paid for transfers');

const split = z.object({
  points: z.number().describe("The team's less the advice's"),
  decisions: z.number().describe('What was expected at the deadline'),
  luck: z.number().describe('The rest'),
});

const gap = split
  .extend({
    parts: z.record(z.enum(GAP_PARTS), split),
    unexplained: z.number().describe('In no part; 0 unless the store lacks something'),
  })
  .meta({ id: 'FplGap' });

const transfers = z
  .object({ out: list(named), in: list(named), gameweeks: z.int(), expectedPoints: z.number(), points: z.number() })
  .describe('Those who came less those who left, before hits, over `gameweeks` from that deadline on');

export const review = z.object({
  team: named,
  season: z.string(),
  gameweeks: list(
    z.object({
      gameweek: z.int(),
      points: z.number().describe('The official figure, before hits'),
      expectedPoints: z.number().nullable().describe('At its deadline; null if too little is stored'),
      hit,
      chip,
      captain: named.nullable(),
      inPlay: z.boolean(),
      teamNews: z.boolean().describe('Team news from before its deadline is stored'),
      advice: z
        .object({ headline: z.string(), captain: named, chip, hit, points: z.number(), expectedPoints: z.number() })
        .nullable(),
      gap: gap.nullable(),
      transfers: transfers.nullable(),
    }),
  ),
  total: z
    .object({
      gameweeks: z.int(),
      points: z.number().describe('Before hits'),
      expectedPoints: z.number(),
      hit,
      netPoints: z.number().describe('After hits'),
      advicePoints: z.number().describe('After hits'),
      gap,
    })
    .nullable()
    .describe('Over the gameweeks that have a gap'),
  notes: sentences,
});
