import { z } from 'zod';
import { PLAYER_EVENTS } from '../../fpl/live/events.ts';
import type { LiveTeam, LiveWeek } from '../../fpl/live/types.ts';
import { CHIPS, POINT_SOURCES, POSITIONS } from '../../fpl/rules/types.ts';
import { chance, instant, list, sentences } from './common.ts';

const named = z.object({ id: z.int(), name: z.string() });

const score = z.object({
  points: z.int().describe("This gameweek's so far, before hits"),
  hitPoints: z.int(),
  expectedPoints: z.number().describe("At the gameweek's end, before hits"),
  chip: z.enum([...CHIPS, 'am']).nullable(),
  captain: named.extend({ vice: z.boolean(), certain: z.boolean() }).nullable().describe('Who has the armband now'),
  toPlay: z.int().describe('How many of the players who count have a match that is not over'),
});
const rival = score.extend({ entry: z.int(), name: z.string() });

const footballer = named.extend({
  club: z.string(),
  status: z.enum(['playing', 'off', 'benched', 'toPlay', 'finished', 'didNotPlay', 'blank']),
  points: z.int().describe('Before any multiplier'),
});

const player = footballer.extend({
  position: z.enum(POSITIONS),
  bench: z.boolean(),
  multiplier: z.int(),
  minutes: z.int(),
  expectedPoints: z.number(),
  sources: z.record(z.enum(POINT_SOURCES), z.number()),
  events: z.record(z.enum(PLAYER_EVENTS), z.int()),
  provisionalBonus: z.number(),
  defensive: z.object({ actions: z.number(), threshold: z.number() }).nullable(),
  matchIds: list(z.int()),
});

const owned = list(footballer.extend({ effective: z.number(), yours: z.number(), swing: z.number() }));

const substitutions = list(
  z.object({
    out: z.int(),
    outName: z.string(),
    in: z.int(),
    inName: z.string(),
    certain: z.boolean(),
    comesOn: z.boolean(),
  }),
);

const match = z.object({
  id: z.int(),
  kickoff: instant.nullable(),
  state: z.enum(['toCome', 'playing', 'over']),
  minute: z.number(),
  provisional: z.boolean(),
  home: z.string(),
  away: z.string(),
  homeGoals: z.number(),
  awayGoals: z.number(),
});

const league = named.extend({
  entries: list(
    rival.extend({ you: z.boolean(), total: z.int(), rank: z.int(), movement: z.int(), topChance: chance }),
  ),
  you: z.object({ rank: z.int(), topChance: chance, guest: z.boolean() }).nullable(),
  ownership: owned,
  helping: owned,
  hurting: owned,
});

const headToHead = named.extend({
  match: z
    .object({ opponent: rival, lead: z.int(), winChance: chance, drawChance: chance, differences: owned })
    .nullable(),
  note: z.string().nullable(),
});

export type Live = LiveWeek & LiveTeam;

export const live = score
  .extend({
    season: z.string(),
    gameweek: z.int(),
    state: z.enum(['playing', 'waiting', 'provisional', 'final']),
    team: named,
    total: z.int(),
    range: z.object({ low: z.int(), high: z.int() }).describe('Holds the final points 8 times in 10'),
    players: list(player),
    substitutions: substitutions.describe('Those that are certain'),
    pendingSubstitutions: substitutions,
    matches: list(match),
    leagues: list(named.extend({ kind: z.enum(['classic', 'h2h']), private: z.boolean(), size: z.int().nullable() })),
    league: league.nullable(),
    h2h: headToHead.nullable(),
    next: z.object({ gameweek: z.int(), deadline: instant }).nullable(),
    asOf: instant,
    updatedAt: instant.nullable().describe('When the scores were fetched'),
    refreshAt: instant.nullable().describe('When there may next be news'),
    failure: z.string().nullable().describe('Why the last refresh failed'),
    changes: list(z.object({ at: instant, text: z.string() })),
    warnings: sentences,
  })
  .meta({ id: 'Live' }) satisfies z.ZodType<Live>;
