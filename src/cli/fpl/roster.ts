import { indexBy, lookUp } from '../../collections.ts';
import type { Advice } from '../../fpl/advice/types.ts';
import type { Player } from '../../fpl/data/snapshot.ts';
import type { GameweekForecast, RiskFlag } from '../../fpl/forecast/types.ts';

/** A player as the advice shows him. */
export interface Listing extends Player {
  readonly club: string;
  readonly weeks: readonly GameweekForecast[];
  readonly flags: readonly RiskFlag[];
  /** By week: `ARS (H), LIV (A)`, or `blank`. */
  readonly opponents: readonly string[];
}

export type Roster = (id: number) => Listing;

export function rosterOf({ snapshot, forecast }: Advice): Roster {
  const players = indexBy(snapshot.players, ({ id }) => id);
  const clubs = new Map(snapshot.clubs.map(({ id, shortName }) => [id, shortName]));
  return (id) => {
    const player = lookUp(players, id);
    const { gameweeks: weeks, flags = [] } = lookUp(forecast.players, id);
    const opponents = weeks.map(
      ({ fixtures }) =>
        fixtures.map(({ opponentId, home }) => `${lookUp(clubs, opponentId)} (${home ? 'H' : 'A'})`).join(', ') ||
        'blank',
    );
    return { ...player, club: lookUp(clubs, player.clubId), weeks, flags, opponents };
  };
}
