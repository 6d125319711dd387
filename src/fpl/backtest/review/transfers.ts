// A transfer is made for the weeks to come, which a gameweek's gap leaves out. So it is also followed through them.

import { lookUp } from '../../../collections.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { NamedPlayer } from '../../advice/types.ts';
import { seasonHistory } from '../../data/archive.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Forecast } from '../../forecast/types.ts';
import { POSITIONS } from '../../rules/types.ts';
import { tenths } from './gap.ts';
import type { ReviewedTransfers } from './types.ts';

/** By id: those who left a squad for good at a deadline, and those who joined it. */
export interface Exchange {
  readonly out: readonly number[];
  readonly in: readonly number[];
}

export function exchangeBetween(before: readonly number[], after: readonly number[]): Exchange {
  return { out: before.filter((id) => !after.includes(id)), in: after.filter((id) => !before.includes(id)) };
}

/** For each gameweek of the forecast, what those who came should score, less those who left. */
export function gainsByWeek({ gameweeks, players }: Forecast, exchange: Exchange): number[] {
  return gameweeks.map((_, index) => gainOf(exchange, (id) => lookUp(players, id).gameweeks[index].mean));
}

/**
 * Over those of the forecast's gameweeks that are settled. Null if nobody moved.
 * @param expected From `gainsByWeek`, starting with `gameweek`.
 */
export function followTransfers(
  now: Snapshot,
  gameweek: number,
  exchange: Exchange,
  expected: readonly number[],
): ReviewedTransfers | null {
  const open = expected.findIndex((_, index) => !isSettled(now, gameweek + index));
  const gameweeks = open < 0 ? expected.length : open;
  if (exchange.in.length === 0 || gameweeks === 0) return null;
  const rows = seasonHistory(now).filter((row) => row.gameweek >= gameweek && row.gameweek < gameweek + gameweeks);
  const scored = (id: number): number => sumBy(rows, ({ playerId, points }) => (playerId === id ? points : 0));
  return {
    out: byPosition(now, exchange.out),
    in: byPosition(now, exchange.in),
    gameweeks,
    expectedPoints: tenths(sumBy(expected.slice(0, gameweeks), (gain) => gain)),
    points: gainOf(exchange, scored),
  };
}

/** All its matches are over, and their points can no longer change. */
export function isSettled({ fixtures }: Snapshot, gameweek: number): boolean {
  return fixtures.every((match) => match.gameweek !== gameweek || (match.finished && !match.provisional));
}

function gainOf(exchange: Exchange, pointsOf: (id: number) => number): number {
  return sumBy(exchange.in, pointsOf) - sumBy(exchange.out, pointsOf);
}

/** In this order, each player who left stands opposite one who took his position. */
function byPosition({ players }: Snapshot, ids: readonly number[]): NamedPlayer[] {
  return players
    .filter(({ id }) => ids.includes(id))
    .sort((one, other) => POSITIONS.indexOf(one.position) - POSITIONS.indexOf(other.position))
    .map(({ id, name }) => ({ id, name }));
}
