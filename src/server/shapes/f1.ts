import { z } from 'zod';
import { certainty, chance, chipGains, distribution, instant, list, money, sentences, summaryOf } from './common.ts';
import { f1Chip, f1Team } from './settings.ts';

const ids = list(z.int());
const kind = z.enum(['driver', 'constructor']);
const race = z.object({ round: z.int(), name: z.string(), lockAt: instant, sprint: z.boolean() });

const asset = z
  .object({
    id: z.int(),
    kind,
    name: z.string(),
    code: z.string(),
    team: z.string(),
    constructorId: z.string().describe("Ergast's id for the team"),
    price: money,
    active: z.boolean().describe('False for a driver without a seat'),
    races: list(z.object({ round: z.int(), mean: z.number(), low: z.number(), high: z.number() })),
    distribution: distribution.nullable().describe('In the next race'),
    priceMove: z
      .object({
        expected: money,
        outcomes: list(z.object({ change: money, chance, pointsNeeded: z.number().nullable() })),
      })
      .nullable()
      .describe('After the next race'),
  })
  .meta({ id: 'F1Asset' });
export type Asset = z.infer<typeof asset>;

export const market = z.object({ season: z.int(), races: list(race), assets: list(asset), notes: sentences });
export type Market = z.infer<typeof market>;

const plannedRound = z.object({
  round: z.int(),
  chip: f1Chip.nullable(),
  drivers: ids,
  constructors: ids,
  boost: z.int(),
  extraBoost: z.int().nullable(),
  in: ids,
  out: ids,
  penalty: z.number(),
  bank: money,
  expectedPoints: z.number().describe('After the penalty'),
});
export type PlannedRound = z.infer<typeof plannedRound>;

const plan = z
  .object({
    expectedPoints: z.number(),
    cost: money,
    rounds: list(plannedRound),
    budgetGrowth: money.optional().describe('Expected over the horizon, where price moves are counted'),
    budgetPoints: z.number().optional().describe('The part of `expectedPoints` that is what the growth can buy'),
  })
  .meta({ id: 'F1Plan' });
export type Plan = z.infer<typeof plan>;

const advisedPlan = z.object({
  ...plan.shape,
  headline: z.string(),
  behind: z.number().describe('The best plan'),
  gain: z.number().nullable().describe('Against the best plan that changes nothing now'),
  gainFromPrices: z.number().describe('The part of the gain that is what price rises can buy later'),
  gainNow: z.number().nullable().describe('The same for the coming round alone'),
  teamAfter: f1Team.nullable().describe('The team to save once the moves are made; null while a round is under way'),
});
export type AdvisedPlan = z.infer<typeof advisedPlan>;

const finalFix = z.object({
  round: z.int(),
  play: z.boolean(),
  keptValue: z.number(),
  swaps: list(z.object({ out: z.int(), in: z.int(), gain: z.number() })),
});

const namedAsset = z.object({ id: z.int(), name: z.string(), price: money });
const move = z
  .object({
    headline: z.string(),
    chip: f1Chip.nullable(),
    transfers: list(z.object({ out: namedAsset, in: namedAsset })),
    penalty: z.number(),
    boost: namedAsset.nullable().describe('Null under Autopilot, and once the round has locked'),
    extraBoost: namedAsset.nullable(),
  })
  .meta({ id: 'F1Move' });

const tried = z.object({
  ...plan.shape,
  behind: z.number().describe('The best plan; never below 0'),
  move,
  byRound: list(z.object({ round: z.int(), points: z.number(), bestPoints: z.number(), behind: z.number() })),
  why: z.string(),
  teamAfter: advisedPlan.shape.teamAfter,
});
export type Tried = z.infer<typeof tried>;

export const advice = z.object({
  summary: summaryOf(move),
  market,
  budget: money,
  freeTransfers: z.int().nullable().describe('Null if every change is free'),
  plans: list(advisedPlan).describe("Best first; none during the season's last round"),
  tried: tried.optional().describe('With `try`'),
  certainty: certainty.nullable(),
  finalFix: finalFix.nullable().describe('Between qualifying and the race'),
  chips: list(z.object({ chip: f1Chip, ...chipGains.shape })),
  notes: sentences,
});
export type Advice = z.infer<typeof advice>;

export const teams = z.object({
  market,
  budget: money,
  plans: list(plan),
  chips: z.object({ extraBoost: list(plan), noNegative: list(plan), limitless: list(plan) }),
  assumptions: sentences,
});

const pastRace = z.object({ season: z.int(), round: z.int(), name: z.string() });
const score = z.object({
  kind,
  name: z.string(),
  points: z.number().describe('By the rules'),
  official: z.number().nullable(),
  lines: list(z.object({ session: z.string(), category: z.string(), points: z.number(), estimated: z.boolean() })),
});
export type Score = z.infer<typeof score>;

export const round = z.object({ race: pastRace, finished: list(pastRace), scores: list(score) });
