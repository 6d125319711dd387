import { indexBy, lookUp } from '../../collections.ts';
import { round, sumBy } from '../../math/statistics.ts';
import type { Club, Player, Snapshot } from '../data/snapshot.ts';
import { gameweekDistribution, spreadOf } from './spread.ts';
import type { Forecast, PlayerForecast } from './types.ts';

/** A player with his forecast. */
export interface Projection extends PlayerForecast {
  readonly player: Player;
  readonly club: Club;
  /** Expected points over all of the forecast's gameweeks. */
  readonly total: number;
}

/** Every player, the highest expected total first. */
export function rankPlayers(snapshot: Snapshot, forecast: Forecast): Projection[] {
  const clubs = indexBy(snapshot.clubs, (club) => club.id);
  return snapshot.players
    .map((player) => {
      const outlook = lookUp(forecast.players, player.id);
      const total = sumBy(outlook.gameweeks, (week) => week.mean);
      return { ...outlook, player, club: lookUp(clubs, player.clubId), total };
    })
    .sort((one, other) => other.total - one.total || one.playerId - other.playerId);
}

/** A projection for printing: each gameweek's quantiles and chances stand in place of its fixtures' distributions. */
export function withSpreads(projection: Projection): Projection {
  const gameweeks = projection.gameweeks.map((week) => {
    const distribution = gameweekDistribution(week);
    const fixtures = week.fixtures.map((fixture) => ({ ...fixture, distribution: undefined }));
    return { ...week, ...(distribution && spreadOf(distribution)), fixtures };
  });
  return { ...projection, gameweeks };
}

/** A row of the layout that other solvers read: `Pos,ID,Name,BV,SV,Team,15_xMins,15_Pts,…`, then our `15_Start,…,Flags`. */
export function toProjectionRecord({
  player,
  club,
  gameweeks,
  flags = [],
}: Projection): Record<string, string | number> {
  const value = player.price / 10;
  const weeks = gameweeks.flatMap(({ gameweek, minutes, mean }) => [
    [`${gameweek}_xMins`, Math.round(minutes)],
    [`${gameweek}_Pts`, round(mean, 2)],
  ]);
  const identity = { Pos: player.position[0], ID: player.id, Name: player.name, BV: value, SV: value, Team: club.name };
  const starts = gameweeks.map(({ gameweek, startChance }) => [
    `${gameweek}_Start`,
    startChance === undefined ? '' : round(startChance, 2),
  ]);
  return {
    ...identity,
    ...Object.fromEntries([...weeks, ...starts]),
    Flags: flags.map(({ label }) => label).join('; '),
  };
}
