/**
 * Bans for yellow cards. A player who is one card short is booked in each match with chance
 *
 *   b = his cards per 90 minutes × the share of the minutes that he has been playing × the chance that he is available
 *
 * so his ban begins after his k-th match with chance b (1 - b)^(k - 1), until the cut-off.
 */
import { sumBy } from '../../math/statistics.ts';
import { DAY } from '../../time.ts';
import { seasonHistory } from '../data/archive.ts';
import { fixturesOf } from '../data/calendar.ts';
import type { Fixture, Player, PlayerFixture, Snapshot } from '../data/snapshot.ts';
import { type BookingBan, bookingBan } from '../rules/suspensions.ts';

/** A player's own rate is drawn towards the league's, which counts as this many full matches. Set by judgement. */
const USUAL = { cardsPer90: 0.17, matches: 20 };
const RECENT_MATCHES = 5;

export interface BanRisk extends BookingBan {
  /** He has had the card, and the game has yet to flag him. */
  readonly isEarned: boolean;
  /** The chance that he is banned, by fixture id. */
  readonly chances: ReadonlyMap<number, number>;
}

/** This season's rows of each player, by id, latest first. */
export function seasonRows(snapshot: Snapshot): Map<number, PlayerFixture[]> {
  const rows = new Map<number, PlayerFixture[]>();
  for (const row of seasonHistory(snapshot).toReversed()) {
    if (!rows.get(row.playerId)?.push(row)) rows.set(row.playerId, [row]);
  }
  return rows;
}

/**
 * @param rows His matches of this season, latest first.
 * @param available His chance of being available for a match, bans aside.
 */
export function banRisk(
  player: Player,
  rows: readonly PlayerFixture[],
  snapshot: Snapshot,
  available: (fixture: Fixture) => number,
): BanRisk | undefined {
  const cards = sumBy(rows, (row) => row.yellowCards);
  if (!bookingBan(cards, 1) && !bookingBan(cards + 1, 1)) return undefined;
  const calendar = fixturesOf(player.clubId, snapshot.fixtures);
  const coming = calendar.filter(({ finished, gameweek }) => !finished && gameweek !== null);
  const played = calendar.filter(({ finished }) => finished).length;

  const since = rows.findIndex((row) => row.yellowCards > 0);
  const earned = bookingBan(cards, played - since);
  // A day after the match the game's flag knows better: a card can be rescinded.
  if (
    earned &&
    since < earned.matches &&
    (snapshot.capturedAt ?? 0) < rows[since].kickoff + DAY &&
    player.status !== 's'
  ) {
    const missed = coming.slice(0, earned.matches - since);
    return { ...earned, isEarned: true, chances: new Map(missed.map(({ id }) => [id, 1])) };
  }

  const ban = bookingBan(cards + 1, played + 1);
  if (!ban) return undefined;
  const per90 = (cards + USUAL.cardsPer90 * USUAL.matches) / (fullMatches(rows) + USUAL.matches);
  const recent = rows.slice(0, RECENT_MATCHES);
  const booked = (per90 * fullMatches(recent)) / recent.length;
  const chances = new Map<number, number>();
  let unbooked = 1;
  for (const [index, fixture] of coming.slice(0, ban.byMatch - played).entries()) {
    const now = unbooked * booked * available(fixture);
    for (const { id } of coming.slice(index + 1, index + 1 + ban.matches))
      chances.set(id, (chances.get(id) ?? 0) + now);
    unbooked -= now;
  }
  return { ...ban, isEarned: false, chances };
}

function fullMatches(rows: readonly PlayerFixture[]): number {
  return sumBy(rows, (row) => row.minutes) / 90;
}
