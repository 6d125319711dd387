import type { Forecast, GameweekForecast } from '../../forecast/types.ts';
import type { PastWeek } from './past.ts';

/** A forecast that is never wrong, for the first of these weeks' deadline: each player's real points in each of them. */
export function perfectForecast(weeks: readonly PastWeek[]): Forecast {
  const weekOf = (id: number, { gameweek, outcomeOf }: PastWeek): GameweekForecast => {
    const { points, played } = outcomeOf(id);
    return { gameweek, mean: points, variance: 0, downside: 0, minutes: 0, playChance: Number(played), fixtures: [] };
  };
  const players = weeks[0].snapshot.players.map(({ id }) => ({
    playerId: id,
    completeness: 1,
    gameweeks: weeks.map((week) => weekOf(id, week)),
  }));
  return {
    model: 'hindsight',
    gameweeks: weeks.map(({ gameweek }) => gameweek),
    players: new Map(players.map((player) => [player.playerId, player])),
    matches: [],
  };
}
