import { z } from 'zod';
import type { Instant } from '../../time.ts';
import { type Listing, type SeasonFrame, type SeasonLogs, seasonOf } from '../archive.ts';
import { toLog } from '../change-log.ts';
import { POSITIONS } from '../rules/types.ts';
import { startPriceOf } from './details.ts';
import { STATUSES } from './logs.ts';
import { instant } from './manager.ts';
import { configReply, toOverlay } from './overlay.ts';

const orNull = <T>(schema: z.ZodType<T>): z.ZodType<T | null> => schema.nullable().catch(null);

// Players' totals are never read: before gameweek 1 they are last season's.
const element = z.object({
  id: z.int(),
  code: z.int(),
  element_type: z.int(),
  web_name: z.string(),
  first_name: z.string(),
  second_name: z.string(),
  team: z.int(),
  now_cost: z.int(),
  cost_change_start: orNull(z.int()),
  cost_change_event: z.int().catch(0),
  status: z.enum(STATUSES).catch('n'),
  chance_of_playing_next_round: orNull(z.number()),
  news: z.string().catch(''),
  news_added: orNull(instant),
  ep_next: orNull(z.coerce.number()),
  selected_by_percent: orNull(z.coerce.number()),
  penalties_order: orNull(z.int()),
});

/** `bootstrap-static/` */
export const bootstrapReply = configReply.extend({
  events: z
    .array(z.object({ id: z.int(), deadline_time: instant, is_current: z.boolean(), data_checked: z.boolean() }))
    .min(1),
  teams: z.array(z.object({ id: z.int(), code: z.int(), name: z.string(), short_name: z.string() })).min(2),
  elements: z.array(element).min(1),
});

const credits = z.array(z.object({ element: z.int(), value: z.number() }));

/** `fixtures/` */
export const fixturesReply = z
  .array(
    z.object({
      id: z.int(),
      code: z.int(),
      event: z.int().nullable(),
      kickoff_time: instant.nullable(),
      team_h: z.int(),
      team_a: z.int(),
      team_h_score: orNull(z.int()),
      team_a_score: orNull(z.int()),
      team_h_difficulty: orNull(z.int()),
      team_a_difficulty: orNull(z.int()),
      finished: z.boolean(),
      finished_provisional: z.boolean().catch(false),
      stats: z.array(z.object({ identifier: z.string(), h: credits, a: credits })).catch([]),
    }),
  )
  .min(1);

export type Bootstrap = z.infer<typeof bootstrapReply>;
export type ApiPlayer = z.infer<typeof element>;
export type ApiFixture = z.infer<typeof fixturesReply>[number];

/** The live season as the API's two main replies give it. */
export interface Game {
  readonly frame: SeasonFrame;
  readonly events: Bootstrap['events'];
  readonly footballers: readonly ApiPlayer[];
  readonly fixtures: readonly ApiFixture[];
}

export function toGame(bootstrap: Bootstrap, fixtures: readonly ApiFixture[]): Game {
  const { events, teams, elements } = bootstrap;
  const footballers = elements.filter(({ element_type }) => POSITIONS[element_type - 1]);
  const frame: SeasonFrame = {
    season: seasonOf(events[0].deadline_time),
    overlay: toOverlay(bootstrap),
    gameweeks: events.map(({ id, deadline_time }) => ({ id, deadline: deadline_time })),
    clubs: teams.map(({ id, code, name, short_name }) => ({ id, code, name, shortName: short_name })),
    people: footballers.map((player) => ({
      id: player.id,
      code: player.code,
      name: player.web_name,
      fullName: `${player.first_name} ${player.second_name}`.trim(),
      position: POSITIONS[player.element_type - 1],
      ...startPriceOf(player),
    })),
    pairings: fixtures.map((fixture) => ({
      id: fixture.id,
      code: fixture.code,
      gameweek: fixture.event,
      kickoff: fixture.kickoff_time,
      homeClubId: fixture.team_h,
      awayClubId: fixture.team_a,
    })),
  };
  return { frame, events, footballers, fixtures };
}

/** Since 2026-27 `finished` waits for the whole gameweek, and `finished_provisional` alone marks the final whistle. */
export function isOver(fixture: ApiFixture): boolean {
  const scored = fixture.team_h_score !== null && fixture.team_a_score !== null;
  return (fixture.finished || fixture.finished_provisional) && scored && fixture.kickoff_time !== null;
}

/** The game's news and calendar as one capture each. */
export function captureOf({ footballers, fixtures }: Game, at: Instant): SeasonLogs {
  const slots = fixtures.map((fixture) => ({
    id: fixture.id,
    gameweek: fixture.event,
    kickoff: fixture.kickoff_time,
    homeDifficulty: fixture.team_h_difficulty,
    awayDifficulty: fixture.team_a_difficulty,
  }));
  return { news: toLog([{ at, items: footballers.map(toListing) }]), calendar: toLog([{ at, items: slots }]) };
}

function toListing(player: ApiPlayer): Listing {
  return {
    id: player.id,
    clubId: player.team,
    price: player.now_cost,
    status: player.status,
    chanceOfPlaying: player.chance_of_playing_next_round,
    news: player.news,
    newsAddedAt: player.news_added,
    gameForecast: player.ep_next,
    selectedByPercent: player.selected_by_percent,
    penaltiesOrder: player.penalties_order,
  };
}
