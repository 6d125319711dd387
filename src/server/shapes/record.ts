import { z } from 'zod';
import { chance, instant, list, sentences } from './common.ts';

const calibration = list(z.object({ forecast: z.number(), outcome: z.number(), count: z.int() }));

const modelRecord = z.object({
  name: z.string(),
  role: z.enum(['default', 'other', 'baseline']),
  count: z.int(),
  rmse: z.number(),
  mae: z.number(),
  coverage: chance.nullable().describe('Of the 80% interval'),
  periods: list(z.object({ period: z.int(), rmse: z.number() })),
  calibration,
});
export type ModelRecord = z.infer<typeof modelRecord>;

export const trackRecord = z
  .object({
    season: z.string(),
    madeAt: instant,
    groups: list(z.object({ name: z.string(), models: list(modelRecord) })),
    chances: list(z.object({ name: z.string(), calibration })).describe("The default model's chances of events"),
    lacks: sentences.optional().describe('What was known at the deadlines and is not stored'),
    notes: sentences,
  })
  .meta({ id: 'TrackRecord' });
export type TrackRecord = z.infer<typeof trackRecord>;

export const recordState = z.object({
  record: trackRecord.nullable().describe('The last one that finished'),
  running: z.boolean(),
  error: z.string().nullable().describe('Why the last run failed'),
});
export type RecordState = z.infer<typeof recordState>;
