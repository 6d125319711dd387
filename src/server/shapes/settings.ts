import { z } from 'zod';
import { instant, list, money } from './common.ts';

export const id = z
  .int()
  .min(1)
  .max(2 ** 31 - 1);
export const fplChip = z.enum(['wc', 'fh', 'bb', 'tc']);
export const f1Chip = z.enum(['extraBoost', 'noNegative', 'limitless', 'wildcard', 'autopilot', 'finalFix']);
export type FplChip = z.infer<typeof fplChip>;
export type F1Chip = z.infer<typeof f1Chip>;

const MOST_EDITS = 100;

const edits = z.strictObject({
  season: z.string().max(7).describe('Ids and gameweeks hold for one season, so in any other the edits are ignored'),
  lock: z.array(id).max(MOST_EDITS).default([]),
  ban: z.array(id).max(MOST_EDITS).default([]),
  minutes: z
    .array(z.strictObject({ player: id, minutes: z.number().min(0).max(90) }))
    .max(MOST_EDITS)
    .default([]),
  moves: z
    .array(z.strictObject({ gameweek: z.int().min(1).max(38), out: id, in: id }))
    .max(MOST_EDITS)
    .optional()
    .describe('Transfers that the plan must make. Those that are past, made or beyond the horizon are ignored'),
  chips: z
    .partialRecord(fplChip, z.union([z.int().min(1).max(38), z.literal('never')]))
    .default({})
    .describe('The gameweek in which a chip must be played. One that is left out is up to the planner'),
});
export type Edits = z.infer<typeof edits>;

export const fplSettings = z
  .strictObject({
    teamId: id.nullable().default(null),
    leagueId: id.nullable().default(null),
    horizon: z.int().min(1).max(12).default(8),
    maxHits: z.int().min(0).max(15).default(1),
    projectionsWeight: z.number().min(0).max(1).default(1),
    edits: edits.nullable().default(null),
  })
  .meta({ id: 'FplSettings' });
export type FplSettings = z.infer<typeof fplSettings>;

export const f1Team = z.strictObject({
  season: z.int(),
  name: z.string().max(40).optional(),
  drivers: z.array(id).length(5).readonly(),
  constructors: z.array(id).length(2).readonly(),
  freeTransfers: z.int().min(0).max(3),
  bank: money.int().min(0).max(2000),
  chipsUsed: list(f1Chip).default([]),
  locks: z.array(id).max(7).readonly().optional().describe('Assets to have in every race of a plan'),
  bans: z.array(id).max(MOST_EDITS).readonly().optional().describe('Assets to have in none'),
  boost: id.optional().describe('The driver who has the 2x, which matters to Final Fix'),
  saved: z
    .strictObject({
      season: z.int(),
      round: z.int(),
      chip: f1Chip.nullable(),
      freeTransfersLeft: z.int().min(0).max(3),
      lineup: z.array(id).length(7).readonly().optional().describe('The team that races under Limitless'),
      isFirst: z.boolean().optional().describe('The team was first picked for that round'),
    })
    .optional()
    .describe('The round that the team was last set for. While it is open, this stands in for `freeTransfers`'),
});
export type F1Team = z.infer<typeof f1Team>;

const f1WhatIf = z.strictObject({
  season: z.int(),
  round: z.int().describe('Once this round has been raced, the what-if is ignored'),
  gridPenalties: z
    .array(z.strictObject({ driver: id, places: z.int().min(1).max(99) }))
    .max(MOST_EDITS)
    .default([]),
  out: z.array(id).max(MOST_EDITS).default([]).describe('Drivers who miss the round'),
  wet: z.boolean().default(false),
});
export type F1WhatIf = z.infer<typeof f1WhatIf>;

export const f1Settings = z
  .strictObject({
    team: f1Team.nullable().default(null),
    moreTeams: z.array(f1Team).max(2).optional().describe('The second and third teams'),
    horizon: z.int().min(1).max(8).default(5),
    whatIf: f1WhatIf.optional().describe('What you know of a round before the feeds do. Every forecast assumes it'),
  })
  .meta({ id: 'F1Settings' });
export type F1Settings = z.infer<typeof f1Settings>;

export const state = z
  .object({
    version: z.string(),
    demoOnly: z.boolean().describe('The server shows only the demo'),
    offline: z.boolean(),
    now: instant.nullable().describe('The moment at which the clock is fixed'),
    fpl: fplSettings,
    f1: f1Settings,
    projections: z.string().nullable().describe("The name of the user's projections file"),
    teamFile: z
      .string()
      .nullable()
      .describe('The name of the team file last given. `/fpl/corrections` tells if it still counts'),
  })
  .meta({ id: 'State' });
export type State = z.infer<typeof state>;
