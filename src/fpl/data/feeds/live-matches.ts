import { indexBy } from '../../../collections.ts';
import type { Instant } from '../../../time.ts';
import { KNOWN_AFTER_KICKOFF, type Listing, SHORTEST_MATCH } from '../archive.ts';
import type { Result } from '../snapshot.ts';
import { AT, type Line, type MatchRecord, toLine } from '../store/record.ts';
import { type ApiEvent, type ApiFixture, type ApiPlayer, type Game, isOver } from './bootstrap.ts';
import { clubCodes } from './history.ts';
import { hasBonus, type LivePlayer, listedAtHome, liveLine, playedTwice } from './live.ts';
import { reachFullTime, withBonusFromBps, withoutBlankIct } from './provisional.ts';

/** A gameweek's live reply, and all else that its matches are made from. */
export interface LiveRound {
  readonly game: Game;
  readonly event: ApiEvent;
  /** Those that are over. */
  readonly fixtures: readonly ApiFixture[];
  readonly live: readonly LivePlayer[];
  /** What is stored of them, by fixture. */
  readonly held: ReadonlyMap<number, MatchRecord>;
  /** The players as last captured before the deadline. */
  readonly listings: readonly Listing[];
  readonly now: Instant;
}

export interface LiveMatches {
  /** Without those in which the live reply lags behind the final whistle. */
  readonly matches: readonly MatchRecord[];
  /** The players whose lines need their own summary to be exact. */
  readonly unsure: ReadonlySet<number>;
}

export function matchesFromLive(round: LiveRound): LiveMatches {
  const { game, event, held } = round;
  const players = indexBy(game.footballers, ({ id }) => id);
  const listings = indexBy(round.listings, ({ id }) => id);
  const fixtures = indexBy(game.fixtures, ({ id }) => id);
  const unsure = new Set<number>();
  const matches = round.fixtures.flatMap((fixture) => {
    const inMatch = round.live.filter(({ explain }) => explain.some((match) => match.fixture === fixture.id));
    const figures = figuresOf(inMatch, fixture, event, fixtures);
    if (!figures) return [];
    const lines = indexBy(held.get(fixture.id)?.lines ?? [], (line) => line[AT.element]);
    for (const [index, livePlayer] of inMatch.entries()) {
      const player = players.get(livePlayer.id);
      if (!player) continue;
      const [old, listing] = [lines.get(player.id), listings.get(player.id)];
      const clubId = [listing?.clubId, player.team].find((id) => id === fixture.team_h || id === fixture.team_a);
      if (playedTwice(livePlayer) || (clubId === undefined && !old)) unsure.add(player.id);
      const home = listedAtHome(player.id, fixture) ?? (old ? old[AT.was_home] === 1 : clubId === fixture.team_h);
      const known = {
        element: player.id,
        was_home: Number(home),
        value: old?.[AT.value] ?? priceIn(event, player, listing),
      };
      const identity = toLine((column) => known[column as keyof typeof known]);
      lines.set(player.id, firstKnown(identity, figures[index], old));
    }
    return [{ result: resultOf(round, fixture), lines: [...lines.values()] }];
  });
  return { matches, unsure };
}

/** A line for each of a match's players, or undefined if the live reply has yet to catch up with the fixtures. */
function figuresOf(
  inMatch: readonly LivePlayer[],
  fixture: ApiFixture,
  { data_checked }: ApiEvent,
  fixtures: ReadonlyMap<number, ApiFixture>,
): readonly Line[] | undefined {
  const lines = withoutBlankIct(inMatch.map((player) => liveLine(player, fixture.id, fixtures)));
  if (data_checked || (fixture.finished && lines.length === 0)) return lines;
  if (!reachFullTime(lines)) return undefined;
  // Since 2026-27 provisional bonus is in the points during play. Before, it came when the day was processed.
  return inMatch.some((player) => hasBonus(player, fixture.id)) ? lines : withBonusFromBps(lines);
}

function firstKnown(first: Line, second: Line, third: Line = []): Line {
  return first.map((value, index) => value ?? second[index] ?? third[index] ?? null);
}

/** Exact in the first and the current gameweek. In between it is the last price known before the deadline. */
function priceIn(event: ApiEvent, player: ApiPlayer, listing: Listing | undefined): number {
  if (event.is_current) return player.now_cost - player.cost_change_event;
  return listing?.price ?? player.now_cost - (player.cost_change_start ?? 0);
}

function resultOf(round: LiveRound, fixture: ApiFixture): Result {
  const { game, event, held } = round;
  const kickoff = fixture.kickoff_time ?? event.deadline_time;
  const seenOverAt = held.get(fixture.id)?.result.seenOverAt ?? feedTime(round);
  return {
    season: game.frame.season,
    fixtureId: fixture.id,
    gameweek: event.id,
    kickoff,
    ...clubCodes({ homeClubId: fixture.team_h, awayClubId: fixture.team_a }, game.frame.clubs),
    homeGoals: fixture.team_h_score ?? 0,
    awayGoals: fixture.team_a_score ?? 0,
    ...(!event.data_checked && { provisional: true }),
    ...(seenOverAt < kickoff + KNOWN_AFTER_KICKOFF && { seenOverAt }),
  };
}

/** Now, unless the feed has a result that cannot be out yet: then `now` is behind it, and saw nothing. */
function feedTime({ game, now }: LiveRound): Instant {
  const isAhead = game.fixtures.some(
    (fixture) => isOver(fixture) && (fixture.kickoff_time ?? 0) + SHORTEST_MATCH > now,
  );
  return isAhead ? Infinity : now;
}
