import { z } from 'zod';
import { list, sentences } from './common.ts';
import { league as race } from './fpl.ts';

const standing = race.shape.entries.unwrap().element.extend({
  pointsSoFar: z.number().optional().describe('From the matches that are over; `total` adds what is still expected'),
  toPlay: z.int().optional().describe('His players with a match left in the gameweek in play'),
});

export const league = race.extend({
  entries: list(standing),
  matchesSeen: z.object({ gameweek: z.int(), sentence: z.string() }).nullish(),
  leftOut: list(
    z.object({
      entry: z.int(),
      name: z.string(),
      why: z.enum(['new', 'unfetched', 'no squad']),
      reason: z.string().optional(),
    }),
  ).optional(),
  warnings: sentences.optional().describe('What the table lacks; `assumptions` has these too'),
});
export type League = z.infer<typeof league>;
