import { z } from 'zod';
import type { Instant } from '../../../time.ts';
import { POSITIONS } from '../../rules/types.ts';
import { type Listing, type Pairing, type SeasonFrame, type SeasonLogs, type Slot, seasonOf } from '../archive.ts';
import { toLog } from '../change-log.ts';
import { startPriceOf } from '../details.ts';
import { toRisk } from '../risks.ts';
import { STATUSES } from './logs.ts';
import { instant } from './manager.ts';
import { configReply, toOverlay } from './overlay.ts';
import { withSteadyCounts } from './transfer-counts.ts';

const orNull = <T>(schema: z.ZodType<T>): z.ZodType<T | null> => schema.nullable().default(null);
const rows = z.array(z.unknown());
/** The `element_type` after the footballers' positions. */
const ASSISTANT_MANAGER = POSITIONS.length + 1;

/** `bootstrap-static/`, whose rows are read one by one. */
export const bootstrapReply = configReply.extend({
  events: rows.min(1),
  teams: rows.min(2),
  elements: rows.min(1),
  total_players: z.int().positive().optional().catch(undefined),
});

/** `fixtures/`, whose rows are read one by one. */
export const fixturesReply = rows.min(1);

export const eventRow = z.object({
  id: z.int(),
  deadline_time: instant,
  is_current: z.boolean(),
  data_checked: z.boolean(),
});

export const clubRow = z.object({ id: z.int(), code: z.int(), name: z.string().min(1), short_name: z.string().min(1) });

const riskRow = z.object({ property: z.string(), gameweek: orNull(z.int()), notes: orNull(z.string()) });

// Players' totals are never read: before gameweek 1 they are last season's.
export const playerRow = z.object({
  id: z.int(),
  code: z.int(),
  element_type: z.int().min(1).max(ASSISTANT_MANAGER),
  web_name: z.string().min(1),
  first_name: z.string(),
  second_name: z.string(),
  team: z.int(),
  now_cost: z.int().positive(),
  cost_change_start: orNull(z.int()),
  cost_change_event: z.int().default(0),
  status: z.enum(STATUSES),
  chance_of_playing_next_round: orNull(z.number().min(0).max(100)),
  news: z.string().default(''),
  news_added: orNull(instant),
  ep_next: orNull(z.coerce.number()),
  selected_by_percent: orNull(z.coerce.number()),
  penalties_order: orNull(z.int()),
  transfers_in_event: orNull(z.int()),
  transfers_out_event: orNull(z.int()),
  scout_risks: orNull(z.array(riskRow)),
});

const credits = z.array(z.object({ element: z.int(), value: z.number() }));

export const fixtureRow = z.object({
  id: z.int(),
  code: z.int(),
  event: z.int().positive().nullable(),
  kickoff_time: instant.nullable(),
  team_h: z.int(),
  team_a: z.int(),
  team_h_score: orNull(z.int().nonnegative()),
  team_a_score: orNull(z.int().nonnegative()),
  team_h_difficulty: orNull(z.int()),
  team_a_difficulty: orNull(z.int()),
  finished: z.boolean(),
  finished_provisional: z.boolean().default(false),
  stats: z.array(z.object({ identifier: z.string(), h: credits, a: credits })).default([]),
});

export type Bootstrap = z.infer<typeof bootstrapReply>;
export type ApiEvent = z.infer<typeof eventRow>;
export type ApiPlayer = z.infer<typeof playerRow>;
export type ApiFixture = z.infer<typeof fixtureRow>;

interface BootstrapRows extends Bootstrap {
  readonly events: ApiEvent[];
  readonly teams: z.infer<typeof clubRow>[];
  readonly elements: ApiPlayer[];
}

/** The live season as the API's two main replies give it. */
export interface Game {
  readonly frame: SeasonFrame;
  readonly events: readonly ApiEvent[];
  readonly footballers: readonly ApiPlayer[];
  readonly fixtures: readonly ApiFixture[];
  readonly managers?: number;
  /** What is stored of the players and fixtures whose rows could not be read. */
  readonly kept?: { readonly listings: readonly Listing[]; readonly slots: readonly Slot[] };
}

export function toGame(bootstrap: BootstrapRows, fixtures: readonly ApiFixture[]): Game {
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
    pairings: fixtures.map(toPairing),
  };
  return { frame, events, footballers, fixtures, managers: bootstrap.total_players };
}

export function toPairing({ id, code, event, kickoff_time, team_h, team_a }: ApiFixture): Pairing {
  return { id, code, gameweek: event, kickoff: kickoff_time, homeClubId: team_h, awayClubId: team_a };
}

/** Since 2026-27 `finished` waits for the whole gameweek, and `finished_provisional` alone marks the final whistle. */
export function isOver(fixture: ApiFixture): boolean {
  const scored = fixture.team_h_score !== null && fixture.team_a_score !== null;
  return (fixture.finished || fixture.finished_provisional) && scored && fixture.kickoff_time !== null;
}

/**
 * The game's news and calendar as one capture each.
 * @param held The listings last stored for the same gameweek.
 */
export function captureOf(
  { footballers, fixtures, managers, kept }: Game,
  at: Instant,
  held: readonly Listing[] = [],
): SeasonLogs {
  const slots = fixtures.map((fixture) => ({
    id: fixture.id,
    gameweek: fixture.event,
    kickoff: fixture.kickoff_time,
    homeDifficulty: fixture.team_h_difficulty,
    awayDifficulty: fixture.team_a_difficulty,
  }));
  const unread = (kept?.listings ?? []).map((listing) => ({ ...listing, transfersIn: null, transfersOut: null }));
  const listings = [...withSteadyCounts(footballers.map(toListing), held), ...unread];
  return {
    news: toLog([{ at, items: listings, ...(managers && { totals: { managers } }) }]),
    calendar: toLog([{ at, items: [...slots, ...(kept?.slots ?? [])] }]),
  };
}

function toListing(player: ApiPlayer): Listing {
  const risks = player.scout_risks?.map(({ property, gameweek, notes }) => toRisk(property, gameweek, notes ?? ''));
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
    transfersIn: player.transfers_in_event,
    transfersOut: player.transfers_out_event,
    ...(risks?.length && { risks }),
  };
}
