import { z } from 'zod';
import { certainty, chance, chipGains, distribution, instant, list, money, sentences, summaryOf } from './common.ts';
import { fplChip } from './settings.ts';

const ids = list(z.int());
const opponent = z.object({ club: z.string(), home: z.boolean() });
const difficulty = z.number().nullable().describe("The game's rating, 1 to 5");

export const player = z
  .object({
    id: z.int(),
    name: z.string(),
    fullName: z.string(),
    position: z.enum(['GKP', 'DEF', 'MID', 'FWD']),
    club: z.string(),
    clubName: z.string(),
    price: money,
    sellingPrice: money.optional().describe('Only for a player whom the team holds'),
    purchasePrice: money.optional(),
    status: z.enum(['a', 'd', 'i', 's', 'u', 'n']),
    chanceOfPlaying: z.number().nullable().describe("The game's flag, 0 to 100"),
    news: z.string(),
    flags: list(
      z.object({ kind: z.string(), label: z.string(), gameweeks: ids, notes: z.string(), counted: z.boolean() }),
    )
      .optional()
      .describe('Announced absences and bans that may come; `counted` if the forecast allows for one'),
    selectedByPercent: z.number().nullable(),
    total: z.number().describe('Expected points over the horizon'),
    weeks: list(
      z.object({
        gameweek: z.int(),
        points: z.number(),
        minutes: z.number(),
        startChance: chance.optional(),
        opponents: list(opponent.extend({ difficulty })),
      }),
    ),
  })
  .meta({ id: 'FplPlayer' });
export type Player = z.infer<typeof player>;

export const players = z.object({ gameweeks: ids, squad: ids.describe("The saved team's"), players: list(player) });

export const playerPage = z.object({
  player,
  completeness: chance.describe('How much of the forecast rests on his own matches'),
  weeks: list(
    z.object({
      gameweek: z.int(),
      playChance: chance,
      spread: z
        .object({ distribution, low: z.number(), high: z.number(), blankChance: chance, haulChance: chance })
        .nullable(),
      sources: list(z.object({ source: z.string(), points: z.number() })),
    }),
  ),
  form: list(
    opponent.extend({
      season: z.string(),
      gameweek: z.int(),
      kickoff: instant,
      minutes: z.number(),
      points: z.number(),
      goals: z.number(),
      assists: z.number(),
      bonus: z.number(),
      expectedGoals: z.number().nullable(),
      expectedAssists: z.number().nullable(),
    }),
  ),
});
export type PlayerPage = z.infer<typeof playerPage>;

const gridMatch = opponent.extend({
  difficulty,
  goalsFor: z.number(),
  goalsAgainst: z.number(),
});
export type GridMatch = z.infer<typeof gridMatch>;

export const fixtures = z.object({
  gameweeks: ids,
  clubs: list(z.object({ name: z.string(), shortName: z.string(), weeks: list(list(gridMatch)) })),
  postponed: sentences,
});

const chipWindow = z.object({ chip: fplChip, firstGameweek: z.int(), lastGameweek: z.int() });
const chances = z.object({ winProbability: chance, expectedRank: z.number() });

export const league = z.object({
  name: z.string(),
  gameweek: z.int(),
  entries: list(
    chances.extend({
      entry: z.int(),
      name: z.string(),
      you: z.boolean(),
      guest: z.boolean(),
      total: z.number(),
      pointsSoFar: z
        .number()
        .optional()
        .describe('From the matches that are over; `total` adds what is still expected'),
      toPlay: z.int().optional().describe('His players with a match left in the gameweek in play'),
      chips: list(chipWindow),
      gameweek: chances.extend({ expectedPoints: z.number() }),
      history: list(z.object({ gameweek: z.int(), total: z.number() })),
    }),
  ),
  ownership: list(
    z.object({
      playerId: z.int(),
      name: z.string(),
      club: z.string(),
      effective: z.number(),
      yours: z.number(),
      expectedPoints: z.number(),
      edge: z.number(),
    }),
  ),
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
  assumptions: sentences,
});
export type League = z.infer<typeof league>;

export const planWeek = z.object({
  gameweek: z.int(),
  chip: fplChip.nullable(),
  in: ids,
  out: ids,
  lineup: ids,
  bench: ids,
  captain: z.int(),
  vice: z.int(),
  hitPoints: z.number(),
  freeTransfers: z.int(),
  bank: money,
  expectedPoints: z.number().describe('Before hits'),
});
export type PlanWeek = z.infer<typeof planWeek>;

export const named = z.object({ id: z.int(), name: z.string() });
export const move = z
  .object({
    headline: z.string(),
    transfers: list(z.object({ out: named.nullable().describe('Null in a first squad'), in: named })),
    chip: fplChip.nullable(),
    hit: z.number().describe('The points paid for transfers'),
    captain: named,
    vice: named,
  })
  .meta({ id: 'FplMove' });

export const plan = z.object({
  headline: z.string().describe("This week's moves, by name"),
  points: z.number().describe('Over the horizon, after hits'),
  gain: z.number().nullable().describe('Its rating against the `baseline`; null without a squad'),
  gainNow: z
    .number()
    .nullable()
    .describe("The coming gameweek's points against keeping the squad; null without a squad"),
  behind: z.number().describe("How far its rating falls short of the best plan's"),
  weeks: list(planWeek),
});
export type Plan = z.infer<typeof plan>;

export const captains = list(
  named.extend({
    opponents: list(opponent),
    expectedPoints: z.number().describe('Before the armband doubles them'),
    haulChance: chance.nullable().describe('Of 10 points or more; null on your own projections'),
    blankChance: chance.nullable().describe('Of 2 or fewer'),
    effectiveOwnership: z.number().nullable().describe('In the saved league, from `/fpl/captains` only'),
  }),
).describe('The advised captain first');

export const advice = z.object({
  summary: summaryOf(move),
  gameweek: z.int(),
  deadline: instant,
  team: z.object({
    name: z.string().nullable(),
    squad: ids,
    bank: money,
    value: money,
    freeTransfers: z.int().nullable().describe('Null if transfers are unlimited'),
    activeChip: fplChip.nullable(),
    chips: list(chipWindow).describe('Neither played nor expired'),
  }),
  captains,
  plans: list(plan).describe('Best first'),
  baseline: z
    .enum(['waiting', 'keeping'])
    .describe('The best plan with no transfer now or, where the edits force one, the squad kept throughout'),
  certainty: certainty.nullable(),
  chips: list(chipWindow.extend(chipGains.shape)),
  players: list(player).describe('Everyone in the squad or a plan'),
  matchesSeen: z.string().optional().describe('While a gameweek is in play, which of its matches are counted'),
  notes: sentences,
});
export type Advice = z.infer<typeof advice>;

export const projectionsReport = z.object({
  matched: z.int(),
  unmatched: list(z.object({ line: z.int(), name: z.string(), club: z.string(), reason: z.string() })),
  respelt: list(z.object({ line: z.int(), name: z.string(), club: z.string(), playerName: z.string() })).optional(),
  otherRows: z.int().optional().describe('Rows of assistant managers or unregistered players'),
  missingGameweeks: ids,
});
