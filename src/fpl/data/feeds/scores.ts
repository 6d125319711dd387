// A gameweek's scores from its fixtures and its live reply. The two are cached apart, so either may be ahead.

import { z } from 'zod';
import { indexBy } from '../../../collections.ts';
import { ReplyShapeError } from '../../../io/http.ts';
import { readRows, siftRows } from '../../../io/rows.ts';
import type { Instant } from '../../../time.ts';
import type { Pairing } from '../archive.ts';
import { type Appearance, hasPlayed, type MatchScore, type Scores } from '../match-day.ts';
import { AT, type Column, type Line } from '../store/record.ts';
import { fixtureRow, isOver } from './bootstrap.ts';
import { hasBonus, type LivePlayer, liveLine, liveRow, UNKNOWN_FIGURES } from './live.ts';
import { reachFullTime, withBonusFromBps } from './provisional.ts';

const matchRow = fixtureRow.extend({ started: z.boolean().nullish().catch(null) });
const MATCH_FALLBACKS = { stats: [], code: 0, team_h_difficulty: null, team_a_difficulty: null };
type MatchRow = z.infer<typeof matchRow>;

/** Sooner than this, most of the pitch is level on BPS. */
const BONUS_FROM_MINUTE = 20;

export interface ScoreReplies {
  readonly gameweek: number;
  readonly fixtures: readonly unknown[];
  readonly elements: readonly unknown[];
  readonly fetchedAt: Instant;
}

/**
 * @param calendar Stands in for a fixture that cannot be read.
 * @param last The scores before these. A match never falls behind them.
 * @throws {ReplyShapeError} if most rows cannot be read, or matches have begun and no player has figures.
 */
export function readScores(replies: ScoreReplies, calendar: readonly Pairing[] = [], last?: Scores): Scores {
  const { gameweek, elements, fetchedAt } = replies;
  const feed = `FPL's figures for gameweek ${gameweek}`;
  const listed = readRows(replies.fixtures, matchRow, "FPL's fixtures", {
    namedBy: ['id'],
    fallbacks: MATCH_FALLBACKS,
  });
  const live = readRows(elements, liveRow, feed, { namedBy: ['id'], fallbacks: UNKNOWN_FIGURES });
  const isWhole = listed.rows.length === replies.fixtures.length;
  const lost = isWhole ? [] : calendar.filter(({ id }) => !listed.rows.some((row) => row.id === id));
  const fixtures = [...listed.rows, ...lost.map(unstartedRow)].filter(({ event }) => event === gameweek);
  if (elements.length === 0 && fixtures.some(isOver)) throw new ReplyShapeError(feed, 'the reply is empty');

  const readIds = new Set(live.rows.map(({ id }) => id));
  const unread = siftRows(elements, liveRow.pick({ id: true })).rows.flatMap(({ id }) => (readIds.has(id) ? [] : id));
  const byId = indexBy(fixtures, ({ id }) => id);
  const matches = [...byId.values()].map((fixture) => {
    const before = last?.matches.find(({ id, kickoff }) => id === fixture.id && kickoff === fixture.kickoff_time);
    const match = matchOf(fixture, live.rows, byId);
    if (before && isBehind(match, before)) return before;
    const kept = before?.appearances.filter(({ playerId }) => unread.includes(playerId)) ?? [];
    return { ...match, appearances: [...match.appearances, ...kept] };
  });
  return { fetchedAt, matches, unread, warnings: [listed.warning, live.warning].flatMap((warning) => warning ?? []) };
}

function matchOf(fixture: MatchRow, live: readonly LivePlayer[], fixtures: ReadonlyMap<number, MatchRow>): MatchScore {
  const players = live.filter(({ explain }) => explain.some((match) => match.fixture === fixture.id));
  const lines = players.map((player) => liveLine(player, fixture.id, fixtures));
  const minute = Math.max(0, ...lines.map((line) => line[AT.minutes] ?? 0));
  const isBonusIn = players.some((player) => hasBonus(player, fixture.id));
  const scored = isBonusIn || minute < BONUS_FROM_MINUTE ? lines : withBonusFromBps(lines);
  const everyone = scored.map((line, index) => appearanceOf(players[index].id, line));
  const over = isOver(fixture) && reachFullTime(lines) && !missesLateSubstitute(fixture, everyone);
  const hasBegun = fixture.started || isOver(fixture) || minute > 0;
  const { team_h_score: home, team_a_score: away } = fixture;
  return {
    id: fixture.id,
    kickoff: fixture.kickoff_time,
    homeClubId: fixture.team_h,
    awayClubId: fixture.team_a,
    state: over ? 'over' : hasBegun ? 'playing' : 'toCome',
    minute,
    goals: home === null || away === null ? null : [home, away],
    provisional: !(over && fixture.finished && isBonusIn),
    appearances: everyone.filter(hasPlayed),
  };
}

/** Minutes stop at 90, so only the fixture's list of BPS can show that the live reply is from before the whistle. */
function missesLateSubstitute({ stats }: MatchRow, everyone: readonly Appearance[]): boolean {
  const { h = [], a = [] } = stats.find(({ identifier }) => identifier === 'bps') ?? {};
  const credited = [...h, ...a].filter(({ value }) => value > 0).map(({ element }) => element);
  return everyone.some((player) => !hasPlayed(player) && credited.includes(player.playerId));
}

function isBehind(match: MatchScore, before: MatchScore): boolean {
  return match.state !== 'over' && (before.state === 'over' || match.minute < before.minute);
}

function appearanceOf(playerId: number, line: Line): Appearance {
  const count = (column: Column): number => line[AT[column]] ?? 0;
  return {
    playerId,
    points: count('total_points'),
    bps: count('bps'),
    started: line[AT.starts] === null ? null : count('starts') > 0,
    minutes: count('minutes'),
    goals: count('goals_scored'),
    assists: count('assists'),
    cleanSheets: count('clean_sheets'),
    goalsConceded: count('goals_conceded'),
    ownGoals: count('own_goals'),
    penaltiesSaved: count('penalties_saved'),
    penaltiesMissed: count('penalties_missed'),
    yellowCards: count('yellow_cards'),
    redCards: count('red_cards'),
    saves: count('saves'),
    bonus: count('bonus'),
    defensiveContribution: line[AT.defensive_contribution],
  };
}

function unstartedRow({ id, code, gameweek, kickoff, homeClubId, awayClubId }: Pairing): MatchRow {
  const row = { id, code, event: gameweek, kickoff_time: null, team_h: homeClubId, team_a: awayClubId };
  return { ...matchRow.parse({ ...row, finished: false }), kickoff_time: kickoff };
}
